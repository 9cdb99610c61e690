using Mapper.Sorting;

namespace Mapper.Collections.Packing;

/// <summary>One identifier of a packed record.</summary>
internal readonly ref struct PackedPid
{
    private const int Location = 0x20;
    private const int Unusable = 0x40;

    private readonly int tag;

    private PackedPid(int tag, ReadOnlySpan<byte> value)
    {
        this.tag = tag;
        Value = value;
    }

    /// <summary>0 for an unusable one of an unknown scheme.</summary>
    public int SchemeCode => tag & (Location - 1);

    public bool IsUsable => tag < Unusable;

    public bool IsLocation => (tag & Location) != 0;

    /// <summary>The normal form, or the text of an unusable one.</summary>
    public ReadOnlySpan<byte> Value { get; }

    public static PackedPid Own(int schemeCode, ReadOnlySpan<byte> value) => new(schemeCode, value);

    public static PackedPid OfLocation(int schemeCode, ReadOnlySpan<byte> value) => new(Location | schemeCode, value);

    public static PackedPid Malformed(int schemeCode, ReadOnlySpan<byte> text) => new(Unusable | schemeCode, text);

    public static PackedPid Read(scoped ref EntryReader reader) => new(reader.Byte(), reader.Block());

    /// <summary>Whether both are one PID, be it the record's own or a location's.</summary>
    public bool IsSameAs(scoped PackedPid other) => ((tag ^ other.tag) & ~Location) == 0 && Value.SequenceEqual(other.Value);

    public void Write(EntryWriter entry) => entry.Byte(tag).Block(Value);
}

/// <summary>The identifiers of a packed record, for <c>foreach</c>.</summary>
internal ref struct PackedPids(ReadOnlySpan<byte> bytes)
{
    // A revision, if there is one, comes first under this tag.
    private const byte Revised = 0x80;

    private EntryReader reader = new(bytes is [Revised, var length, ..] ? bytes[(2 + length)..] : bytes);

    public PackedPid Current { get; private set; }

    public static Revision? RevisionOf(ReadOnlySpan<byte> bytes) =>
        bytes is [Revised, _, ..] ? Revision.Unpack(new EntryReader(bytes[2..]).Number()) : null;

    /// <summary>Call it before any identifier is written.</summary>
    public static void WriteRevision(EntryWriter pids, Revision revision, EntryWriter room) =>
        pids.Byte(Revised).Block(room.Clear().Number(revision.Packed).Span);

    public readonly PackedPids GetEnumerator() => this;

    public bool MoveNext()
    {
        if (reader.AtEnd)
        {
            return false;
        }

        Current = PackedPid.Read(ref reader);
        return true;
    }

    public readonly int Count()
    {
        var count = 0;
        for (var rest = this; rest.MoveNext();)
        {
            count++;
        }

        return count;
    }
}
