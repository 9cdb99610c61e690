using System.Text.Json.Nodes;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Mapping;
using Mapper.Sorting;
using Mapper.Storage.Decisions;

namespace Mapper.Triage.Decisions;

/// <summary>Writes <c>resolved.csv</c>: the one best target of each record that has any, and whether a PID, a rule or a person chose it.</summary>
internal sealed class ResolvedTable : IOutcomeWriter
{
    public const string FileName = "resolved.csv";
    public const string SummaryKey = "resolved";

    /// <summary>Changes when <c>provenance</c> reads Meta's merges anew.</summary>
    public const string MergesSetting = "merges";

    private readonly MapResults results;
    private readonly MappingBasis basis;
    private readonly TableWriter table;
    private readonly EntryCursor decisions;
    private readonly long decisionCount;
    private readonly byte[] room = new byte[32];
    private long byPid, byRule, byPerson, rejected, undecided, deferred, reopened, met;

    private ResolvedTable(MapResults results, DecisionFile file)
    {
        (this.results, basis) = (results, new MappingBasis(results.Store));
        table = results.Folder.Table(FileName, "source_id", "target_id", "chosen_by", "cause", "reviewer", "decided_at");

        // Sorted as the outcomes come. Of several decisions that merges bring to one record, its own comes last, or else the latest.
        var (sorted, entry) = (results.Job.Own(job => new SortedDecisions(new ExternalSorter(job, memoryShare: 0.03))).Sorter, new EntryWriter());
        foreach (var decision in file.Current(DecisionTable.MappingKind).Concat(file.Current(DecisionTable.ProposalKind)))
        {
            var source = basis.Source(decision.Subject);
            sorted.Add(entry.Clear().Id(source).Byte(source == decision.Subject ? 1 : 0).Decision(decision));
        }

        (decisions, decisionCount) = (sorted.Read().Started(), sorted.Count);
    }

    public static IEnumerable<string> OtherTargets(Outcome outcome) =>
        (outcome.Verdict?.Conflicts ?? []).SelectMany(conflict => conflict.OtherTargetIds.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Null if neither the links nor the decisions have changed, so that the last run's file stands.</summary>
    public static ResolvedTable? Start(MapResults results, DecisionFile file)
    {
        var stamp = File.Exists(file.Path) ? $"{file.Revision} {StoredFile.StampOf(file.Path)} {results.Store.Source[MergesSetting]}" : "";
        var keeps = results.Keeps([FileName], stamp);
        results.Summary[SummaryKey] = keeps ? results.Last!.Summary[SummaryKey]?.DeepClone() : null;
        return keeps ? null : new ResolvedTable(results, file);
    }

    public void Write(Outcome outcome)
    {
        if ((decisions.HasEntry && decisions.SkipTo(outcome.SourceKey) && WriteDecided(outcome)) || outcome.Cardinality == Cardinality.Unmapped)
        {
            return;
        }

        table.Cell(RecordId.Spell(outcome.SourceKey, room));
        if (outcome.Cardinality != Cardinality.OneToMany)
        {
            table.Cell(RecordId.Spell(outcome.TargetKeys, room)).Cell("pid"u8);
            byPid++;
        }
        else
        {
            var suggested = outcome.Verdict!.Diagnosis.SuggestedTargetId;
            table.Cell(suggested).Cell(suggested.Length > 0 ? "rule" : "");
            (suggested.Length > 0 ? ref byRule : ref undecided)++;
        }

        table.Cell(outcome.Verdict?.Diagnosis.Cause ?? "").Cell(""u8).Cell(""u8).EndRow();
    }

    public void Finish()
    {
        table.Dispose();
        results.Summary[SummaryKey] = new JsonObject
        {
            ["pid"] = byPid,
            ["rule"] = byRule,
            ["person"] = byPerson,
            ["rejected"] = rejected,
            ["undecided"] = undecided,
            ["deferred"] = deferred,
            ["reopened"] = reopened,
            ["without_record"] = decisionCount - met,
        };
    }

    private bool WriteDecided(Outcome outcome)
    {
        Decision decision;
        do
        {
            decision = DecisionEntries.Read(decisions.Current[(outcome.SourceKey.Length + 1)..]);
            met++;
        }
        while (decisions.MoveNext() && decisions.IsAt(outcome.SourceKey));

        var holds = basis.Holds(decision, outcome.SourceId, outcome.TargetIds, OtherTargets(outcome));
        if (!holds || decision.Verdict == ReviewVerdict.Defer)
        {
            (holds ? ref deferred : ref reopened)++;
            return false;
        }

        (decision.Verdict == ReviewVerdict.Reject ? ref rejected : ref byPerson)++;
        table.Row(outcome.SourceId, basis.Target(decision.Choice), "person", outcome.Verdict?.Diagnosis.Cause ?? "", decision.Reviewer, $"{decision.When:s}Z");
        return true;
    }

    /// <summary>Lets the run dispose of the sorter, however it ends.</summary>
    private sealed record SortedDecisions(ExternalSorter Sorter) : IDisposable
    {
        public void Dispose() => Sorter.Dispose();
    }
}
