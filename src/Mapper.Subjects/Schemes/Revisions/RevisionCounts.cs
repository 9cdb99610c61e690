using System.Text.Json.Nodes;

namespace Mapper.Subjects.Schemes.Revisions;

/// <summary>The size of a new version of a scheme, the decisions that made it, and the loose ends that they leave.</summary>
internal sealed record RevisionCounts(string Scheme, int Topics, int Decisions, int Problems)
{
    public JsonObject ToJson() => new()
    {
        ["scheme"] = Scheme,
        ["counts"] = new JsonObject { ["topics"] = Topics, ["decisions"] = Decisions, ["problems"] = Problems },
    };
}
