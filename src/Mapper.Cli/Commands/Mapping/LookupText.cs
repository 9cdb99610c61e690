using System.Text.Json.Nodes;

namespace Mapper.Cli.Commands.Mapping;

/// <summary>Words the answer to a lookup for the terminal.</summary>
internal static class LookupText
{
    public static string Describe(JsonNode answer)
    {
        var records = answer["records"]!.AsArray().OfType<JsonNode>().ToList();
        if (records.Count == 0)
        {
            return List(answer["read_as"], " or ") is { Length: > 0 } pids ? $"{answer["query"]}\n  No record has {pids}."
                : $"{answer["query"]}\n  This is no identifier that Mapper knows, and no record's ID.";
        }

        var outcomes = records.SelectMany(record => record["outcomes"]!.AsArray().OfType<JsonNode>()).DistinctBy(outcome => (string?)outcome["source_id"]);
        return string.Join('\n', [$"{answer["query"]}", .. records.SelectMany(Record), .. outcomes.SelectMany(Outcome)]);
    }

    private static IEnumerable<string> Record(JsonNode record)
    {
        var foundBy = $"{record["found_by"]}";
        yield return $"  {record["side"]} {record["id"]}{(foundBy.Length > 0 ? $" ({foundBy})" : "")}";
        if (!(bool)record["live"]!)
        {
            yield break;
        }

        yield return $"    {Join(", ", $"{record["title"]}".ReplaceLineEndings(" "), $"{record["first_author"]}", $"{record["year"]}", $"{record["type"]}")}";
        var pids = Join("; ", List(record["pids"]), Labelled("in locations:", List(record["location_pids"])), Labelled("unusable:", List(record["unusable_pids"])));
        yield return $"    {(pids.Length > 0 ? pids : "no PIDs")}";
        if (record["outcomes"]!.AsArray().Count == 0)
        {
            yield return (string?)record["side"] == "target" ? "    No source record maps to it." : "    It is in no result yet.";
        }
    }

    private static IEnumerable<string> Outcome(JsonNode outcome)
    {
        yield return $"{outcome["reason"]}" is { Length: > 0 } reason ? $"  {outcome["source_id"]} is unmapped: {reason}"
            : $"  {outcome["source_id"]} -> {List(outcome["target_ids"])}: {outcome["table"]}, matched by {outcome["matched_by"]} ({List(outcome["shared_pids"])})";
        string[] details =
        [
            Join(", ", Labelled("category", $"{outcome["category"]}"), Labelled("cause", $"{outcome["cause"]}"), Labelled("suggested target", $"{outcome["suggested_target_id"]}")),
            $"{outcome["evidence"]}",
            Labelled("Conflict:", List(outcome["conflicts"])),
            $"Last changed in run {outcome["changed_in_run"]}, on {outcome["changed_on"]}.",
            outcome["decision"] is { } decision ? Decision(decision) : "",
        ];
        foreach (var detail in details.Where(detail => detail.Length > 0))
        {
            yield return $"    {detail}";
        }
    }

    private static string Decision(JsonNode decision)
    {
        var what = (string?)decision["verdict"] switch { "accept" => $"accepted {decision["choice"]}", "choose" => $"chose {decision["choice"]}", "reject" => "rejected every target", _ => "deferred it" };
        var why = $"{decision["reason"]}".ReplaceLineEndings(" ") is { Length: > 0 } reason ? $" ({reason})" : "";
        var lapsed = (bool)decision["reopened"]! ? " The evidence has changed since, so this is not applied." : "";
        return $"Review: {decision["reviewer"]} {what} on {$"{decision["decided_at"]}"[..10]}{why}.{lapsed}";
    }

    private static string List(JsonNode? items, string separator = " ") => string.Join(separator, items!.AsArray());

    private static string Labelled(string label, string text) => text.Length > 0 ? $"{label} {text}" : "";

    private static string Join(string separator, params string[] texts) => string.Join(separator, texts.Where(text => text.Length > 0));
}
