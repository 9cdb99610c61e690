using System.Globalization;
using Mapper.Files;

namespace Mapper.Storage;

/// <summary>One run of <c>map</c> or <c>rollback</c> on a store.</summary>
/// <param name="Id">Counts from 1, over all the store's sources.</param>
/// <param name="State"><c>running</c>, <c>publishing</c>, <c>finished</c>, <c>failed</c>, or <c>stopped</c> on request.</param>
/// <param name="Started">In UTC.</param>
/// <param name="Folder">Where its results went.</param>
internal sealed record Run(long Id, string State, DateTimeOffset Started, string Folder)
{
    /// <summary>Null while it runs, and if it was killed.</summary>
    public DateTimeOffset? Ended { get; init; }

    /// <summary>Why it failed.</summary>
    public string Error { get; init; } = "";

    /// <summary>Stands for everything that its outcomes depend on.</summary>
    public string Fingerprint { get; init; } = "";

    /// <summary>Names its outcomes and placeholders. Runs that changed neither share the name.</summary>
    public string Outcomes { get; init; } = "";

    /// <summary>Its <c>summary.json</c>; empty if it did not finish, or if that was damaged and has been given up.</summary>
    public string SummaryJson { get; init; } = "";

    /// <summary>The counts that the next run adjusts, beyond those in the summary.</summary>
    public string Tallies { get; init; } = "";

    /// <summary>A line for each file that it published, to tell later whether that is still there unchanged.</summary>
    public string Stamps { get; init; } = "";

    /// <summary>What to throw at whoever needs its summary, if that fails its checksum.</summary>
    public MapperException? Damage { get; init; }

    /// <summary>The store that it was read from.</summary>
    public string StorePath { get; init; } = "";

    /// <summary>Whether its summary is as format 1 kept it, with no checksum.</summary>
    public bool IsFromFormat1 { get; init; }

    public bool HasSummary => SummaryJson.Length > 0 || Damage is not null;

    /// <summary>The name of the sorted table of placeholders that goes with some outcomes.</summary>
    public static string PlaceholdersOf(string outcomes) => $"{outcomes} placeholders";

    public static string StampOf(string path) => $"{Path.GetFileName(path)} {StoredFile.StampOf(path)}";

    /// <summary>Whether a file in a folder is still the very one that this run published.</summary>
    public bool Published(string folder, string name) => Stamps.Split('\n').Contains(StampOf(Path.Combine(folder, name)));
}

/// <summary>
/// The runs of one source. A run is finished at the instant its files are swapped into the result folder.
/// It notes beforehand what those files are, so that after a kill the folder tells whether that instant came.
/// </summary>
internal sealed class RunHistory(Store store, int source)
{
    public const string Finished = "finished";
    public const string Failed = "failed";
    public const string Stopped = "stopped";

    /// <summary>No basis gives a rollback's outcomes, so the next night matches everything again.</summary>
    public const string RollbackFingerprint = "rollback";

    private const string Publishing = "publishing";

    /// <summary>The run whose results stand; null before the first.</summary>
    public Run? Last => Read("state IN ('finished', 'publishing') ORDER BY id DESC LIMIT 2").Find(run => run.State == Finished);

    /// <summary>The last run that matched the records, which a rollback leaves as they are.</summary>
    public Run? LastMatched =>
        Read("state IN ('finished', 'publishing') AND fingerprint IS NOT ? ORDER BY id DESC LIMIT 2", RollbackFingerprint).Find(run => run.State == Finished) ?? Last;

    public Run? LastFailure => Read("state = 'failed' ORDER BY id DESC LIMIT 1").FirstOrDefault();

    /// <summary>The latest runs, oldest first.</summary>
    public List<Run> Latest(int count) => [.. Read("1 ORDER BY id DESC LIMIT ?", count).AsEnumerable().Reverse()];

    public Run? Find(long id) => Read("id = ?", id).FirstOrDefault();

    /// <summary>The runs after one, up to and with another, whether or not they finished.</summary>
    public List<Run> Between(long after, long upTo) => Read("id > ? AND id <= ? ORDER BY id", after, upTo);

    /// <summary>The finished run that a user names: by its number, or as the last that started by the end of a date, in UTC.</summary>
    public Run Resolve(string text)
    {
        var run = long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? Numbered(number) : Dated(text);
        var first = store.Format == 1 ? Last!.Id : store.History.FirstRun;
        if (run.Id < first)
        {
            throw new MapperException($"The history in {store.Path} starts at run {first}, so the results of run {run.Id} are gone: name a later run.");
        }

        return run;
    }

    /// <summary>Closes the books on a run that was killed, and opens a new one.</summary>
    public Run Start(DateTimeOffset now, string folder)
    {
        foreach (var killed in Read("state IN ('running', 'publishing')"))
        {
            End(killed.State == Finished ? killed : killed with { State = Failed, Error = "The run was killed before its end." });
        }

        const string Insert = "INSERT INTO run (state, started, folder, source) VALUES ('running', ?, ?, ?) RETURNING id";
        return Find(store.Database.Number(Insert, now.ToString("O"), Path.GetFullPath(folder), source))!;
    }

    /// <summary>Notes what the run is about to publish.</summary>
    public void Announce(Run run) => Save(run with { State = Publishing });

    public void End(Run run)
    {
        Save(run.State == Finished ? run : run with { SummaryJson = "", Tallies = "", Stamps = "" });
        store.Database.Execute("UPDATE run SET stamps = '' WHERE source = ? AND id < ? AND stamps <> ''", source, Last?.Id ?? 0);
    }

    /// <summary>Gives up a run's summary. The run, and its links, stay.</summary>
    public void ForgetSummary(Run run) => Save(run with { SummaryJson = "", Tallies = "", Fingerprint = "", Damage = null });

    /// <summary>Stores a run with the checksum of its counts.</summary>
    public void Save(Run run)
    {
        if (run.Damage is not null)
        {
            throw run.Damage;
        }

        store.Database.Execute(
            "UPDATE run SET state = ?, ended = ?, error = ?, fingerprint = ?, outcomes = ?, summary = ?, tallies = ?, seal = ?, stamps = ? WHERE id = ?",
            run.State, run.Ended?.ToString("O"), run.Error, run.Fingerprint, run.Outcomes, run.SummaryJson, run.Tallies, SealOf(run), run.Stamps, run.Id);
    }

    private static string SealOf(Run run) => Fingerprint.Of(run.SummaryJson, run.Tallies, run.Fingerprint, run.Outcomes);

    private Run Numbered(long number)
    {
        var run = Find(number) ?? throw MapperException.Usage($"These results have no run {number}: 'mapper status' lists their runs.");
        return run.State == Finished ? run : throw MapperException.Usage($"Run {number} did not finish, and so has no results: 'mapper status' lists the runs.");
    }

    private Run Dated(string text)
    {
        if (!DateOnly.TryParseExact(text, "yyyy-MM-dd", out var day))
        {
            throw MapperException.Usage($"{MapperException.Quote(text)} names no run: give its number, or a date such as 2026-10-14.");
        }

        return Read("state IN ('finished', 'publishing') AND substr(started, 1, 10) <= ? ORDER BY id DESC LIMIT 2", $"{day:yyyy-MM-dd}").Find(run => run.State == Finished)
            ?? throw MapperException.Usage($"No run had finished by {text}: 'mapper status' lists the runs.");
    }

    private List<Run> Read(string condition, params ReadOnlySpan<object?> values)
    {
        var from = store.Format == 1 ? "NULL, NULL FROM run WHERE" : $"tallies, seal FROM run WHERE source = {source} AND";
        var runs = store.Database.Rows(ReadRun, $"SELECT id, state, started, folder, ended, error, fingerprint, outcomes, summary, stamps, {from} {condition}", values);
        return runs.ConvertAll(run => run.State == Publishing && run.Published(run.Folder, ResultFolder.SummaryName) ? run with { State = Finished } : run);
    }

    private Run ReadRun(Statement row)
    {
        var run = new Run(row.Number(0), row.Text(1), Time(row.Text(2)) ?? DateTimeOffset.UnixEpoch, row.Text(3))
        {
            Ended = Time(row.Text(4)),
            Error = row.Text(5),
            Fingerprint = row.Text(6),
            Outcomes = row.Text(7),
            SummaryJson = row.Text(8),
            Stamps = row.Text(9),
            Tallies = row.Text(10),
            StorePath = store.Path,
            IsFromFormat1 = row.IsNull(11) && !row.Bytes(8).IsEmpty,
        };
        var isWhole = row.IsNull(11) || row.Text(11) == SealOf(run);
        return isWhole ? run : run with { Damage = store.Database.Damaged($"the summary of run {run.Id} fails its checksum") };
    }

    private static DateTimeOffset? Time(string text) => DateTimeOffset.TryParseExact(text, "O", null, DateTimeStyles.None, out var time) ? time : null;
}
