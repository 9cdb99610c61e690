using System.Text.Json.Nodes;

namespace Mapper;

/// <summary>Whose author ids to audit.</summary>
/// <param name="Input">Mentions with author ids, such as those of OpenAlex or Meta.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record AuthorAuditOptions(MentionInput Input, string Out) : AuthorClusteringOptions(Input, Out);

/// <summary>What an audit of author ids found.</summary>
public sealed class AuthorAuditSummary : JobResult
{
    internal AuthorAuditSummary(JsonObject json, long profiles, long toMerge, long toSplit)
        : base(json)
    {
        Profiles = profiles;
        ToMerge = toMerge;
        ToSplit = toSplit;
    }

    /// <summary>The distinct author ids.</summary>
    public long Profiles { get; }

    /// <summary>The profiles that seem to be the same person as a larger one.</summary>
    public long ToMerge { get; }

    /// <summary>The parts of profiles that seem to be someone else.</summary>
    public long ToSplit { get; }
}
