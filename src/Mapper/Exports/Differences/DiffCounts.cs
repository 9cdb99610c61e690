using System.Text.Json.Nodes;

namespace Mapper.Exports.Differences;

/// <summary>The runs that a difference leads from and to. Run 0 stands for the time before the first, when there were no links.</summary>
internal sealed record RunPair(long From, long To);

/// <summary>How many source records have other computed targets, and how many another resolved one.</summary>
internal sealed record DiffCounts(RunPair Runs, ChangeCounts Changes, long ResolvedChanges)
{
    public JsonObject ToJson() => new()
    {
        ["from"] = Runs.From,
        ["to"] = Runs.To,
        ["changes"] = Changes.ByName.ToJson(),
        ["resolved_changes"] = ResolvedChanges,
    };
}
