using System.Text.Json.Nodes;
using Mapper.Authors.Agents;

namespace Mapper;

/// <summary>Whose authors to link.</summary>
/// <param name="Results">The folder of a mapping of works.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record AuthorLinkOptions(string Results, string Out)
{
    /// <summary>The mapping's source, which alone holds whole bylines. By default, where the mapping read it.</summary>
    public string? Source { get; init; }

    /// <summary>The mapping's target. By default, where the mapping read it.</summary>
    public string? Target { get; init; }

    /// <inheritdoc cref="ReadingOptions.AllowPartial"/>
    public bool AllowPartial { get; init; }
}

/// <summary>How many authors of a mapping's source were linked to those of its target.</summary>
public sealed class AuthorLinkSummary : JobResult
{
    internal AuthorLinkSummary(JsonObject json, AuthorLinkCounts counts)
        : base(json)
    {
        Mentions = counts.Mentions;
        Paired = counts.Paired;
        Links = counts.Links;
        MergeCandidates = counts.MergeCandidates;
    }

    /// <summary>The mentions on the source's linked works.</summary>
    public long Mentions { get; }

    /// <summary>Those that were found in the target's byline.</summary>
    public long Paired { get; }

    /// <summary>The distinct pairs of a source's author and a target's.</summary>
    public long Links { get; }

    /// <summary>The sets of authors on one side that lead to one author on the other.</summary>
    public long MergeCandidates { get; }
}
