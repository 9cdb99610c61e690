using Mapper.Files;

namespace Mapper.Storage;

/// <summary>One run of <c>map</c> on a store.</summary>
/// <param name="Id">Counts from 1.</param>
/// <param name="State"><c>running</c>, <c>publishing</c>, <c>finished</c>, <c>failed</c>, or <c>stopped</c> on request.</param>
/// <param name="Started">In UTC.</param>
/// <param name="Ended">Null while it runs, and if it was killed.</param>
/// <param name="Error">Why it failed.</param>
/// <param name="Folder">Where its results went.</param>
/// <param name="Fingerprint">Stands for everything that its links depend on.</param>
/// <param name="Outcomes">The name of the sorted table of its outcomes. Only the last finished run's is kept.</param>
/// <param name="SummaryJson">Its <c>summary.json</c>.</param>
/// <param name="Stamps">A line for each file that it published, to tell later whether that is still there unchanged.</param>
internal sealed record Run(
    long Id, string State, DateTimeOffset Started, DateTimeOffset? Ended, string Error,
    string Folder, string Fingerprint, string Outcomes, string SummaryJson, string Stamps)
{
    /// <summary>The name of the sorted table of placeholders that goes with a table of outcomes.</summary>
    public static string PlaceholdersOf(string outcomes) => $"{outcomes} placeholders";

    public static string StampOf(string path) => $"{Path.GetFileName(path)} {StoredFile.StampOf(path)}";

    /// <summary>Whether a file in a folder is still the very one that this run published.</summary>
    public bool Published(string folder, string name) => Stamps.Split('\n').Contains(StampOf(Path.Combine(folder, name)));
}

/// <summary>
/// The runs on a store. A run is finished at the instant its files are swapped into the result folder.
/// It notes beforehand what those files are, so that after a kill the folder tells whether that instant came.
/// </summary>
internal sealed class RunHistory(Store store)
{
    public const string Finished = "finished";
    public const string Failed = "failed";
    public const string Stopped = "stopped";

    private const string Publishing = "publishing";
    private const string Select = "SELECT id, state, started, ended, error, folder, fingerprint, outcomes, summary, stamps FROM run";

    /// <summary>The run whose results stand; null before the first.</summary>
    public Run? Last => Read($"{Select} WHERE state IN ('finished', 'publishing') ORDER BY id DESC LIMIT 2").Find(run => run.State == Finished);

    /// <summary>The latest runs, oldest first.</summary>
    public List<Run> Latest(int count) => [.. Read($"{Select} ORDER BY id DESC LIMIT ?", count).AsEnumerable().Reverse()];

    public Run? LastFailure => Read($"{Select} WHERE state = 'failed' ORDER BY id DESC LIMIT 1").FirstOrDefault();

    public Run? Find(long id) => Read($"{Select} WHERE id = ?", id).FirstOrDefault();

    /// <summary>Closes the books on a run that was killed, and opens a new one.</summary>
    public Run Start(DateTimeOffset now, string folder)
    {
        foreach (var killed in Read($"{Select} WHERE state IN ('running', 'publishing')"))
        {
            End(killed.State == Finished ? killed : killed with { State = Failed, Error = "The run was killed before its end." });
        }

        return Find(store.Database.Number("INSERT INTO run (state, started, folder) VALUES ('running', ?, ?) RETURNING id", now.ToString("O"), Path.GetFullPath(folder)))!;
    }

    /// <summary>Notes what the run is about to publish.</summary>
    public void Announce(Run run) => Save(run with { State = Publishing });

    /// <summary>Records the end of a run, and drops the outcomes that no longer stand.</summary>
    public void End(Run run)
    {
        Save(run);
        foreach (var table in store.Database.Rows(row => row.Text(0), "SELECT DISTINCT outcomes FROM run WHERE outcomes NOT IN ('', ?)", Last?.Outcomes ?? ""))
        {
            store.Table(table).Clear();
            store.Table(Run.PlaceholdersOf(table)).Clear();
            store.Database.Execute("UPDATE run SET outcomes = '', stamps = '' WHERE outcomes = ?", table);
        }
    }

    private void Save(Run run) => store.Database.Execute(
        "UPDATE run SET state = ?, ended = ?, error = ?, fingerprint = ?, outcomes = ?, summary = ?, stamps = ? WHERE id = ?",
        run.State, run.Ended?.ToString("O"), run.Error, run.Fingerprint, run.Outcomes, run.State is Failed or Stopped ? "" : run.SummaryJson, run.Stamps, run.Id);

    private List<Run> Read(string sql, params ReadOnlySpan<object?> values) => store.Database.Rows(
        row => new Run(row.Number(0), row.Text(1), Time(row.Text(2))!.Value, Time(row.Text(3)), row.Text(4), row.Text(5), row.Text(6), row.Text(7), row.Text(8), row.Text(9)),
        sql,
        values).ConvertAll(run => run.State == Publishing && run.Published(run.Folder, ResultFolder.SummaryName) ? run with { State = Finished } : run);

    private static DateTimeOffset? Time(string text) => text.Length == 0 ? null : DateTimeOffset.ParseExact(text, "O", null);
}
