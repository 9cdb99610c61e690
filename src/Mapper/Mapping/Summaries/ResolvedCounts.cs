using System.Text.Json.Nodes;

namespace Mapper;

/// <summary>What chose each record's best target in <c>resolved.csv</c>, and what became of the reviewers' decisions.</summary>
public sealed class ResolvedCounts
{
    internal ResolvedCounts()
    {
    }

    /// <summary>Records with one target.</summary>
    public long ByPid { get; internal set; }

    /// <summary>Records with several targets, of which a rule suggests one.</summary>
    public long ByRule { get; internal set; }

    /// <summary>Records whose target a reviewer accepted or chose.</summary>
    public long ByPerson { get; internal set; }

    /// <summary>Records whose targets a reviewer rejected.</summary>
    public long Rejected { get; internal set; }

    /// <summary>Records with several targets, no suggestion and no decision.</summary>
    public long Undecided { get; internal set; }

    /// <summary>Decisions that were put off.</summary>
    public long Deferred { get; internal set; }

    /// <summary>Decisions that are not applied, since the evidence has changed.</summary>
    public long Reopened { get; internal set; }

    /// <summary>Decisions on records that the source does not have.</summary>
    public long WithoutRecord { get; internal set; }

    internal long Applied => ByPerson + Rejected;

    internal static ResolvedCounts Parse(JsonNode json) => new()
    {
        ByPid = (long)json["pid"]!,
        ByRule = (long)json["rule"]!,
        ByPerson = (long)json["person"]!,
        Rejected = (long)json["rejected"]!,
        Undecided = (long)json["undecided"]!,
        Deferred = (long)json["deferred"]!,
        Reopened = (long)json["reopened"]!,
        WithoutRecord = (long)json["without_record"]!,
    };

    internal JsonObject ToJson() => new()
    {
        ["pid"] = ByPid,
        ["rule"] = ByRule,
        ["person"] = ByPerson,
        ["rejected"] = Rejected,
        ["undecided"] = Undecided,
        ["deferred"] = Deferred,
        ["reopened"] = Reopened,
        ["without_record"] = WithoutRecord,
    };
}
