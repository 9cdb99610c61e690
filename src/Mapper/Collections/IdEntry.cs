using Mapper.Sorting;

namespace Mapper.Collections;

/// <summary>A record's ID alone, as a key; see <see cref="RecordId"/>.</summary>
internal readonly ref struct IdEntry(ReadOnlySpan<byte> key) : IEntry<IdEntry>
{
    public ReadOnlySpan<byte> Key { get; } = key;

    public static IdEntry Read(ReadOnlySpan<byte> bytes) => new(bytes);

    public void Write(EntryWriter entry) => entry.Raw(Key);
}
