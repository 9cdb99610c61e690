using Mapper.Collections;
using Mapper.Files;

namespace Mapper.Mapping;

/// <summary>Writes <c>resolved.csv</c>: the one best target of each record that has any, and whether a PID, a rule or a person chose it.</summary>
internal sealed class ResolvedTable(ITables folder)
{
    public const string FileName = "resolved.csv";

    private readonly TableWriter table = folder.Table(FileName, "source_id", "target_id", "chosen_by", "cause", "reviewer", "decided_at");
    private readonly byte[] room = new byte[32];

    public void Write(Outcome outcome)
    {
        var cause = outcome.Verdict?.Diagnosis.Cause ?? "";
        if (outcome.Resolution is { IsApplied: true } decided)
        {
            table.Row(outcome.SourceId, decided.Choice, "person", cause, decided.Reviewer, $"{decided.When:s}Z");
            return;
        }

        if (outcome.Cardinality == Cardinality.Unmapped)
        {
            return;
        }

        table.Cell(RecordId.Spell(outcome.SourceKey, room));
        if (outcome.HasOneTarget)
        {
            table.Cell(RecordId.Spell(outcome.TargetKeys, room)).Cell("pid"u8);
        }
        else
        {
            var suggested = outcome.Verdict!.Diagnosis.SuggestedTargetId;
            table.Cell(suggested).Cell(suggested.Length > 0 ? "rule" : "");
        }

        table.Cell(cause).Cell(""u8).Cell(""u8).EndRow();
    }
}
