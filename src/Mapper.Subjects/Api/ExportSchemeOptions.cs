using System.Text.Json.Nodes;
using Mapper.Subjects.Schemes.Formats;
using Mapper.Subjects.Schemes.Revisions;

namespace Mapper;

/// <summary>The options of <c>mapper subjects export</c>.</summary>
/// <param name="Scheme">OpenAlex concepts or topics, CSO or SKOS.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record ExportSchemeOptions(string Scheme, string Out)
{
    /// <summary>A file of reviewers' decisions, to apply and check.</summary>
    public string? Decisions { get; init; }

    /// <summary>The name of the new version, such as <c>1.1</c>.</summary>
    public string? Release { get; init; }
}

/// <summary>What a new version of a scheme holds.</summary>
public sealed class ExportSchemeSummary : JobResult
{
    private readonly RevisionCounts counts;

    internal ExportSchemeSummary(RevisionCounts counts, string folder, JsonObject json)
        : base(json)
    {
        this.counts = counts;
        SkosPath = Path.Combine(folder, SchemeOutput.SkosName);
        CsoPath = Path.Combine(folder, SchemeOutput.CsoName);
    }

    /// <summary>The scheme as SKOS, in Turtle.</summary>
    public string SkosPath { get; }

    /// <summary>The scheme as CSO's CSV.</summary>
    public string CsoPath { get; }

    /// <summary>Its topics.</summary>
    public int Topics => counts.Topics;

    /// <summary>The decisions that were applied.</summary>
    public int Decisions => counts.Decisions;

    /// <summary>The loose ends that they leave, which <c>consistency.csv</c> lists.</summary>
    public int Problems => counts.Problems;
}
