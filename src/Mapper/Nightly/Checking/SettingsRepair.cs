using Mapper.Mapping;
using Mapper.Storage;

namespace Mapper.Nightly.Checking;

/// <summary>Mends the list of runs, and works out from it the settings that reading the dumps again does not bring back.</summary>
internal static class SettingsRepair
{
    public static void MendRuns(Store store) => store.Database.Script("""
        UPDATE run SET state = iif(summary <> '', 'finished', 'failed') WHERE state NOT IN ('running', 'publishing', 'finished', 'failed', 'stopped');
        UPDATE run SET source = coalesce(
            (SELECT other.source FROM run other WHERE other.folder = run.folder AND other.source IN (SELECT number FROM source)),
            (SELECT min(number) FROM source))
        WHERE source NOT IN (SELECT number FROM source);
        """);

    /// <summary>Fills in what the selected source lacks.</summary>
    public static void Restore(Store store)
    {
        if (store.Runs.Last is not { } last)
        {
            return;
        }

        var runs = store.Runs.Between(0, long.MaxValue);
        if (store.History.AppliedRun == 0)
        {
            store.History.AppliedRun = runs.FindLast(run => run.Id == last.Id || !store.History.Replaced(run.Id).IsEmpty)!.Id;
        }

        if (store.History.FirstRun == 0)
        {
            store.History.FirstRun = FindStart(store, runs.FindAll(run => run.State == RunHistory.Finished));
        }

        if (last.HasSummary)
        {
            var summary = RunSummary.Of(last);
            Restore(store.Source, summary.Source);
            Restore(store.Target, summary.Target);
        }
    }

    /// <summary>The last run that changed outcomes, and of which the store no longer has what it replaced.</summary>
    private static long FindStart(Store store, List<Run> finished)
    {
        for (var index = finished.Count - 1; index > 0; index--)
        {
            if (finished[index].Outcomes != finished[index - 1].Outcomes && store.History.Replaced(finished[index].Id).IsEmpty)
            {
                return finished[index].Id;
            }
        }

        return 0;
    }

    private static void Restore(StoredCollection collection, CollectionSummary summary)
    {
        foreach (var (key, value) in summary.ToJson())
        {
            var setting = key.Replace('_', ' ');
            if (collection[setting] == "")
            {
                collection[setting] = $"{value}";
            }
        }
    }
}
