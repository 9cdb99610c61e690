using System.Text.Json.Nodes;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Mapping;

/// <summary>Words the summary of a run for the terminal.</summary>
internal static class MapText
{
    private static readonly (string Key, string Word)[] DecisionWords =
        [("person", "accepted or chosen"), ("rejected", "rejected"), ("deferred", "deferred"), ("reopened", "reopened"), ("without_record", "without a record")];

    public static string Closing(JsonObject summary, string folder)
    {
        var records = (long)summary["source"]!["records"]!;
        string Row(string table, string? detail) =>
            $"  {table,-12} {(long)summary["counts"]![table]!,11:N0} {100.0 * (long)summary["counts"]![table]! / Math.Max(1, records),5:0.0}%  {(detail is null ? "" : List(summary[detail]))}".TrimEnd();
        string Line(string label, string key) => List(summary[key]) is { Length: > 0 } counts ? $"{label}: {counts}.\n" : "";
        return $"""
            Mapped {Plural.Of(records, "source record")} against {Plural.Of((long)summary["target"]!["records"]!, "target record")}.
            {Row("one_to_one", null)}
            {Row("many_to_one", null)}
            {Row("one_to_many", "categories")}
            {Row("unmapped", "unmapped_reasons")}
            {Line("Conflicts", "conflicts")}{Line("Proposed for unmapped records", "proposals")}{Line("Changes since the last run", "changes")}{Decisions(summary["resolved"])}The results are in {folder}: start with report.html.
            """;
    }

    public static string Collection(JsonNode collection) =>
        $"{Plural.Of((long)collection["records"]!, "record")} from {collection["location"]}{((string?)collection["release"] is { Length: > 0 } release ? $", release of {release}" : "")}";

    /// <summary>The counts that are not zero, each with its name.</summary>
    public static string List(JsonNode? counts) =>
        string.Join(", ", (counts?.AsObject() ?? []).Where(count => (long)count.Value! > 0).Select(count => $"{(long)count.Value!:N0} {count.Key}"));

    private static string Decisions(JsonNode? resolved)
    {
        var counts = new JsonObject();
        foreach (var (key, word) in DecisionWords)
        {
            counts[word] = (long?)resolved?[key] ?? 0;
        }

        return List(counts) is { Length: > 0 } text ? $"Reviewers' decisions: {text}.\n" : "";
    }
}
