using System.Text.Json.Nodes;
using Mapper.Subjects.Fields;

namespace Mapper;

/// <summary>What a model was trained on, and how a model of four fifths of those documents did on the rest.</summary>
public sealed class TrainClassifierSummary : JobResult
{
    private readonly TrainingFigures trained;

    internal TrainClassifierSummary(TrainingFigures trained, JsonObject json)
        : base(json)
    {
        this.trained = trained;
        Scores = [.. trained.HeldOut.Labels.Select(figures => new LabelScore(figures))];
    }

    /// <summary>The documents that were read.</summary>
    public long Documents => trained.Documents;

    /// <summary>Those that were trained on: a sample of the ones with a label and text.</summary>
    public int TrainedOn => trained.TrainedOn;

    /// <summary>The labels that the model can give.</summary>
    public int Labels => trained.Labels;

    /// <summary>The documents that the figures were measured on.</summary>
    public int HeldOut => trained.HeldOut.Documents;

    /// <summary>The share of those whose likeliest label was right.</summary>
    public double Accuracy => trained.HeldOut.Accuracy;

    /// <summary>Matthews's correlation coefficient: 1 is perfect, and 0 is chance.</summary>
    public double Mcc => trained.HeldOut.Mcc;

    /// <summary>The figures of each label that a held-out document has.</summary>
    public IReadOnlyList<LabelScore> Scores { get; }
}

/// <summary>How well one label was given.</summary>
public sealed class LabelScore
{
    private readonly LabelFigures figures;

    internal LabelScore(LabelFigures figures) => this.figures = figures;

    /// <summary>The label.</summary>
    public string Label => figures.Label;

    /// <summary>The documents that truly have it.</summary>
    public int Documents => figures.Documents;

    /// <summary>The share of the documents given it that have it.</summary>
    public double Precision => figures.Precision;

    /// <summary>The share of the documents that have it that were given it.</summary>
    public double Recall => figures.Recall;

    /// <summary>The harmonic mean of the two.</summary>
    public double F1 => figures.F1;
}
