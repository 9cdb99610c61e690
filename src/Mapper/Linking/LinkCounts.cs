using System.Text.Json.Nodes;

namespace Mapper.Linking;

/// <summary>The counts of a run of <c>link</c>.</summary>
internal sealed record LinkCounts(long SourceRecords, long TargetRecords, long Compared, long Links, long LinkedSources, long Doubtful, long Rejected)
{
    public JsonObject ToJson(LinkOptions options) => new()
    {
        ["source"] = options.Source,
        ["target"] = options.Target,
        ["one_to_one"] = options.OneToOne,
        ["counts"] = new JsonObject
        {
            ["source_records"] = SourceRecords,
            ["target_records"] = TargetRecords,
            ["compared"] = Compared,
            ["links"] = Links,
            ["linked_sources"] = LinkedSources,
            ["doubtful"] = Doubtful,
        },
    };
}
