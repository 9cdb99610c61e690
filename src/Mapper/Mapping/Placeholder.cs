using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>A PID that so many records carry on both sides that it identifies none of them, such as <c>10.0000/none</c>. It counts as absent.</summary>
internal sealed record Placeholder(Pid Pid, long SourceRecords, long TargetRecords) : IEntry<Placeholder>
{
    public const string FileName = "placeholders.csv";

    public static Placeholder Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new Placeholder(new Pid(PidScheme.FromName(reader.Key())!, reader.Key()), reader.Number(), reader.Number());
    }

    public void Write(EntryWriter entry) => entry.Key(Pid.Scheme.Name).Key(Pid.Value).Number(SourceRecords).Number(TargetRecords);

    /// <summary>Those that a run found, by scheme and value.</summary>
    public static List<Placeholder> Of(Store store, Run? run)
    {
        List<Placeholder> all = [];
        foreach (var placeholder in TableOf(store, run).Read())
        {
            all.Add(placeholder);
        }

        return all;
    }

    public static void Keep(Store store, Run run, IEnumerable<Placeholder> placeholders, Job job)
    {
        using var sorted = new Sorter<Placeholder>(job, memoryShare: 0.01);
        foreach (var placeholder in placeholders)
        {
            sorted.Add(placeholder);
        }

        TableOf(store, run).Fill(sorted.Read());
    }

    private static SortedTable<Placeholder> TableOf(Store store, Run? run) => new(store, Run.PlaceholdersOf(run?.Outcomes ?? ""));
}
