using Mapper.Jobs;

namespace Mapper.Cli.Commands.Mapping;

/// <summary>Words the summary of a run for the terminal.</summary>
internal static class MapText
{
    public static string Closing(MapSummary summary, string folder)
    {
        var records = summary.Source.Records;
        string Row(string table, long rows, string detail = "") => $"  {table,-12} {rows,11:N0} {100.0 * rows / Math.Max(1, records),5:0.0}%  {detail}".TrimEnd();
        string[] lines =
        [
            $"Mapped {Plural.Of(records, "source record")} against {Plural.Of(summary.Target.Records, "target record")}.",
            Row("one_to_one", summary.OneToOne),
            Row("many_to_one", summary.ManyToOne),
            Row("one_to_many", summary.OneToMany, List(summary.Categories)),
            Row("unmapped", summary.Unmapped, List(summary.UnmappedReasons)),
            .. Line("Conflicts", List(summary.Conflicts)),
            .. Line("Proposed for unmapped records", summary.Proposals is { } proposals ? List(proposals) : ""),
            .. Line("Changes since the last run", List(summary.Changes)),
            .. Line("Reviewers' decisions", List(summary.Resolved)),
            $"The results are in {folder}: start with report.html.",
        ];
        return string.Join('\n', lines);
    }

    public static string Closing(IndexSummary summary, string store) => summary.Target is { } target
        ? $"{store} holds {Collection(target)}."
        : $"Shard {summary.Shard} is in {store}, with {summary.ShardFiles} of the files.";

    public static string Collection(CollectionSummary collection) =>
        $"{Plural.Of(collection.Records, "record")} from {collection.Location}{(collection.Release.Length > 0 ? $", release of {collection.Release}" : "")}";

    public static string List(ChangeCounts changes) =>
        List([new("added", changes.Added), new("removed", changes.Removed), new("merged", changes.Merged), new("changed", changes.Changed)]);

    private static string List(ProposalCounts proposals) =>
        List([new("records", proposals.Records), new("links", proposals.Links), new("doubtful", proposals.Doubtful)]);

    private static string List(ResolvedCounts resolved) => List(
    [
        new("accepted or chosen", resolved.ByPerson),
        new("rejected", resolved.Rejected),
        new("deferred", resolved.Deferred),
        new("reopened", resolved.Reopened),
        new("without a record", resolved.WithoutRecord),
    ]);

    /// <summary>The counts that are not zero, each with its name.</summary>
    private static string List(IEnumerable<KeyValuePair<string, long>> counts) =>
        string.Join(", ", counts.Where(count => count.Value > 0).Select(count => $"{count.Value:N0} {count.Key}"));

    private static string[] Line(string label, string counts) => counts.Length > 0 ? [$"{label}: {counts}."] : [];
}
