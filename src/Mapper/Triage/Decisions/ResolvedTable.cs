using Mapper.Collections;
using Mapper.Files;
using Mapper.Mapping;
using Mapper.Storage.Decisions;

namespace Mapper.Triage.Decisions;

/// <summary>Writes <c>resolved.csv</c>: the one best target of each record that has any, and whether a PID, a rule or a person chose it.</summary>
internal sealed class ResolvedTable(TableWriter table, StandingDecisions decisions) : IOutcomeWriter
{
    public const string FileName = "resolved.csv";

    /// <summary>Changes when <c>provenance</c> reads Meta's merges anew.</summary>
    public const string MergesSetting = "merges";

    private readonly ResolvedCounts counts = new();
    private readonly byte[] room = new byte[32];

    public static IEnumerable<string> OtherTargets(Outcome outcome) =>
        (outcome.Verdict?.Conflicts ?? []).SelectMany(conflict => conflict.OtherTargetIds.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public static IOutcomeWriter Start(MapResults results, DecisionFile file)
    {
        var stamp = File.Exists(file.Path) ? $"{file.Revision} {StoredFile.StampOf(file.Path)} {results.Store.Source[MergesSetting]}" : "";
        if (results.Keeps([FileName], stamp))
        {
            return new KeptFile(summary => summary with { Resolved = results.LastSummary!.Resolved });
        }

        var decisions = results.Job.Own(job => new StandingDecisions(results.Store, job));
        decisions.Load(file);
        return new ResolvedTable(results.Folder.Table(FileName, "source_id", "target_id", "chosen_by", "cause", "reviewer", "decided_at"), decisions);
    }

    public void Write(Outcome outcome)
    {
        switch (decisions.For(outcome))
        {
            case { Holds: false }:
                counts.Reopened++;
                break;
            case { Decision.Verdict: ReviewVerdict.Defer }:
                counts.Deferred++;
                break;
            case { } applied:
                WriteDecided(outcome, applied);
                return;
        }

        if (outcome.Cardinality != Cardinality.Unmapped)
        {
            WriteComputed(outcome);
        }
    }

    public RunSummary Finish(RunSummary summary)
    {
        table.Dispose();
        counts.WithoutRecord = decisions.Unmet;
        return summary with { Resolved = counts };
    }

    private void WriteComputed(Outcome outcome)
    {
        table.Cell(RecordId.Spell(outcome.SourceKey, room));
        if (outcome.HasOneTarget)
        {
            table.Cell(RecordId.Spell(outcome.TargetKeys, room)).Cell("pid"u8);
            counts.ByPid++;
        }
        else if (outcome.Verdict!.Diagnosis.SuggestedTargetId is { Length: > 0 } suggested)
        {
            table.Cell(suggested).Cell("rule"u8);
            counts.ByRule++;
        }
        else
        {
            table.Cell(""u8).Cell(""u8);
            counts.Undecided++;
        }

        table.Cell(outcome.Verdict?.Diagnosis.Cause ?? "").Cell(""u8).Cell(""u8).EndRow();
    }

    private void WriteDecided(Outcome outcome, AppliedDecision applied)
    {
        var decision = applied.Decision;
        if (decision.Verdict == ReviewVerdict.Reject)
        {
            counts.Rejected++;
        }
        else
        {
            counts.ByPerson++;
        }

        table.Row(outcome.SourceId, applied.Choice, "person", outcome.Verdict?.Diagnosis.Cause ?? "", decision.Reviewer, $"{decision.When:s}Z");
    }
}
