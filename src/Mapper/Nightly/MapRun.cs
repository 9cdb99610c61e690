using System.Text.Json.Nodes;
using Mapper.Collections;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenCitations;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Storage;
using Mapper.Storage.Decisions;

namespace Mapper.Nightly;

/// <summary>
/// One run of <c>map</c>, first or nightly: update the store, match, write the results and publish them.
/// Until the last step, the earlier results stand whole, both in the folder and in the store.
/// </summary>
/// <param name="options">What to map.</param>
/// <param name="diagnoser">Explains the cases.</param>
/// <param name="extraWriters">Each starts a further result file, or returns null to write none.</param>
/// <param name="job">The run's limits and log.</param>
internal sealed class MapRun(MapOptions options, IDiagnoser diagnoser, IReadOnlyList<Func<MapResults, IOutcomeWriter?>> extraWriters, Job job)
{
    public FileCounts Files { get; private set; } = new(0, 0);

    /// <summary>The decisions that one of the writers applies.</summary>
    public DecisionFile? Decisions { get; init; }

    /// <summary>Returns the summary.</summary>
    public JsonObject Run()
    {
        RefuseResultsInsideSource();

        // A store is made only for inputs that look right; one that exists gets any failure into its history.
        var dumps = File.Exists(options.StorePath) ? default((Dump, Dump?)?) : OpenDumps();
        using var folder = new ResultFolder(options.Out, job);
        using var store = Store.OpenToWrite(options.StorePath);
        var run = store.Runs.Start(job.Clock.GetUtcNow(), options.Out);
        store.Commit();
        try
        {
            if (Decisions is not null)
            {
                LossGuard.CheckDecisions(Decisions, store, options.MaxLoss);
            }

            var (source, target) = dumps ?? OpenDumps();
            Update(store, source, target);
            return Publish(store, folder, run);
        }
        catch (Exception error)
        {
            NoteFailure(store, run, error);
            throw;
        }
    }

    // The next night would read the results as part of the source.
    private void RefuseResultsInsideSource()
    {
        if (StoredFile.WouldList(options.Source, Path.Combine(options.Out, ResultFolder.SummaryName)))
        {
            throw MapperException.Usage($"{options.Out} lies within the source, {options.Source}, so the results would be read as records: give --out a folder elsewhere.");
        }

        if (StoredFile.WouldList(options.Source, options.StorePath))
        {
            throw MapperException.Usage($"{options.StorePath} lies within the source, {options.Source}, so it would be read as records: give --store a place elsewhere.");
        }
    }

    private (Dump Source, Dump? Target) OpenDumps()
    {
        if (options.Target is null && !File.Exists(options.StorePath))
        {
            throw NoTarget();
        }

        var source = Dump.Open(options.Source, job, options.AllowPartial, reading: options.Reading);
        var target = options.Target is null ? null : Dump.Open(options.Target, job, options.AllowPartial, options.TargetFiles, options.Reading);
        options.Reading.CheckColumnsWereFound();
        return source is OpenAlexDump && target is MetaDump && !options.Reverse
            ? throw new MapperException("--source is an OpenAlex snapshot and --target a Meta dump: swap them, or pass --reverse if you mean it.")
            : (source, target);
    }

    private MapperException NoTarget(string shard = "") => MapperException.Usage(shard.Length > 0
        ? $"{options.StorePath} is only shard {shard}: join all the shards with 'mapper merge' first."
        : $"--target is needed, since {options.StorePath} holds no target yet.");

    private void Update(Store store, Dump source, Dump? target)
    {
        target ??= store.Target.IsIndexed ? OutdatedTarget.Reopen(store.Target, options.Reading, job) : null;
        if (target is null)
        {
            var stored = store.Target.IsIndexed ? store.Target : throw NoTarget(store["shard"]);
            StoreUpdate.ReportRejects(stored, stored.Parts.All().Where(part => part.State == PartState.Indexed), stored["location"], job);
        }

        Files = StoreUpdate.Run(store, target is null ? [(store.Source, source)] : [(store.Target, target), (store.Source, source)], options.Policy, job);
        Comparability.WarnIfNoSchemeIsShared(store, job);
    }

    private JsonObject Publish(Store store, ResultFolder folder, Run run)
    {
        var last = store.Runs.Last;
        var fingerprint = Fingerprint.Of($"{store.Source.Generation} {store.Target.Generation} {options.MatchRules.Fingerprint}", diagnoser.Fingerprint);
        var unchanged = last?.Fingerprint == fingerprint;
        run = run with { Fingerprint = fingerprint, Outcomes = unchanged ? last!.Outcomes : $"outcomes {run.Id}" };
        var results = new MapResults(folder, store, job, run, last, unchanged);
        var summary = results.Summary;
        summary["source"] = StoreUpdate.Describe(store.Source);
        summary["target"] = StoreUpdate.Describe(store.Target);
        summary["match"] = options.Match.ToString().ToLowerInvariant();
        if (Decisions is not null)
        {
            LossGuard.Remember(Decisions, store);
        }

        new ResultWriting(options, diagnoser, extraWriters, job).Write(results);

        using var stage = job.Progress.Start("Publishing");
        folder.Publish(summary, beforeSwap: () =>
        {
            run = run with { SummaryJson = ResultFolder.Format(summary), Stamps = results.Stamps(), Ended = job.Clock.GetUtcNow() };
            store.Runs.Announce(run);
            store.CommitAndShare();
        });

        // The run is finished now, and says so even if this last note cannot be written.
        Quietly(() =>
        {
            store.Runs.End(run with { State = RunHistory.Finished });
            store.Commit();
        });
        return summary;
    }

    private void NoteFailure(Store store, Run run, Exception error) => Quietly(() =>
    {
        store.RollBack();
        var (state, message) = error is OperationCanceledException ? (RunHistory.Stopped, "The run was stopped before its end.") : (RunHistory.Failed, error.Message);
        var noted = store.Runs.Find(run.Id)!;
        store.Runs.End(noted.State == RunHistory.Finished ? noted : noted with { State = state, Error = message, Ended = job.Clock.GetUtcNow() });
        store.Commit();
    });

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
}
