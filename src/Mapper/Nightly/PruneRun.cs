using Mapper.Jobs;
using Mapper.Mapping.History;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>Forgets a source's history before a run. The last finished run always stays.</summary>
internal static class PruneRun
{
    public static PruneSummary Run(PruneOptions options, Job job)
    {
        if ((options.Before is null) == (options.OlderThan is null))
        {
            throw MapperException.Usage("Say what to forget with either --before or --older-than.");
        }

        if (options.OlderThan < 0)
        {
            throw MapperException.Usage("--older-than should be 0 or more.");
        }

        // Opened to read first, which refuses a store that is not there, or a run that is not, before any migration.
        string path;
        using (var read = Store.OpenResults(options.Results, options.Store))
        {
            path = read.Path;
            FirstKept(read, options, job);
        }

        using var store = Migration.OpenToWrite(path, job).Select(Directory.Exists(options.Results) ? options.Results : null);
        var first = FirstKept(store, options, job);
        var runs = store.Runs.Between(store.History.FirstRun - 1, first.Id - 1).Count(run => run.State == RunHistory.Finished);
        using var stage = job.Progress.Start("Pruning");
        var changes = store.History.PruneBefore(first);
        job.Cancellation.ThrowIfCancellationRequested();
        store.Commit();
        return new PruneSummary(store.History.FirstRun, runs, changes);
    }

    private static Run FirstKept(Store store, PruneOptions options, Job job)
    {
        var last = store.Runs.Last ?? throw new MapperException($"{store.Path} has no finished run, and so no history.");
        if (options.Before is { } named)
        {
            return store.Runs.Resolve(named);
        }

        var now = job.Clock.GetUtcNow();
        return store.Runs.Between(0, last.Id).Find(run => run.State == RunHistory.Finished && (now - run.Started).TotalDays <= options.OlderThan) ?? last;
    }
}
