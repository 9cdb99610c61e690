namespace Mapper.Storage;

/// <summary>A row that <c>changes.csv</c> once had, and why.</summary>
internal sealed record LinkChangeRow(long Run, string SourceId, string Change, string OldTargetIds, string NewTargetIds, string Why);

/// <summary>A change of a record's one best target, and why.</summary>
internal sealed record ResolvedChangeRow(long Run, string SourceId, string OldTargetId, string NewTargetId, string Why);

/// <summary>A stretch of runs in which a record was a case. <paramref name="ClosedRun"/> is null while it still is.</summary>
internal sealed record CaseSpan(string Cause, long OpenedRun, long? ClosedRun);

/// <summary>All that the history has on one source record, oldest first.</summary>
internal sealed record Story(List<LinkChangeRow> Links, List<ResolvedChangeRow> Resolved, List<CaseSpan> Cases);

/// <summary>The history of the selected source's links and cases, in the tables that plain SQL can read.</summary>
internal sealed class LinkHistory(Store store)
{
    private const string OfSource = "(SELECT source FROM run WHERE id = run) = ?";

    private Database Database => store.Database;

    /// <summary>The earliest run whose results the store can still give; 0 if nothing was pruned.</summary>
    public long FirstRun
    {
        get => long.TryParse(store.Source["history start"], out var run) ? run : 0;
        set => store.Source["history start"] = $"{value}";
    }

    /// <summary>The run whose outcomes the store holds. After a kill it may be one that never finished.</summary>
    public long AppliedRun
    {
        get => long.TryParse(store.Source["applied run"], out var run) ? run : 0;
        set => store.Source["applied run"] = $"{value}";
    }

    /// <summary>The outcomes that a run replaced.</summary>
    public SortedTable Replaced(long run) => store.Table($"replaced in {run}");

    public void Add(LinkChangeRow row) =>
        Run("INSERT INTO link_changes VALUES (?, ?, ?, ?, ?, ?)", row.Run, row.SourceId, row.Change, row.OldTargetIds, row.NewTargetIds, row.Why);

    public void Add(ResolvedChangeRow row) =>
        Run("INSERT INTO resolved_changes VALUES (?, ?, ?, ?, ?)", row.Run, row.SourceId, row.OldTargetId, row.NewTargetId, row.Why);

    public void OpenCase(string sourceId, string cause, long run) => Run("INSERT INTO case_span VALUES (?, ?, ?, NULL, ?)", sourceId, store.Source.Number, run, cause);

    public void RenameCase(string sourceId, string cause) =>
        Run("UPDATE case_span SET cause = ? WHERE source_id = ? AND owner = ? AND closed_run IS NULL", cause, sourceId, store.Source.Number);

    public void CloseCase(string sourceId, long run) =>
        Run("UPDATE case_span SET closed_run = ? WHERE source_id = ? AND owner = ? AND closed_run IS NULL", run, sourceId, store.Source.Number);

    /// <summary>Empty for a store of format 1, which kept no history.</summary>
    public Story StoryOf(string sourceId)
    {
        if (store.Format == 1)
        {
            return new Story([], [], []);
        }

        var source = store.Source.Number;
        var last = store.Runs.Last?.Id ?? 0;
        return new Story(
            Database.Rows(
                row => new LinkChangeRow(row.Number(0), sourceId, row.Text(1), row.Text(2), row.Text(3), row.Text(4)),
                $"SELECT run, change, old_target_ids, new_target_ids, why FROM link_changes WHERE source_id = ? AND run <= ? AND {OfSource} ORDER BY run",
                sourceId, last, source),
            Database.Rows(
                row => new ResolvedChangeRow(row.Number(0), sourceId, row.Text(1), row.Text(2), row.Text(3)),
                $"SELECT run, old_target_id, new_target_id, why FROM resolved_changes WHERE source_id = ? AND run <= ? AND {OfSource} ORDER BY run",
                sourceId, last, source),
            Database.Rows(
                row => new CaseSpan(row.Text(0), row.Number(1), row.IsNull(2) || row.Number(2) > last ? null : row.Number(2)),
                "SELECT cause, opened_run, closed_run FROM case_span WHERE source_id = ? AND opened_run <= ? AND owner = ? ORDER BY opened_run",
                sourceId, last, source));
    }

    /// <summary>The source records that had a target before or after a change in some later run.</summary>
    public List<string> RelinkedSince(long run, string targetId) => store.Format == 1 ? [] : Database.Rows(
        row => row.Text(0),
        $"SELECT DISTINCT source_id FROM link_changes WHERE run > ? AND instr(' ' || old_target_ids || ' ' || new_target_ids || ' ', ?) AND {OfSource}",
        run, $" {targetId} ", store.Source.Number);

    /// <summary>Keeps a checksum of a run's changes, whose reasons cannot be worked out again.</summary>
    public void Seal(long run)
    {
        Unseal(run);
        if (DigestOf(run) is { Length: > 0 } digest)
        {
            store[SealName(run)] = digest;
        }
    }

    public bool IsAsSealed(long run) => store[SealName(run)] == DigestOf(run);

    /// <summary>Removes a run's changes of links and of resolved links.</summary>
    public void ForgetChanges(long run)
    {
        Database.Execute("DELETE FROM link_changes WHERE run = ?", run);
        Database.Execute("DELETE FROM resolved_changes WHERE run = ?", run);
        Unseal(run);
    }

    /// <summary>Removes every trace of a run that did not finish.</summary>
    public void Forget(long run)
    {
        ForgetChanges(run);
        Database.Execute("DELETE FROM case_span WHERE opened_run = ?", run);
        Database.Execute("UPDATE case_span SET closed_run = NULL WHERE closed_run = ?", run);
        Replaced(run).Clear();
    }

    /// <summary>Forgets what came before a finished run, whose own results stay. Returns how many changes of links are gone.</summary>
    public long PruneBefore(Run first)
    {
        foreach (var run in store.Runs.Between(0, first.Id))
        {
            Replaced(run.Id).Clear();
            if (run.Id < first.Id)
            {
                Unseal(run.Id);
            }

            if (run.Outcomes != first.Outcomes)
            {
                store.Table(Storage.Run.PlaceholdersOf(run.Outcomes)).Clear();
            }
        }

        FirstRun = Math.Max(FirstRun, first.Id);
        Database.Execute("DELETE FROM case_span WHERE closed_run < ? AND owner = ?", first.Id, store.Source.Number);
        Database.Execute($"DELETE FROM resolved_changes WHERE run < ? AND {OfSource}", first.Id, store.Source.Number);
        return Database.Execute($"DELETE FROM link_changes WHERE run < ? AND {OfSource}", first.Id, store.Source.Number);
    }

    private static string SealName(long run) => $"seal of the changes of run {run}";

    private void Unseal(long run) => Database.Execute("DELETE FROM setting WHERE name = ?", SealName(run));

    private string DigestOf(long run) => new RowDigest()
        .AddRows(Database, "SELECT * FROM link_changes WHERE run = ?", run)
        .AddRows(Database, "SELECT * FROM resolved_changes WHERE run = ?", run).Value;

    private void Run(string sql, params ReadOnlySpan<object?> values)
    {
        using var statement = Database.Query(sql, values);
        statement.Step();
    }
}
