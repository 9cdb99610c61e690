using Mapper.Jobs;
using Mapper.Mapping.History;
using Mapper.Storage;

namespace Mapper.Nightly.Checking;

/// <summary>Writes the selected source's damaged history tables again from what each run replaced, as far back as that is whole.</summary>
internal sealed class HistoryRepair(Store store, BlockScan scan, Job job)
{
    private const string LostReason = "the reason was lost to damage";

    private Database Database => store.Database;

    public void Run()
    {
        foreach (var run in store.Runs.Between(0, long.MaxValue))
        {
            var placeholders = Storage.Run.PlaceholdersOf(run.Outcomes);
            if (scan.IsBroken(placeholders))
            {
                job.Warn($"The placeholders of run {run.Id:@Run} are damaged, and it will list none.");
                store.Table(placeholders).Clear();
            }

            if (scan.IsBroken(store.History.Replaced(run.Id).Name))
            {
                GiveUpBefore(run.Id);
            }
        }

        var damaged = HistoryCheck.RunsWithDamagedChanges(store);
        var check = HistoryCheck.Of(store, job);
        if (check.Unexplained.Except(damaged).ToList() is [.., var unexplained])
        {
            GiveUpBefore(unexplained);
            check = HistoryCheck.Of(store, job);
        }

        if (damaged.Count > 0)
        {
            RewriteChanges(damaged);
        }

        if (!check.CasesAgree)
        {
            RewriteCases();
        }
    }

    /// <summary>Moves the start of the history to a run. The changes of earlier runs stay, for SQL and for the stories of records.</summary>
    public void StartAt(long run)
    {
        store.History.FirstRun = Math.Max(store.History.FirstRun, run);
        store.Runs.Between(0, run).ForEach(earlier => store.History.Replaced(earlier.Id).Clear());
    }

    private void GiveUpBefore(long run)
    {
        if (run > store.History.FirstRun)
        {
            job.Warn($"What run {run:@Run} replaced is damaged, so the history now starts at that run: earlier ones can no longer be exported, "
                + $"compared or rolled back to. Their changes stay in link_changes.");
        }

        StartAt(run);
    }

    private void RewriteChanges(List<long> runs)
    {
        var replay = new HistoryReplay(store, job);
        var listed = string.Join(", ", runs);
        Database.Script($"""
            DELETE FROM link_changes WHERE run NOT IN (SELECT id FROM run);
            DELETE FROM resolved_changes WHERE run NOT IN (SELECT id FROM run);
            CREATE TEMP TABLE former (kind, run, source_id, change, why, PRIMARY KEY (kind, run, source_id));
            INSERT OR IGNORE INTO former SELECT 'link', run, source_id, change, why FROM link_changes WHERE run IN ({listed});
            INSERT OR IGNORE INTO former SELECT 'resolved', run, source_id, '', why FROM resolved_changes WHERE run IN ({listed});
            """);
        runs.ForEach(store.History.ForgetChanges);
        replay.Run(
            change =>
            {
                if (runs.Contains(change.Run))
                {
                    Rewrite(change);
                }
            },
            wasCase: (_, _) => { });
        Database.Script("DROP TABLE former");
        foreach (var run in runs)
        {
            store.History.Seal(run);
            if (run > replay.Start)
            {
                job.Warn($"The changes of run {run:@Run} were damaged, and are worked out again. Their reasons are kept as found, and one may be garbled.");
            }
            else
            {
                job.Warn($"The changes of run {run:@Run} were damaged, and are given up, since the history has no run before it to work them out from.");
            }
        }
    }

    private void Rewrite(ReplayedChange change)
    {
        string? Former(string column, string kind) => Database.Rows(
            row => row.Text(0), $"SELECT {column} FROM former WHERE kind = ? AND run = ? AND source_id = ?", kind, change.Run, change.SourceId).FirstOrDefault();

        if (LinkChange.Kind(change.Before, change.After, store.Target) is { } kind)
        {
            // Today's list of merges may not be that night's.
            var former = Former("change", "link");
            if (kind is "merged" or "changed" && former is "merged" or "changed")
            {
                kind = former;
            }

            store.History.Add(new LinkChangeRow(change.Run, change.SourceId, kind, change.OldTargetIds, change.NewTargetIds, Former("why", "link") ?? LostReason));
        }

        if (change.OldResolved != change.NewResolved)
        {
            store.History.Add(new ResolvedChangeRow(change.Run, change.SourceId, change.OldResolved, change.NewResolved, Former("why", "resolved") ?? LostReason));
        }
    }

    /// <summary>When a case opened is known only from its row, if that was before the history's start.</summary>
    private void RewriteCases()
    {
        job.Warn("The list of when cases opened and closed was damaged, and is worked out again.");
        var replay = new HistoryReplay(store, job);
        var owner = store.Source.Number;
        var replayed = $"owner = {owner} AND (closed_run IS NULL OR closed_run > {replay.Start})";
        Database.Script($"""
            CREATE TEMP TABLE former_case (source_id PRIMARY KEY, opened_run);
            INSERT INTO former_case SELECT source_id, min(opened_run) FROM case_span WHERE {replayed} AND opened_run BETWEEN 1 AND {replay.Start} GROUP BY 1;
            DELETE FROM case_span WHERE ({replayed}) OR owner NOT IN (SELECT number FROM source);
            """);
        const string Insert = """
            INSERT OR REPLACE INTO case_span
            VALUES (?1, ?2, coalesce((SELECT opened_run FROM former_case WHERE source_id = ?1 AND ?3 = ?6), ?3), ?4, ?5)
            """;
        replay.Run(changed: _ => { }, (id, span) => Database.Execute(Insert, id, owner, span.OpenedRun, span.ClosedRun, span.Cause, replay.Start));
        Database.Script("DROP TABLE former_case");
    }
}
