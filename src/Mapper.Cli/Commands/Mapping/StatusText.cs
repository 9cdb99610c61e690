using System.Text.Json.Nodes;
using Mapper.Mapping;

namespace Mapper.Cli.Commands.Mapping;

/// <summary>Words the status of a store. Its table fits 80 columns, with counts in the hundreds of millions.</summary>
internal static class StatusText
{
    public static string Describe(JsonNode status)
    {
        if (status["shard"] is { } shard && status["target"] is null)
        {
            return $"This is shard {shard}, and it is finished. 'mapper merge' makes a store of all the shards.";
        }

        string Side(string name) => status[name] is { } collection ? MapText.Collection(collection) : "none yet";
        var failure = status["last_failure"] is { } failed ? $"The last failure was run {failed["run"]}, at {Time(failed)}: {failed["error"]}" : "No run has failed.";
        var runs = status["runs"]!.AsArray().OfType<JsonNode>().ToList();
        string[] table = runs.Count == 0 ? [] : [Row("Run", "Started (UTC)", "State", Outcome.Tables), .. Rows(runs), ""];
        string[] unended = runs is [.., var last] && $"{last["state"]}" == "unended" ? [$"Run {last["run"]} is still going, or was killed."] : [];
        return string.Join('\n', [$"Source: {Side("source")}", $"Target: {Side("target")}", "", .. table, .. unended, failure]);
    }

    /// <summary>Below a run stands what was new in it.</summary>
    private static IEnumerable<string> Rows(List<JsonNode> runs)
    {
        var lastRelease = "";
        foreach (var run in runs)
        {
            yield return Row($"{run["run"]}", Time(run), $"{run["state"]}", Outcome.Tables.Select(table => $"{(long?)run["counts"]?[table]:N0}"));
            List<string> news = [MapText.List(run["changes"])];
            if ($"{run["release"]}" is { Length: > 0 } release && release != lastRelease)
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

    private static string Time(JsonNode run) => $"{run["started"]}"[..16].Replace('T', ' ');

    private static string Row(string run, string started, string state, IEnumerable<string> counts) =>
        $"{run,4} {started,-16}  {state,-8}{string.Concat(counts.Select(count => $" {count,11}"))}".TrimEnd();
}
