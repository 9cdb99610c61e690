using System.Diagnostics.CodeAnalysis;
using Mapper.Graph.Embedding.Models;
using Mapper.Graph.Embedding.Training;

namespace Mapper;

/// <summary>A way to score a triple from the vectors of its head, its relation and its tail.</summary>
public enum EmbeddingModel
{
    /// <summary>Their product as complex numbers.</summary>
    [SuppressMessage("Naming", "CA1711", Justification = "It is the model's published name.")]
    ComplEx,

    /// <summary>Their product, number by number.</summary>
    DistMult,

    /// <summary>The relation shifts the head towards the tail.</summary>
    TransE,

    /// <summary>As <see cref="TransE"/>, in each relation's own space.</summary>
    TransR,

    /// <summary>The relation is a matrix between head and tail.</summary>
    Rescal,
}

/// <summary>The options of <c>mapper graph embed</c>.</summary>
/// <param name="Triples">N-Triples, or a folder with train, valid and test TSV files.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record EmbedGraphOptions(string Triples, string Out)
{
    private static readonly TrainingSettings Usual = new(new ComplEx());

    /// <summary>By default, ComplEx.</summary>
    public EmbeddingModel Model { get; init; }

    /// <summary>The numbers in an entity's vector. By default, what suits the model.</summary>
    public int? Dimensions { get; init; }

    /// <summary>The most passes over the training triples.</summary>
    public int Epochs { get; init; } = Usual.Epochs;

    /// <summary>Training stops after this many validations without a better MRR.</summary>
    public int Patience { get; init; } = Usual.Patience;

    /// <summary>The triples in one step.</summary>
    public int BatchSize { get; init; } = Usual.BatchSize;

    /// <summary>The entities sampled as wrong answers in one step.</summary>
    public int Negatives { get; init; } = Usual.Negatives;

    /// <summary>Adagrad's rate.</summary>
    public float LearningRate { get; init; } = Usual.LearningRate;

    /// <summary>The weight of the penalty on large vectors. By default, what suits the model; a small graph tries five.</summary>
    public float? Regularisation { get; init; }

    /// <summary>Decides the split, the first vectors and the order of training.</summary>
    public int Seed { get; init; } = Usual.Seed;

    internal TrainingSettings ToSettings()
    {
        var model = CreateModel();
        var settings = new TrainingSettings(model)
        {
            Dimensions = Within(Dimensions ?? model.DefaultDimensions, "--dimensions", 2, TrainingSettings.MostDimensions),
            Epochs = Within(Epochs, "--epochs", 1, 100_000),
            Patience = Within(Patience, "--patience", 1, 100_000),
            BatchSize = Within(BatchSize, "--batch-size", 1, 16_384),
            Negatives = Within(Negatives, "--negatives", 1, 65_536),
            LearningRate = Within(LearningRate, "--learning-rate", 0.0001f, 10),
            Regularisation = Regularisation is { } weight ? Within(weight, "--regularisation", 0, 10) : null,
            Seed = Seed,
        };
        if (Model == EmbeddingModel.ComplEx && settings.Dimensions % 2 == 1)
        {
            throw MapperException.Usage("--dimensions should be even for complex, whose numbers come in pairs.");
        }

        return settings;
    }

    private static T Within<T>(T value, string flag, T least, T most)
        where T : IComparable<T>
    {
        if (value.CompareTo(least) < 0 || value.CompareTo(most) > 0)
        {
            throw MapperException.Usage($"{flag} should be between {least} and {most}.");
        }

        return value;
    }

    private Model CreateModel() => Model switch
    {
        EmbeddingModel.ComplEx => new ComplEx(),
        EmbeddingModel.DistMult => new DistMult(),
        EmbeddingModel.TransE => new TransE(),
        EmbeddingModel.TransR => new TransR(),
        EmbeddingModel.Rescal => new Rescal(),
        _ => throw MapperException.Usage($"--model {Model} is not known."),
    };
}
