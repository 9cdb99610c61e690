using System.Text.Json.Nodes;

namespace Mapper;

/// <summary>The targets that were proposed for unmapped records, by their metadata.</summary>
public sealed class ProposalCounts
{
    internal ProposalCounts(long records, long links, long doubtful)
    {
        Records = records;
        Links = links;
        Doubtful = doubtful;
    }

    /// <summary>Unmapped records that have a proposal.</summary>
    public long Records { get; }

    /// <summary>The rows of <c>proposals.csv</c>.</summary>
    public long Links { get; }

    /// <summary>The rows of <c>proposals_doubtful.csv</c>.</summary>
    public long Doubtful { get; }

    internal static ProposalCounts Parse(JsonNode json) => new((long)json["records"]!, (long)json["links"]!, (long)json["doubtful"]!);

    internal JsonObject ToJson() => new() { ["records"] = Records, ["links"] = Links, ["doubtful"] = Doubtful };
}
