using System.Text.Json.Nodes;
using Mapper.Subjects.Alignment;

namespace Mapper;

/// <summary>The options of <c>mapper subjects align</c>.</summary>
/// <param name="Source">The scheme to map from.</param>
/// <param name="Target">The scheme to map to.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record AlignSchemesOptions(string Source, string Target, string Out)
{
    /// <summary>The least score of a mapping, from 0 to 1. By default, 0.7.</summary>
    public double Threshold { get; init; } = Aligner.UsualThreshold;
}

/// <summary>How many topics of one scheme were mapped to the other.</summary>
public sealed class AlignSchemesSummary : JobResult
{
    private readonly AlignmentCounts counts;

    internal AlignSchemesSummary(AlignmentCounts counts, string folder, JsonObject json)
        : base(json)
    {
        this.counts = counts;
        MappingsPath = Path.Combine(folder, SssomFile.Name);
    }

    /// <summary>The mappings, as SSSOM.</summary>
    public string MappingsPath { get; }

    /// <summary>The name of the scheme that was mapped from.</summary>
    public string SourceName => counts.SourceName;

    /// <summary>The name of the scheme that was mapped to.</summary>
    public string TargetName => counts.TargetName;

    /// <summary>The topics of the scheme that was mapped from. Equivalent topics count as one.</summary>
    public int SourceTopics => counts.SourceTopics;

    /// <summary>Those that have an exact match.</summary>
    public int Exact => counts.Exact;

    /// <summary>Those that have a close match.</summary>
    public int Close => counts.Close;
}
