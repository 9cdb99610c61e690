using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Linking;

/// <summary>Finds the records whose id an earlier record has too, by sorting the ids on disk.</summary>
internal sealed class RepeatedIds(Job job) : IDisposable
{
    private readonly Sorter<NumberedId> ids = new(job, memoryShare: 0.02);

    public void Add(string id, int number) => ids.Add(new NumberedId(id, number));

    public IEnumerable<NumberedId> Read()
    {
        string? previous = null;
        foreach (var record in ids.Read())
        {
            if (record.Id == previous)
            {
                yield return record;
            }

            previous = record.Id;
        }
    }

    public void Dispose() => ids.Dispose();
}

/// <summary>A record's id, and its number in the run.</summary>
internal readonly record struct NumberedId(string Id, int Number) : IEntry<NumberedId>
{
    public static NumberedId Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        return new NumberedId(fields.Text(), fields.Int32());
    }

    public void Write(EntryWriter entry) => entry.Text(Id).Number(Number);
}
