using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly.Checking;

/// <summary>Where the selected source's history tables differ from what its runs replaced.</summary>
/// <param name="Unexplained">The runs whose changes are not those that their replaced outcomes give.</param>
/// <param name="CasesAgree">Whether the <c>cases</c> view is right.</param>
internal sealed record HistoryCheck(List<long> Unexplained, bool CasesAgree)
{
    /// <summary>The runs whose rows in <c>link_changes</c> and <c>resolved_changes</c> fail their checksum.</summary>
    public static List<long> RunsWithDamagedChanges(Store store) =>
        [.. store.Runs.Between(0, long.MaxValue).Select(run => run.Id).Where(run => !store.History.IsAsSealed(run))];

    public static HistoryCheck Of(Store store, Job job)
    {
        var replay = new HistoryReplay(store, job);
        var changes = replay.Runs.ToDictionary(run => run, _ => new RowDigest());
        var cases = new RowDigest();
        replay.Run(
            change => Add(change, changes.GetValueOrDefault(change.Run) ?? new RowDigest()),
            (id, span) => cases.Add(id, span.Cause, $"{span.OpenedRun}", $"{span.ClosedRun}"));

        const string Cases = """
            SELECT source_id, cause, max(opened_run, ?1), closed_run FROM cases
            WHERE source = (SELECT name FROM source WHERE number = ?2) AND (closed_run IS NULL OR closed_run > ?1)
            """;
        return new HistoryCheck(
            replay.Runs.FindAll(run => StoredChanges(store, run) != changes[run].Value),
            ViewDigest.Of(store, job, Cases, replay.Start, store.Source.Number) == cases.Value);
    }

    private static void Add(ReplayedChange change, RowDigest digest)
    {
        if (change.ChangesLinks)
        {
            digest.Add("link", change.SourceId, change.OldTargetIds, change.NewTargetIds);
        }

        if (change.OldResolved != change.NewResolved)
        {
            digest.Add("resolved", change.SourceId, change.OldResolved, change.NewResolved);
        }
    }

    private static string StoredChanges(Store store, long run) => new RowDigest()
        .AddRows(store.Database, "SELECT 'link', source_id, old_target_ids, new_target_ids FROM link_changes WHERE run = ?", run)
        .AddRows(store.Database, "SELECT 'resolved', source_id, old_target_id, new_target_id FROM resolved_changes WHERE run = ?", run).Value;
}
