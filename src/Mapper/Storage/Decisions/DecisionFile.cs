using Mapper.Jobs;

namespace Mapper.Storage.Decisions;

/// <summary>
/// Reviewers' decisions, which unlike the store cannot be rebuilt. Nothing in it is ever deleted, and a write is on the disk when it returns.
/// Any thread or process may use it. Until the first decision there is no file, and it reads as empty.
/// </summary>
internal sealed class DecisionFile(string path)
{
    public const string DefaultName = "decisions.db";

    private const string Columns = "d.verdict, d.choice, d.basis, d.reviewer, d.decided, d.reason";
    private const string Standings = $"SELECT s.kind, s.subject, s.revision, {Columns} FROM standing s LEFT JOIN decision d ON d.id = s.decision";
    private const string OneStanding = $"{Standings} WHERE s.kind = ?1 AND s.subject = ?2";

    public string Path => path;

    /// <summary>Grows with every act.</summary>
    public long Revision => Query("SELECT coalesce(max(revision), 0) FROM act", row => row.Number(0)).FirstOrDefault();

    /// <summary>The file that a user names, who may give the folder that holds it.</summary>
    public static DecisionFile Named(string location) => Directory.Exists(location) ? In(location) : new(location);

    public static DecisionFile In(string folder) => new(System.IO.Path.Combine(folder, DefaultName));

    public static DecisionFile Beside(string storePath) => In(System.IO.Path.GetDirectoryName(storePath) ?? "");

    /// <summary>The file that a run applies. It is checked now, so that a bad one fails before any long work.</summary>
    public static DecisionFile ForRun(string? named, DecisionFile usual, Job job)
    {
        var file = named is null ? usual : Named(named);
        if (named is not null && !File.Exists(file.Path))
        {
            job.Warn($"There is no decisions file at {file.Path}, so no decision is applied.");
        }

        _ = file.Revision;
        return file;
    }

    public Standing Find(string kind, string subject) =>
        Query(OneStanding, ReadStanding, kind, subject).FirstOrDefault() ?? new Standing(kind, subject, null, 0);

    /// <summary>The decisions in force, by kind and then in the byte order of their subjects.</summary>
    public IEnumerable<Decision> Current(string? kind = null) =>
        Query($"{Standings} WHERE {(kind is null ? "?1 IS NULL" : "s.kind = ?1")} ORDER BY s.kind, s.subject", ReadStanding, [kind]).Select(standing => standing.Decision).OfType<Decision>();

    /// <summary>The decisions in force that were recorded last.</summary>
    public IEnumerable<Decision> Latest(int count) =>
        Query($"{Standings} WHERE s.decision IS NOT NULL ORDER BY s.revision DESC LIMIT ?1", ReadStanding, count).Select(standing => standing.Decision!);

    /// <summary>The subjects that have changed since a revision.</summary>
    public IEnumerable<Standing> Since(long revision) => Query($"{Standings} WHERE s.revision > ?1 ORDER BY s.revision", ReadStanding, revision);

    /// <summary>Every decision ever made on a subject, the latest first.</summary>
    public IEnumerable<(Decision Decision, bool Undone)> History(string kind, string subject) => Query(
        $"SELECT d.kind, d.subject, a.undone, {Columns} FROM decision d JOIN act a USING (revision) WHERE d.kind = ?1 AND d.subject = ?2 ORDER BY d.id DESC",
        row => (ReadDecision(row)!, row.Number(2) != 0),
        kind,
        subject);

    /// <summary>The reviewer's latest act that can be undone, with its first decision.</summary>
    public (Act Act, Decision First)? LastAct(string reviewer) => Query<(Act, Decision)?>(
        $"""
        SELECT d.kind, d.subject, a.revision, {Columns}, a.size
        FROM (SELECT * FROM act WHERE reviewer = ?1 AND undone = 0 AND undoes IS NULL ORDER BY revision DESC LIMIT 1) a JOIN decision d USING (revision) LIMIT 1
        """,
        row => (new Act(row.Number(2), row.Number(9)), ReadDecision(row)!),
        reviewer).FirstOrDefault();

    /// <summary>Records decisions as one act: all of them, or none if reading them fails.</summary>
    /// <param name="reviewer">Who acts, and may undo it.</param>
    /// <param name="decisions">Read once, inside the transaction.</param>
    /// <param name="seen">The revision that the reviewer had in view. A subject that has changed since is skipped, not overwritten.</param>
    public Act Record(string reviewer, IEnumerable<Decision> decisions, long seen) => Record(reviewer, decisions, (_, standing) => standing.Revision <= seen);

    /// <summary>As the other overload, but <paramref name="allow"/> says whether a decision may replace what stands.</summary>
    public Act Record(string reviewer, IEnumerable<Decision> decisions, Func<Decision, Standing, bool> allow) => Write(reviewer, null, (database, revision) =>
    {
        long count = 0, skipped = 0;
        foreach (var decision in decisions)
        {
            var (kind, subject, verdict) = decision;
            var standing = database.Rows(ReadStanding, OneStanding, kind, subject).FirstOrDefault();
            if (!allow(decision, standing ?? new Standing(kind, subject, null, 0)))
            {
                skipped++;
                continue;
            }

            var when = new DateTimeOffset(DateTime.SpecifyKind(decision.When, DateTimeKind.Utc)).ToUnixTimeSeconds();
            database.Execute(
                """
                INSERT INTO decision
                VALUES (NULL, ?1, (SELECT decision FROM standing WHERE kind = ?2 AND subject = ?3), ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)
                """,
                revision, kind, subject, decision.VerdictName, decision.Choice, decision.Basis, decision.Reviewer, when, decision.Reason);
            database.Execute("INSERT OR REPLACE INTO standing VALUES (?1, ?2, last_insert_rowid(), ?3)", kind, subject, revision);
            count++;
        }

        return new Act(revision, count, skipped);
    });

    /// <summary>Puts back what stood before one of the reviewer's own acts, except where someone has decided since.</summary>
    public Act Undo(string reviewer, long act) => Write(reviewer, act, (database, revision) =>
    {
        var sizes = database.Rows(
            row => row.Number(0),
            "UPDATE act SET undone = 1 WHERE revision = ?1 AND reviewer = ?2 AND undone = 0 AND undoes IS NULL RETURNING size",
            act,
            reviewer);
        if (sizes is not [var size])
        {
            return new Act(0, 0);
        }

        var count = database.Execute(
            """
            UPDATE standing SET decision = d.previous, revision = ?2 FROM decision d
            WHERE d.revision = ?1 AND standing.kind = d.kind AND standing.subject = d.subject AND standing.decision = d.id
            """,
            act,
            revision);
        return new Act(revision, count, size - count);
    });

    private static Standing ReadStanding(Statement row) => new(row.Text(0), row.Text(1), ReadDecision(row), row.Number(2));

    private static Decision? ReadDecision(Statement row) => row.IsNull(3) ? null : new(row.Text(0), row.Text(1), Decision.ParseVerdict(row.Text(3))!.Value)
    {
        Choice = row.Text(4),
        Basis = row.Text(5),
        Reviewer = row.Text(6),
        When = DateTime.UnixEpoch.AddSeconds(row.Number(7)),
        Reason = row.Text(8),
    };

    private IEnumerable<T> Query<T>(string sql, Func<Statement, T> read, params object?[] values)
    {
        using var database = DecisionDatabase.OpenToRead(path);
        foreach (var row in database?.Stream(read, sql, values) ?? [])
        {
            yield return row;
        }
    }

    private Act Write(string reviewer, long? undoes, Func<Database, long, Act> change)
    {
        using var database = DecisionDatabase.OpenToWrite(path);
        database.Execute("INSERT INTO act VALUES (NULL, ?1, unixepoch(), 0, ?2, 0)", reviewer, undoes);
        var act = change(database, database.LastRowId);
        if (act.Revision == 0 || (act.Count == 0 && undoes is null))
        {
            return act with { Revision = 0 };
        }

        database.Execute("UPDATE act SET size = ?2 WHERE revision = ?1", act.Revision, act.Count);
        database.Script("COMMIT");
        return act;
    }
}
