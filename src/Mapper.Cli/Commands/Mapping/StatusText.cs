namespace Mapper.Cli.Commands.Mapping;

/// <summary>Words the status of a store. Its table fits 80 columns, with counts in the hundreds of millions.</summary>
internal static class StatusText
{
    public static string Describe(StoreStatus status)
    {
        if (status is { Shard: not null, Target: null })
        {
            return $"This is shard {status.Shard}, and it is finished. 'mapper merge' makes a store of all the shards.";
        }

        List<string> lines = [$"Source: {Side(status.Source)}", $"Target: {Side(status.Target)}", ""];
        if (status.Runs.Count > 0)
        {
            lines.AddRange([Row("Run", "Started (UTC)", "State", ["one_to_one", "many_to_one", "one_to_many", "unmapped"]), .. Rows(status.Runs), ""]);
        }

        if (status.Runs is [.., { State: "unended" } last])
        {
            lines.Add($"Run {last.Number} is still going, or was killed.");
        }

        lines.Add(status.LastFailure is { } failed ? $"The last failure was run {failed.Number}, at {Time(failed)}: {failed.Error}" : "No run has failed.");
        return string.Join('\n', lines);
    }

    private static string Side(CollectionSummary? collection) => collection is null ? "none yet" : MapText.Collection(collection);

    /// <summary>Below a run stands what was new in it.</summary>
    private static IEnumerable<string> Rows(IReadOnlyList<RunStatus> runs)
    {
        var lastRelease = "";
        foreach (var run in runs)
        {
            if (run.Summary is not { } summary)
            {
                yield return Row($"{run.Number}", Time(run), run.State, []);
                continue;
            }

            long[] counts = [summary.OneToOne, summary.ManyToOne, summary.OneToMany, summary.Unmapped];
            yield return Row($"{run.Number}", Time(run), run.State, counts.Select(count => $"{count:N0}"));

            List<string> news = [MapText.List(summary.Changes)];
            if (summary.Target.Release is { Length: > 0 } release && release != lastRelease)
            {
                news.Insert(0, $"release of {release}");
                lastRelease = release;
            }

            if (string.Join("; ", news.Where(text => text.Length > 0)) is { Length: > 0 } line)
            {
                yield return $"       {line}";
            }
        }
    }

    private static string Time(RunStatus run) => $"{run.Started:yyyy-MM-dd HH:mm}";

    private static string Row(string run, string started, string state, IEnumerable<string> counts) =>
        $"{run,4} {started,-16}  {state,-8}{string.Concat(counts.Select(count => $" {count,11}"))}".TrimEnd();
}
