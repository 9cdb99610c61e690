using Mapper.Sorting;

namespace Mapper.Collections;

/// <summary>A record's ID alone, as a key; see <see cref="RecordId"/>.</summary>
internal readonly ref struct IdEntry(ReadOnlySpan<byte> key) : IEntry<IdEntry>
{
    public ReadOnlySpan<byte> Key { get; } = key;

    public static IdEntry Read(ReadOnlySpan<byte> bytes) => new(bytes);

    public void Write(EntryWriter entry) => entry.Raw(Key);
}

/// <summary>Keys of IDs end to end, for <c>foreach</c>.</summary>
internal ref struct IdKeys(ReadOnlySpan<byte> keys)
{
    private EntryReader reader = new(keys);

    public ReadOnlySpan<byte> Current { get; private set; }

    public readonly IdKeys GetEnumerator() => this;

    public bool MoveNext()
    {
        if (reader.AtEnd)
        {
            return false;
        }

        Current = reader.IdKey();
        return true;
    }
}
