using Mapper.Sorting;

namespace Mapper.Linking.Blocking;

/// <summary>Two records that share a key and are yet to be compared, by their numbers.</summary>
internal readonly record struct RecordPair(int First, int Second) : IEntry<RecordPair>
{
    public static RecordPair Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        return new RecordPair(fields.Int32(), fields.Int32());
    }

    public void Write(EntryWriter entry) => entry.Number(First).Number(Second);
}
