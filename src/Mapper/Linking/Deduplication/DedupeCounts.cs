using System.Text.Json.Nodes;

namespace Mapper.Linking.Deduplication;

/// <summary>How many records one input gave.</summary>
internal sealed record InputCount(string Input, long Records);

/// <summary>The counts of a run of <c>dedupe</c>, and the names of the files that hold the kept records.</summary>
internal sealed record DedupeCounts(IReadOnlyList<InputCount> Inputs, long Compared, long Duplicates, long Doubtful, long Rejected, IReadOnlyList<string> Files)
{
    public long Records => Inputs.Sum(input => input.Records);

    public long Clusters => Records - Duplicates;

    public JsonObject ToJson() => new()
    {
        ["inputs"] = new JsonArray([.. Inputs.Select(input => new JsonObject { ["input"] = input.Input, ["records"] = input.Records })]),
        ["counts"] = new JsonObject
        {
            ["records"] = Records,
            ["compared"] = Compared,
            ["duplicates"] = Duplicates,
            ["clusters"] = Clusters,
            ["doubtful"] = Doubtful,
        },
        ["deduplicated"] = new JsonArray([.. Files.Select(name => (JsonNode)name)]),
    };
}
