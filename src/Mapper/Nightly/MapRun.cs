using Mapper.Files;
using Mapper.Jobs;
using Mapper.Linking;
using Mapper.Mapping;
using Mapper.Reports;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Triage;
using Mapper.Triage.Agents;
using Mapper.Triage.Decisions;

namespace Mapper.Nightly;

/// <summary>
/// One run of <c>map</c>, first or nightly: update the store, match, write the results and publish them.
/// Until the last step, the earlier results stand whole, both in the folder and in the store.
/// </summary>
internal sealed class MapRun(MapOptions options, Job job)
{
    public FileCounts Files { get; private set; } = new(0, 0);

    public RunSummary Run()
    {
        var inputs = new MapInputs(options, job);
        inputs.Check();
        var diagnoser = CreateDiagnoser();
        var decisions = DecisionFile.ForRun(options.Decisions, DecisionFile.Beside(options.StorePath), job);

        // A store is made only for inputs that look right; one that exists gets any failure into its history.
        var dumps = File.Exists(options.StorePath) ? null : inputs.Open();
        using var folder = new ResultFolder(options.Out, job);
        using var store = Store.OpenToWrite(options.StorePath);
        var run = store.Runs.Start(job.Clock.GetUtcNow(), options.Out);
        store.Commit();
        try
        {
            DecisionGuard.Check(decisions, store, options.MaxLoss);
            Update(store, inputs, dumps ?? inputs.Open());
            DecisionGuard.Remember(decisions, store);
            var results = StartResults(store, folder, run, diagnoser);
            var summary = new ResultWriting(results, options, diagnoser).Write(StartWriters(results, decisions));
            Publish(results, summary);
            return summary;
        }
        catch (Exception error)
        {
            NoteFailure(store, run, error);
            throw;
        }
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

    private IDiagnoser CreateDiagnoser()
    {
        if (options.Entities != Entities.Works)
        {
            return new AgentDiagnoser(options.Entities);
        }

        return new Diagnoser(options.Rules is null ? TriageRules.BuiltIn : TriageRules.Load(options.Rules, job));
    }

    private void Update(Store store, MapInputs inputs, MapDumps dumps)
    {
        var target = dumps.Target ?? inputs.TakeStoredTarget(store);
        Files = StoreUpdate.Run(store, dumps.Source, target, options.Policy, job);
        Comparability.WarnIfNoSchemeIsShared(store, job);
    }

    private MapResults StartResults(Store store, ResultFolder folder, Run run, IDiagnoser diagnoser)
    {
        var last = store.Runs.Last;
        var fingerprint = Fingerprint.Of($"{store.Source.Generation} {store.Target.Generation} {options.MatchRules.Fingerprint}", diagnoser.Fingerprint);
        var unchanged = last?.Fingerprint == fingerprint;
        run = run with { Fingerprint = fingerprint, Outcomes = unchanged ? last!.Outcomes : $"outcomes {run.Id}" };
        return new MapResults(folder, store, job, run, last, unchanged);
    }

    /// <summary>The report comes last, since it shows what the others count.</summary>
    private IOutcomeWriter[] StartWriters(MapResults results, DecisionFile decisions) => options.TablesOnly ? [] :
    [
        ResolvedTable.Start(results, decisions),
        options.LinkUnmapped ? Proposals.Start(results) : Proposals.None(results),
        new ReportWriter(results),
    ];

    private void Publish(MapResults results, RunSummary summary)
    {
        var store = results.Store;
        var run = results.Current;
        var json = summary.ToJson();
        using var stage = job.Progress.Start("Publishing");
        results.Folder.Publish(json, beforeSwap: () =>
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

    private void NoteFailure(Store store, Run run, Exception error) => Quietly(() =>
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
        store.Commit();
    });
}
