using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>
/// A run from its entry in the history to the publishing of its results, be it a night or a rollback.
/// Until the last step, the earlier results stand whole, both in the folder and in the store.
/// </summary>
internal sealed class OpenRun(Store store, ResultFolder folder, Job job)
{
    /// <summary>Does the work of a run, and notes in the history how it ended.</summary>
    public RunSummary Do(Func<Run, Drafted> work)
    {
        var run = store.Runs.Start(job.Clock.GetUtcNow(), folder.Location);
        store.Commit();
        try
        {
            Ledger.RevertUnfinished(store, job);
            var drafted = work(run);
            Publish(drafted.Results, drafted.Summary);
            return drafted.Summary;
        }
        catch (Exception error)
        {
            NoteFailure(run, error);
            throw;
        }
    }

    /// <summary>Keeps a run's placeholders, and names its outcomes: as the last run's if neither changed.</summary>
    public MapResults Settle(Run run, ChangeRecorder changes, IReadOnlyList<Placeholder> placeholders, OutcomeTally tally)
    {
        changes.Finish();
        var last = store.Runs.Last;
        var isSame = last is not null && !changes.ChangedAny && Placeholder.Of(store, last).SequenceEqual(placeholders);
        run = run with { Outcomes = isSame ? last!.Outcomes : $"outcomes {run.Id}", Tallies = tally.Save() };
        if (!isSame)
        {
            Placeholder.Keep(store, run, placeholders, job);
        }

        return new MapResults(folder, store, job, run, last);
    }

    // On a full disk the history cannot be written either; the next run then completes it.
    private static void Quietly(Action note)
    {
        try
        {
            note();
        }
        catch (MapperException)
        {
        }
    }

    private void Publish(MapResults results, RunSummary summary)
    {
        var run = results.Current;
        var json = summary.ToJson();
        using var stage = job.Progress.Start("Publishing");
        folder.Publish(json, beforeSwap: () =>
        {
            run = run with { SummaryJson = ResultFolder.Format(json), Stamps = results.Stamps(), Ended = job.Clock.GetUtcNow() };
            store.Runs.Announce(run);
            store.CommitAndShare();
        });

        // The run is finished now, and says so even if this last note cannot be written.
        Quietly(() =>
        {
            store.Runs.End(run with { State = RunHistory.Finished });
            store.Commit();
        });
    }

    private void NoteFailure(Run run, Exception error) => Quietly(() =>
    {
        store.RollBack();
        var noted = store.Runs.Find(run.Id)!;
        if (noted.State != RunHistory.Finished)
        {
            noted = error is OperationCanceledException
                ? noted with { State = RunHistory.Stopped, Error = "The run was stopped before its end.", Ended = job.Clock.GetUtcNow() }
                : noted with { State = RunHistory.Failed, Error = error.Message, Ended = job.Clock.GetUtcNow() };
        }

        store.Runs.End(noted);
        Ledger.RevertUnfinished(store, job);
        store.Commit();
    });
}

/// <summary>A run whose files are written, and wait to be published.</summary>
internal sealed record Drafted(MapResults Results, RunSummary Summary);
