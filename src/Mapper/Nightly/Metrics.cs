using System.Globalization;
using System.Text;
using Mapper.Files;
using Mapper.Mapping;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>A text file for Prometheus: how the last run went, and the counts of the results that stand.</summary>
internal sealed class Metrics
{
    private readonly StringBuilder text = new();

    public void AddRun(int exitCode, DateTimeOffset ended, TimeSpan elapsed)
    {
        Gauge("exit_code", "The exit code of the last run; 0 if it finished.", exitCode);
        Gauge("run_timestamp_seconds", "When the last run ended.", ended.ToUnixTimeSeconds());
        Gauge("run_seconds", "How long the last run took.", elapsed.TotalSeconds);
    }

    /// <summary>Stages whose names start with the same word count as one.</summary>
    public void AddStages(IEnumerable<KeyValuePair<string, TimeSpan>> stages) =>
        Gauge("stage_seconds", "How long each stage of the last run took.", "stage", stages
            .GroupBy(stage => stage.Key.Split(' ')[0].ToLowerInvariant())
            .Select(same => (same.Key, same.Sum(stage => stage.Value.TotalSeconds))));

    public void AddResults(string? storePath, string? results, DateTimeOffset now)
    {
        using var store = File.Exists(storePath) ? Store.OpenToRead(storePath) : null;
        if (store is not null && results is not null && store.Sources.Of(results) is { } source)
        {
            store.Selected = source;
        }

        if (store?.Runs.Last is not { HasSummary: true } last)
        {
            return;
        }

        var summary = RunSummary.Of(last);
        Gauge("success_timestamp_seconds", "When the last finished run ended.", (last.Ended ?? last.Started).ToUnixTimeSeconds());
        Gauge("records", "Live records on each side.", "side", new NamedCounts { ["source"] = summary.Source.Records, ["target"] = summary.Target.Records });
        Gauge("rejected_rows", "Rows that could not be read.", summary.Rejected);
        Gauge("outcomes", "Source records in each table.", "table", summary.Outcomes.Tables);
        Gauge("changes", "Source records whose targets the last finished run changed.", "change", summary.Changes.ByName);
        Gauge("causes", "Records with several targets or a shared one, by cause.", "cause", summary.Outcomes.Causes);
        Gauge("unmapped", "Unmapped records, by reason.", "reason", summary.Outcomes.UnmappedReasons);
        Gauge("conflicts", "Links that other evidence contradicts.", "kind", summary.Outcomes.Conflicts);
        var open = new Outcomes(store, last).ReadNotable().LongCount(outcome => outcome is { Verdict: not null, Resolution: not { IsApplied: true } });
        Gauge("open_cases", "Source records in doubt, on which the last finished run applied no decision.", open);
        AddReleases(new() { ["source"] = ReleaseTime(summary.Source, store.Source), ["target"] = ReleaseTime(summary.Target, store.Target) }, now);
    }

    public void Save(string path) => OutputStream.Replace(path, stream => stream.Write(Encoding.UTF8.GetBytes(text.ToString())));

    /// <summary>Meta's dump does not tell its date, so the time of its newest file stands in. Null if that is not known either.</summary>
    private static DateTimeOffset? ReleaseTime(CollectionSummary told, StoredCollection stored) =>
        DateTimeOffset.TryParse(told.Release, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date)
            ? date
            : stored.Parts.Files().Keys.Max(file => StoredFile.TimeOf(file.Stamp.Split(' ')[0]));

    private void AddReleases(OrderedDictionary<string, DateTimeOffset?> sides, DateTimeOffset now)
    {
        var known = sides.Where(side => side.Value is not null).ToList();
        Gauge("release_timestamp_seconds", "When each side was released.", "side", known.Select(side => (side.Key, (double)side.Value!.Value.ToUnixTimeSeconds())));
        Gauge("release_age_seconds", "How old each side's release was when the last run ended.", "side", known.Select(side => (side.Key, (now - side.Value!.Value).TotalSeconds)));
    }

    private void Gauge(string name, string help, double value) => Gauge(name, help, label: null, [("", value)]);

    private void Gauge(string name, string help, string label, NamedCounts counts) => Gauge(name, help, label, counts.Select(count => (count.Key, (double)count.Value)));

    private void Gauge(string name, string help, string? label, IEnumerable<(string Key, double Value)> samples)
    {
        text.Append(CultureInfo.InvariantCulture, $"# HELP mapper_{name} {help}\n# TYPE mapper_{name} gauge\n");
        foreach (var (key, value) in samples)
        {
            text.Append(CultureInfo.InvariantCulture, $"mapper_{name}{(label is null ? "" : $"{{{label}=\"{key}\"}}")} {value:0.###}\n");
        }
    }
}
