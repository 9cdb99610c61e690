using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>A run's outcomes in the order of the store's source. Release 1.0.0 kept row numbers as text, and so in another.</summary>
internal static class RekeyedOutcomes
{
    /// <summary>Each is valid only until the next. Its targets keep the keys that they had.</summary>
    public static IEnumerable<Outcome> Read(Store store, Run? run, Job job)
    {
        var table = store.Table(run?.Outcomes ?? "");

        // A run of 'index' leaves the source as it was, with the same keys as the outcomes.
        return HasOutdatedKeys(table.From(RecordId.TextKeys)) && !HasOutdatedKeys(store.Source.Records.From(RecordId.TextKeys).Untyped)
            ? Sorted(table, job)
            : new Outcomes(store, run).Read();
    }

    private static bool HasOutdatedKeys(EntryCursor cursor)
    {
        for (; cursor.HasEntry; cursor.MoveNext())
        {
            if (RecordId.IsOutdated(RecordId.KeyOf(cursor.Current)))
            {
                return true;
            }
        }

        return false;
    }

    private static IEnumerable<Outcome> Sorted(SortedTable table, Job job)
    {
        using var sorted = new ExternalSorter(job, memoryShare: 0.05);
        var entry = new EntryWriter();
        for (var cursor = table.Read(); cursor.MoveNext();)
        {
            var key = RecordId.KeyOf(cursor.Current);
            sorted.Add(entry.Clear().Id(RecordId.Text(key)).Raw(cursor.Current[key.Length..]));
        }

        var outcome = new Outcome();
        for (var cursor = sorted.Read(); cursor.MoveNext();)
        {
            yield return outcome.Load(cursor.Current);
        }
    }
}
