using System.Text.Json.Nodes;
using Mapper.Mapping;

namespace Mapper;

/// <summary>How many source records have other targets than in the run before.</summary>
public sealed class ChangeCounts
{
    internal ChangeCounts()
    {
    }

    /// <summary>Records that had no target.</summary>
    public long Added { get; internal set; }

    /// <summary>Records that have none now, or are gone.</summary>
    public long Removed { get; internal set; }

    /// <summary>Records whose old targets were merged into the new ones.</summary>
    public long Merged { get; internal set; }

    /// <summary>Any others.</summary>
    public long Changed { get; internal set; }

    /// <summary>By the names in <c>changes.csv</c>.</summary>
    internal NamedCounts ByName => new() { ["added"] = Added, ["removed"] = Removed, ["merged"] = Merged, ["changed"] = Changed };

    internal void Add(string change)
    {
        Added += change == "added" ? 1 : 0;
        Removed += change == "removed" ? 1 : 0;
        Merged += change == "merged" ? 1 : 0;
        Changed += change == "changed" ? 1 : 0;
    }

    internal static ChangeCounts Parse(JsonNode json) =>
        new() { Added = (long)json["added"]!, Removed = (long)json["removed"]!, Merged = (long)json["merged"]!, Changed = (long)json["changed"]! };
}
