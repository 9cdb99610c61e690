using System.Text.Json.Nodes;

namespace Mapper.Exports;

/// <summary>The counts of an export to Meta. The reasons are in alphabetical order.</summary>
internal sealed record MetaExportCounts(
    long Ids, IReadOnlyDictionary<string, long> LeftOut, IReadOnlyDictionary<string, long> StaleReasons, long MergedRecords, long Merges)
{
    public long Stale => StaleReasons.Values.Sum();

    public JsonObject ToJson() => new()
    {
        ["ids"] = Ids,
        ["left_out"] = NamedCounts.ToJson(LeftOut),
        ["stale"] = Stale,
        ["stale_reasons"] = NamedCounts.ToJson(StaleReasons),
        ["merged_records"] = MergedRecords,
        ["merges"] = Merges,
    };
}

/// <summary>The rows of a mapping set, by what they state.</summary>
internal sealed class SssomCounts
{
    public long SameAs { get; set; }

    public long CrossReferences { get; set; }

    public long Rejected { get; set; }

    public long Mappings => SameAs + CrossReferences + Rejected;

    public JsonObject ToJson(string results) => new()
    {
        ["results"] = results,
        ["mappings"] = Mappings,
        ["counts"] = new JsonObject { ["cross_reference"] = CrossReferences, ["rejected"] = Rejected, ["same_as"] = SameAs },
    };
}

/// <summary>The rows of each table that was written as Parquet.</summary>
internal sealed record ParquetCounts(IReadOnlyDictionary<string, long> Rows)
{
    public JsonObject ToJson(string results) => new() { ["results"] = results, ["counts"] = NamedCounts.ToJson(Rows) };
}

file static class NamedCounts
{
    public static JsonObject ToJson(IReadOnlyDictionary<string, long> counts) =>
        new(counts.Select(count => KeyValuePair.Create(count.Key, (JsonNode?)count.Value)));
}
