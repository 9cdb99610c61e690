using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>An ID, where its live record lies, that record's outline, and every copy of it in the dump.</summary>
internal readonly ref struct RecordEntry
{
    public RecordEntry(ReadOnlySpan<byte> entry)
    {
        var reader = new EntryReader(entry);
        IdKey = reader.IdKey();
        Address = reader.Number();
        var outline = reader.Rest;
        (Usable, Unusable) = Address == 0 ? default : ((uint)reader.Number(), (uint)reader.Number());
        Type = Address == 0 ? default : reader.TermBytesOf();
        Copies = reader.Rest;
        Outline = outline[..^Copies.Length];
    }

    public ReadOnlySpan<byte> IdKey { get; }

    /// <summary>0 if the ID is retired or deleted.</summary>
    public long Address { get; }

    /// <summary>As <see cref="PackedRecord.Outline"/>: the next three together.</summary>
    public ReadOnlySpan<byte> Outline { get; }

    public uint Usable { get; }

    public uint Unusable { get; }

    public ReadOnlySpan<byte> Type { get; }

    /// <summary>For each copy, in the dump's order: its part, and its address XOR <see cref="Address"/>, which is mostly 0.</summary>
    public ReadOnlySpan<byte> Copies { get; }
}
