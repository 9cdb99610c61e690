using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping.History;

/// <summary>Brings a store of format 1 up to format 2, in place and in one transaction, so that a kill leaves it as it was.</summary>
internal static class Migration
{
    /// <summary>Opens a store to write, migrated if need be. Every writer goes through here.</summary>
    public static Store OpenToWrite(string path, Job job)
    {
        var store = Store.OpenToWrite(path);
        try
        {
            if (store.Format == 1)
            {
                Migrate(store, job);
            }

            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    public static void Migrate(Store store, Job job)
    {
        job.Inform($"Bringing {store.Path:@Path} up to store format {Store.FormatVersion:@Format}. Release 1.0.0 will no longer open it.");
        var last = store.Runs.Last;
        using var outcomes = Rekeyed(store, last, job);
        store.AddFormat2();
        foreach (var side in new[] { store.Target, store.Source }.Where(side => side.IsIndexed))
        {
            side.PidRows.Fill(job);
            side.Log.ForgetUpTo(side.Generation);
        }

        if (last is not null)
        {
            MoveOutcomes(outcomes, store, last, job);
        }

        store.Table("cases").Clear();
        foreach (var run in store.Runs.Between(0, long.MaxValue))
        {
            store.Table(run.Outcomes).Clear();
            if (RunSummary.IsDamaged(run))
            {
                job.Warn($"The summary of run {run.Id:@Run} is damaged, and its counts are given up. Its links stay.");
                store.Runs.ForgetSummary(run);
            }
            else
            {
                store.Runs.Save(run);
            }
        }

        store.Commit();
    }

    /// <summary>Release 1.0.0 kept row numbers as text, and so in another order.</summary>
    private static ExternalSorter Rekeyed(Store store, Run? last, Job job)
    {
        var sorted = new ExternalSorter(job);
        var entry = new EntryWriter();
        foreach (var outcome in new Outcomes(store, last).ReadEntries())
        {
            var key = RecordId.KeyOf(outcome);
            sorted.Add(RecordId.IsOutdated(key) ? entry.Clear().Id(RecordId.Text(key)).Raw(outcome[key.Length..]).Span : outcome);
        }

        return sorted;
    }

    private static void MoveOutcomes(ExternalSorter outcomes, Store store, Run last, Job job)
    {
        using var decided = new ResolvedFile(job);
        if (decided.TryLoad(store, last) is { } problem)
        {
            job.Warn($"{problem} The history of run {last.Id:@Run} will lack the reviewers' choices; the decisions themselves are safe, and the next run applies them.");
        }

        using var stage = job.Progress.Start("Migrating", outcomes.Count);
        using var ledger = new Ledger(store, last.Id, keepsReplaced: false, job);
        var outcome = new Outcome();
        foreach (var entry in outcomes.Read())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            outcome.Load(entry).Resolution = decided.Of(outcome.SourceKey);
            ledger.Replace(null, outcome);
            if (outcome.Verdict is { } verdict)
            {
                store.History.OpenCase(outcome.SourceId, verdict.Cause, outcome.ChangedInRun);
            }

            stage.Advance();
        }

        ledger.Finish();
        store.History.FirstRun = last.Id;
    }
}
