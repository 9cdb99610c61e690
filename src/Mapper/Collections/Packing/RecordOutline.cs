using Mapper.Sorting;

namespace Mapper.Collections.Packing;

/// <summary>What matching needs to know of a record besides its PIDs: their schemes, and its type.</summary>
internal readonly ref struct RecordOutline
{
    private RecordOutline(ReadOnlySpan<byte> bytes, uint usable, uint unusable, ReadOnlySpan<byte> type)
    {
        Bytes = bytes;
        Usable = usable;
        Unusable = unusable;
        Type = type;
    }

    public ReadOnlySpan<byte> Bytes { get; }

    /// <summary>A bit for the scheme of each of its own usable PIDs.</summary>
    public uint Usable { get; }

    /// <summary>A bit for the scheme of each malformed one.</summary>
    public uint Unusable { get; }

    /// <summary>As a term.</summary>
    public ReadOnlySpan<byte> Type { get; }

    public static RecordOutline Read(scoped ref EntryReader reader)
    {
        var start = reader.Rest;
        var usable = (uint)reader.Number();
        var unusable = (uint)reader.Number();
        var type = reader.TermBytesOf();
        return new RecordOutline(start[..^reader.Rest.Length], usable, unusable, type);
    }

    public static void Write(EntryWriter entry, uint usable, uint unusable, ReadOnlySpan<byte> type) =>
        entry.Number(usable).Number(unusable).Term(type);
}
