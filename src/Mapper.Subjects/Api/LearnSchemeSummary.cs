using System.Text.Json.Nodes;
using Mapper.Subjects.Learning;
using Mapper.Subjects.Schemes.Formats;

namespace Mapper;

/// <summary>What was learnt, and from how much.</summary>
public sealed class LearnSchemeSummary : JobResult
{
    private readonly LearningCounts counts;

    internal LearnSchemeSummary(LearningCounts counts, string folder, JsonObject json)
        : base(json)
    {
        this.counts = counts;
        RelationsPath = Path.Combine(folder, LearntScheme.RelationsName);
        SkosPath = Path.Combine(folder, SchemeOutput.SkosName);
    }

    /// <summary>The table of relations, with their scores.</summary>
    public string RelationsPath { get; }

    /// <summary>The scheme as SKOS, which other jobs read.</summary>
    public string SkosPath { get; }

    /// <summary>The documents that were read.</summary>
    public long Documents => counts.Read;

    /// <summary>Those that were learnt from: a sample of the ones with subjects.</summary>
    public int DocumentsUsed => counts.Used;

    /// <summary>The fewest documents that a term needed to be a topic.</summary>
    public int MinDocuments => counts.MinDocuments;

    /// <summary>The scheme's topics.</summary>
    public int Topics => counts.Scheme.Topics;

    /// <summary>The relations of a topic to a broader one.</summary>
    public int Broader => counts.Scheme.Broader;

    /// <summary>The relations between terms that mean the same.</summary>
    public int Equivalent => counts.Scheme.Equivalent;

    /// <summary>The relations of a topic to one that it feeds without being part of it.</summary>
    public int ContributesTo => counts.Scheme.ContributesTo;
}
