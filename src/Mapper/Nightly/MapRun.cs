using Mapper.Files;
using Mapper.Jobs;
using Mapper.Linking;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Reports;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Triage;
using Mapper.Triage.Agents;
using Mapper.Triage.Decisions;

namespace Mapper.Nightly;

/// <summary>One run of <c>map</c>, first or nightly: update the store, match what changed, and write the results.</summary>
internal sealed class MapRun(MapOptions options, Job job)
{
    public FileCounts Files { get; private set; } = new(0, 0);

    /// <summary>Whether every record was matched, and not only those that a change can affect.</summary>
    public bool MatchedWhole { get; private set; }

    public RunSummary Run()
    {
        var inputs = new MapInputs(options, job);
        inputs.Check();
        var diagnoser = CreateDiagnoser();
        var decisions = DecisionFile.ForRun(options.Decisions, DecisionFile.Beside(options.StorePath), job);

        // A store is made only for inputs that look right; one that exists gets any failure into its history.
        if (!File.Exists(options.StorePath))
        {
            inputs.Open();
        }

        using var folder = new ResultFolder(options.Out, job);
        var repair = options.Rebuild ? new Repair(job) : null;
        using var store = repair?.Open(options.StorePath, options.Entities, readsTarget: options.Target is not null)
            ?? Migration.OpenToWrite(options.StorePath, job);
        store.Folding = options.Folding;
        store.Selected = SourceChoice.Choose(store, options, inputs, job);
        var open = new OpenRun(store, folder, job);
        return open.Do(run =>
        {
            DecisionGuard.Check(decisions, store, options.MaxLoss);
            var dumps = inputs.Open();
            Files = StoreUpdate.Run(store, dumps.Source, dumps.Target ?? inputs.TakeStoredTarget(store), options.Policy, job);
            Comparability.WarnIfNoSchemeIsShared(store, job);
            repair?.MendResults(store, run);
            return Write(Match(store, open, run, folder, diagnoser, decisions));
        });
    }

    /// <summary>Each source's run needs the log since its own last one.</summary>
    private static void TrimLogs(Store store)
    {
        store.Source.Log.ForgetUpTo(RunBasis.Of(store.Runs.Last)?.SourceGeneration ?? 0);
        store.Target.Log.ForgetUpTo(store.Sources.All().Min(source => RunBasis.Of(source.Runs.Last)?.TargetGeneration) ?? 0);
    }

    /// <summary>Why a link changed, where no record tells.</summary>
    private static string OtherReason(Store store, RunBasis? earlier, RunBasis now)
    {
        if (earlier is null)
        {
            return store.Runs.Last?.Fingerprint switch
            {
                RunHistory.RollbackFingerprint => "the inputs were matched again after a rollback",
                "" => "the inputs were matched again after a repair",
                _ => "the inputs were read anew",
            };
        }

        if (earlier.Rules != now.Rules)
        {
            return "the rules changed";
        }

        var isLogged = store.Source.Log.GoesBackTo(earlier.SourceGeneration) && store.Target.Log.GoesBackTo(earlier.TargetGeneration);
        return isLogged ? "a PID became a placeholder, or ceased to be one" : "the inputs were read anew";
    }

    private IDiagnoser CreateDiagnoser()
    {
        if (options.Entities != Entities.Works)
        {
            return new AgentDiagnoser(options.Entities);
        }

        return new Diagnoser(options.Rules is null ? TriageRules.BuiltIn : TriageRules.Load(options.Rules, job));
    }

    private Drafted Match(Store store, OpenRun open, Run run, ResultFolder folder, IDiagnoser diagnoser, DecisionFile decisions)
    {
        DecisionGuard.Remember(decisions, store);
        var last = store.Runs.Last;
        var earlier = RunBasis.Of(last);
        var now = RunBasis.Of(store, options.MatchRules, diagnoser, StandingDecisions.StampOf(decisions, store));
        var tally = last is null ? new OutcomeTally() : OutcomeTally.Of(store, last);
        var before = new LinkTotals(tally.Links, tally.UsableLinks);
        using var changes = new ChangeRecorder(store, run, new ChangeReasons(store, earlier, OtherReason(store, earlier, now)), folder, job);
        IReadOnlyList<Placeholder> placeholders = Placeholder.Of(store, last);
        if (now != earlier)
        {
            using var resolver = new StandingDecisions(store, job);
            resolver.Load(decisions);
            var update = new OutcomeUpdate(store, options.MatchRules, diagnoser, resolver, job);
            placeholders = update.Run(earlier, now, changes.CompareWithStored(tally));
            tally.Resolved.WithoutRecord = resolver.Unmet;
            MatchedWhole = update.WasWhole;
        }

        var summary = new RunSummary(CollectionSummary.Of(store.Source), CollectionSummary.Of(store.Target), options.MatchRules, tally.ToCounts(), changes.Counts)
        {
            Resolved = options.TablesOnly ? null : tally.Resolved,
            Placeholders = placeholders.Count,
            Rejected = Rejects.Of(job).Read().LongCount(),
        };
        if (last is not null)
        {
            LossGuard.Check(changes.Loss, before, options.MaxLoss, last.HasSummary ? RunSummary.Of(last) : summary, summary);
        }

        WarnOf(placeholders);
        TrimLogs(store);
        return new Drafted(open.Settle(run with { Fingerprint = $"{now}" }, changes, placeholders, tally), summary);
    }

    private Drafted Write(Drafted drafted)
    {
        var (results, summary) = drafted;
        if (options.TablesOnly)
        {
            if (!results.Keeps(OutcomeTables.FileNames))
            {
                ResultTables.WriteComputed(results.Outcomes, results.Folder, job);
            }

            return drafted;
        }

        var hasTables = results.Keeps(ResultTables.FileNames);
        if (!hasTables && options.NoTables)
        {
            results.Folder.Withdraw(ResultTables.FileNames);
        }
        else if (!hasTables)
        {
            ResultTables.Write(results.Outcomes, results.Folder, job);
        }

        summary = summary with
        {
            HasTables = hasTables || !options.NoTables,
            Proposals = options.LinkUnmapped ? Proposals.Write(results) : Proposals.WriteNone(results),
        };
        ReportWriter.Write(results, summary);
        return new Drafted(results, summary);
    }

    private void WarnOf(IReadOnlyList<Placeholder> placeholders)
    {
        if (placeholders.MaxBy(placeholder => placeholder.SourceRecords) is { } worst)
        {
            var placeholdersCount = Plural.Of(placeholders.Count, "PID is a placeholder and counts", "PIDs are placeholders and count");
            var pid = MapperException.Quote($"{worst.Pid}");
            var list = Path.Combine(options.Out, Placeholder.FileName);
            job.Warn($"{placeholdersCount} as absent: {pid} is on {worst.SourceRecords:N0} source records and {worst.TargetRecords:N0} targets. "
                + $"See {list:@Path}; --max-sharing sets the limit.");
        }
    }
}
