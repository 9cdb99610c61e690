using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>One occurrence of an ID in a dump.</summary>
internal readonly record struct Copy(long Part, long Address);

/// <summary>An ID, where its live record lies, that record's outline, and every copy of it in the dump.</summary>
internal readonly ref struct RecordEntry : IEntry<RecordEntry>
{
    // For each copy its part, and its address XOR the live one, which is mostly 0.
    private readonly ReadOnlySpan<byte> copies;

    private RecordEntry(ReadOnlySpan<byte> idKey, long address, RecordOutline outline, ReadOnlySpan<byte> copies)
    {
        IdKey = idKey;
        Address = address;
        Outline = outline;
        this.copies = copies;
    }

    public ReadOnlySpan<byte> IdKey { get; }

    /// <summary>0 if the ID is retired or deleted.</summary>
    public long Address { get; }

    public bool IsLive => Address != 0;

    /// <summary>Empty if the ID is retired.</summary>
    public RecordOutline Outline { get; }

    /// <summary>The entry's copies lie in <paramref name="room"/>.</summary>
    public static RecordEntry Of(ReadOnlySpan<byte> idKey, long address, RecordOutline outline, List<Copy> copies, EntryWriter room)
    {
        room.Clear();
        foreach (var copy in copies)
        {
            room.Number(copy.Part).Number(copy.Address ^ address);
        }

        return new RecordEntry(idKey, address, outline, room.Span);
    }

    public static RecordEntry Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        var id = reader.IdKey();
        var address = reader.Number();
        var outline = address == 0 ? default : RecordOutline.Read(ref reader);
        return new RecordEntry(id, address, outline, reader.Rest);
    }

    public void Write(EntryWriter entry) => entry.Raw(IdKey).Number(Address).Raw(Outline.Bytes).Raw(copies);

    /// <summary>Fills a list with the copies, in the dump's order.</summary>
    public List<Copy> ReadCopies(List<Copy> into)
    {
        into.Clear();
        for (var reader = new EntryReader(copies); !reader.AtEnd;)
        {
            into.Add(new Copy(reader.Number(), reader.Number() ^ Address));
        }

        return into;
    }
}
