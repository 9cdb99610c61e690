using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Graph.Embedding;
using Mapper.Graph.Embedding.Models;
using Mapper.Graph.Embedding.Training;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Graph;

internal sealed class EmbedCommand : JobCommand
{
    private static readonly TrainingSettings Usual = new(Model.All[0]);

    private readonly Argument<string> triples = new("TRIPLES") { Description = "N-Triples, or a folder with train, valid and test TSV files." };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> model = new("--model") { Description = $"{ModelNames}. [default: {Usual.Model.Name}]", HelpName = "NAME" };
    private readonly Option<int?> dimensions = Number<int>("--dimensions", "Numbers in an entity's vector.", "by model");
    private readonly Option<int?> epochs = Number<int>("--epochs", "The most passes over the training triples.", Usual.Epochs);
    private readonly Option<int?> patience = Number<int>("--patience", "Stop after this many validations without a better MRR.", Usual.Patience);
    private readonly Option<int?> batchSize = Number<int>("--batch-size", "Triples in one step.", Usual.BatchSize);
    private readonly Option<int?> negatives = Number<int>("--negatives", "Entities sampled as wrong answers in one step.", Usual.Negatives);
    private readonly Option<float?> learningRate = Number<float>("--learning-rate", "Adagrad's rate.", Usual.LearningRate);
    private readonly Option<float?> regularisation = Number<float>("--regularisation", "The weight of the penalty on large vectors.", "by model; a small graph tries five");
    private readonly Option<int?> seed = Number<int>("--seed", "Decides the split, the first vectors and the order of training.", Usual.Seed);

    public EmbedCommand()
        : base("embed", "Learn a vector for each entity of a graph, and test how well they predict links.", "mapper graph embed fixtures/graph/citations --out out/vectors") =>
        Takes(triples, output, model, dimensions, epochs, patience, batchSize, negatives, learningRate, regularisation, seed);

    private static string ModelNames => string.Join(", ", Model.All.Select(known => known.Name));

    protected override Closing Run(ParseResult given, Job job)
    {
        var folder = given.GetRequiredValue(output);
        var summary = GraphEmbedding.Run(given.GetRequiredValue(triples), folder, Settings(given), job);
        var counts = summary["counts"]!;
        return new Closing(summary, $"""
            Embedded {(int)counts["entities"]!:N0} entities with {summary["model"]}; epoch {summary["best_epoch"]} was the best on validation.
            On {Plural.Of((int)counts["test"]!, "test triple")}, filtered: MRR {summary["mrr"]}, MR {summary["mr"]}, Hits@1 {summary["hits_at_1"]}, Hits@3 {summary["hits_at_3"]}, Hits@10 {summary["hits_at_10"]}.
            The vectors are in {folder}.
            """);
    }

    private static Option<T?> Number<T>(string name, string description, object usual)
        where T : struct => new(name) { Description = $"{description} [default: {usual}]", HelpName = "N" };

    private TrainingSettings Settings(ParseResult given)
    {
        var name = given.GetValue(model) ?? Usual.Model.Name;
        var chosen = Model.All.FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw MapperException.Usage($"--model {MapperException.Quote(name)} is not known: choose from {ModelNames}.");
        var settings = new TrainingSettings(chosen)
        {
            Dimensions = Within(dimensions, 2, TrainingSettings.MostDimensions) ?? chosen.DefaultDimensions,
            Epochs = Within(epochs, 1, 100_000) ?? Usual.Epochs,
            Patience = Within(patience, 1, 100_000) ?? Usual.Patience,
            BatchSize = Within(batchSize, 1, 16_384) ?? Usual.BatchSize,
            Negatives = Within(negatives, 1, 65_536) ?? Usual.Negatives,
            LearningRate = Within(learningRate, 0.0001f, 10) ?? Usual.LearningRate,
            Regularisation = Within(regularisation, 0, 10),
            Seed = given.GetValue(seed) ?? Usual.Seed,
        };
        return chosen is ComplEx && settings.Dimensions % 2 == 1
            ? throw MapperException.Usage("--dimensions should be even for complex, whose numbers come in pairs.")
            : settings;

        T? Within<T>(Option<T?> option, T least, T most)
            where T : struct, IComparable<T> => given.GetValue(option) is not { } value ? null
            : value.CompareTo(least) >= 0 && value.CompareTo(most) <= 0 ? value
            : throw MapperException.Usage($"{option.Name} should be between {least} and {most}.");
    }
}
