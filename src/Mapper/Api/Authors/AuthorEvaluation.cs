using System.Text.Json.Nodes;
using Mapper.Authors.Evaluation;

namespace Mapper;

/// <summary>Which labelled mentions to score rules on.</summary>
/// <param name="Input">A path, or <see cref="MentionInput.From"/> a program's own mentions.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record AuthorEvaluationOptions(MentionInput Input, string Out) : AuthorClusteringOptions(Input, Out)
{
    /// <summary>A table of <c>mention_id,cluster_id</c>. By default the ORCIDs are the labels, and are hidden from the rules.</summary>
    public string? Truth { get; init; }
}

/// <summary>How rules fare on labelled mentions.</summary>
public sealed class AuthorEvaluation : JobResult
{
    private readonly EvaluationFigures figures;

    internal AuthorEvaluation(JsonObject json, EvaluationFigures figures)
        : base(json) => this.figures = figures;

    /// <summary>The truth table, or <c>hidden ORCIDs</c>.</summary>
    public string Labels => figures.Labels;

    /// <summary>The mentions that have a label. No others count.</summary>
    public long LabelledMentions => figures.LabelledMentions;

    /// <summary>B³: the mean over mentions.</summary>
    public AuthorScore BCubed => figures.BCubed;

    /// <summary>The score over <see cref="Pairs"/>.</summary>
    public AuthorScore Pairwise => figures.Pairwise;

    /// <summary>The share of <see cref="Pairs"/> that came out right.</summary>
    public double PairwiseAccuracy => figures.PairwiseAccuracy;

    /// <summary>The pairs of mentions within a block, apart from those within one author id.</summary>
    public ByPairOutcome<long> Pairs => figures.Pairs;

    /// <summary>The pairs that are one person but lie in two blocks.</summary>
    public long LostToBlocking => figures.LostToBlocking;

    /// <summary>What each rule gives those pairs on average, in the order of the rules.</summary>
    public IReadOnlyList<MeanRulePoints> MeanPoints => figures.MeanPoints;
}

/// <summary>A figure for each way in which a pair of labelled mentions can come out.</summary>
/// <typeparam name="T">A count or a mean.</typeparam>
public sealed class ByPairOutcome<T>
{
    internal ByPairOutcome(T truePositive, T trueNegative, T falsePositive, T falseNegative)
    {
        TruePositive = truePositive;
        TrueNegative = trueNegative;
        FalsePositive = falsePositive;
        FalseNegative = falseNegative;
    }

    /// <summary>One person, and joined.</summary>
    public T TruePositive { get; }

    /// <summary>Two people, and apart.</summary>
    public T TrueNegative { get; }

    /// <summary>Two people, but joined.</summary>
    public T FalsePositive { get; }

    /// <summary>One person, but apart.</summary>
    public T FalseNegative { get; }

    internal T[] InOrder => [TruePositive, TrueNegative, FalsePositive, FalseNegative];
}

/// <summary>The mean points that one rule gives pairs of mentions.</summary>
public sealed class MeanRulePoints
{
    internal MeanRulePoints(string rule, ByPairOutcome<double?> points)
    {
        Rule = rule;
        Points = points;
    }

    /// <summary>The rule's name in its file.</summary>
    public string Rule { get; }

    /// <summary>Null for an outcome that no pair has.</summary>
    public ByPairOutcome<double?> Points { get; }
}
