using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>Where a record lies among the <see cref="Chunks"/>. In this order, records are read in one sweep.</summary>
internal readonly record struct RecordAddress(long Value) : IEntry<RecordAddress>
{
    public static RecordAddress Read(ReadOnlySpan<byte> bytes) => new(new EntryReader(bytes).Number());

    public void Write(EntryWriter entry) => entry.Number(Value);
}
