using Mapper.Collections;
using Mapper.Files;

namespace Mapper.Mapping;

/// <summary>Writes the four tables, the conflicts and the placeholders.</summary>
internal sealed class OutcomeTables(ITables folder)
{
    public static readonly string[] FileNames = ["one_to_one.csv", "many_to_one.csv", "one_to_many.csv", "unmapped.csv", "conflicts.csv", Placeholder.FileName];

    private readonly TableWriter[] tables =
    [
        folder.Table(FileNames[0], "source_id", "target_id", "type", "matched_by"),
        folder.Table(FileNames[1], "source_id", "target_id", "type", "matched_by", "cause"),
        folder.Table(FileNames[2], "source_id", "target_ids", "type", "matched_by", "category", "cause", "suggested_target_id", "evidence"),
        folder.Table(FileNames[3], "source_id", "type", "reason"),
    ];

    private readonly TableWriter conflicts = folder.Table(FileNames[4], "source_id", "target_id", "conflict", "other_target_ids", "evidence");
    private readonly byte[] room = new byte[32];

    public void Write(Outcome outcome)
    {
        var table = tables[(int)outcome.Cardinality].Cell(RecordId.Spell(outcome.SourceKey, room));
        if (outcome.Cardinality == Cardinality.Unmapped)
        {
            table.Cell(outcome.Type).Cell(outcome.Reason).EndRow();
            return;
        }

        if (outcome.HasOneTarget)
        {
            table.Cell(RecordId.Spell(outcome.TargetKeys, room));
        }
        else
        {
            table.Ids(outcome.TargetIds);
        }

        table.Cell(outcome.Type).Cell(outcome.MatchedBy);
        if (outcome.Verdict is { } verdict)
        {
            WriteVerdict(outcome, verdict, table);
        }

        table.EndRow();
    }

    public void Write(IEnumerable<Placeholder> placeholders)
    {
        var table = folder.Table(Placeholder.FileName, "pid", "source_records", "target_records");
        foreach (var placeholder in placeholders)
        {
            table.Cell($"{placeholder.Pid}").Cell(placeholder.SourceRecords).Cell(placeholder.TargetRecords).EndRow();
        }
    }

    private void WriteVerdict(Outcome outcome, Verdict verdict, TableWriter table)
    {
        var (cause, suggested, evidence) = verdict.Diagnosis;
        if (outcome.Cardinality == Cardinality.ManyToOne)
        {
            table.Cell(cause);
        }
        else if (outcome.Cardinality == Cardinality.OneToMany)
        {
            table.Cell(verdict.Category).Cell(cause).Cell(suggested).Cell(evidence);
        }

        foreach (var conflict in verdict.Conflicts)
        {
            conflicts.Row(outcome.SourceId, outcome.TargetIds[0], conflict.Kind, conflict.OtherTargetIds, conflict.Evidence);
        }
    }
}
