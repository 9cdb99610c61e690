using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Graph;

internal sealed class EmbedCommand : JobCommand
{
    private static readonly EmbedGraphOptions Usual = new("", "");

    private readonly Argument<string> triples =
        new("TRIPLES") { Description = "N-Triples, or a folder with train, valid and test TSV files." };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> model =
        new("--model") { Description = $"{ModelNames}. [default: {NameOf(Usual.Model)}]", HelpName = "NAME" };
    private readonly Option<int?> dimensions = Number<int>("--dimensions", "Numbers in an entity's vector.", "by model");
    private readonly Option<int?> epochs = Number<int>("--epochs", "The most passes over the training triples.", Usual.Epochs);
    private readonly Option<int?> patience = Number<int>("--patience", "Stop after this many validations without a better MRR.", Usual.Patience);
    private readonly Option<int?> batchSize = Number<int>("--batch-size", "Triples in one step.", Usual.BatchSize);
    private readonly Option<int?> negatives = Number<int>("--negatives", "Entities sampled as wrong answers in one step.", Usual.Negatives);
    private readonly Option<float?> learningRate = Number<float>("--learning-rate", "Adagrad's rate.", Usual.LearningRate);
    private readonly Option<float?> regularisation =
        Number<float>("--regularisation", "The weight of the penalty on large vectors.", "by model; a small graph tries five");
    private readonly Option<int?> seed = Number<int>("--seed", "Decides the split, the first vectors and the order of training.", Usual.Seed);

    public EmbedCommand()
        : base("embed", "Learn a vector for each entity of a graph, and test how well they predict links.",
            "mapper graph embed fixtures/graph/citations --out out/vectors") =>
        Takes(triples, output, model, dimensions, epochs, patience, batchSize, negatives, learningRate, regularisation, seed);

    private static string ModelNames => string.Join(", ", Enum.GetValues<EmbeddingModel>().Select(NameOf));

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new EmbedGraphOptions(given.GetRequiredValue(triples), given.GetRequiredValue(output))
        {
            Model = given.GetValue(model) is { } name ? ModelNamed(name) : Usual.Model,
            Dimensions = given.GetValue(dimensions),
            Epochs = given.GetValue(epochs) ?? Usual.Epochs,
            Patience = given.GetValue(patience) ?? Usual.Patience,
            BatchSize = given.GetValue(batchSize) ?? Usual.BatchSize,
            Negatives = given.GetValue(negatives) ?? Usual.Negatives,
            LearningRate = given.GetValue(learningRate) ?? Usual.LearningRate,
            Regularisation = given.GetValue(regularisation),
            Seed = given.GetValue(seed) ?? Usual.Seed,
        };
        var graph = engine.EmbedGraph(options, cancellation);
        var hits = $"Hits@1 {graph.HitsAt1}, Hits@3 {graph.HitsAt3}, Hits@10 {graph.HitsAt10}";
        return new Closing(graph, $"""
            Embedded {graph.Entities:N0} entities with {NameOf(options.Model)}; epoch {graph.BestEpoch} was the best on validation.
            On {Plural.Of(graph.TestTriples, "test triple")}, filtered: MRR {graph.Mrr}, MR {graph.MeanRank}, {hits}.
            The vectors are in {options.Out}.
            """);
    }

    private static Option<T?> Number<T>(string name, string description, object usual)
        where T : struct => new(name) { Description = $"{description} [default: {usual}]", HelpName = "N" };

    private static string NameOf(EmbeddingModel model) => model.ToString().ToLowerInvariant();

    private static EmbeddingModel ModelNamed(string name)
    {
        foreach (var known in Enum.GetValues<EmbeddingModel>())
        {
            if (NameOf(known).Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return known;
            }
        }

        throw new UsageException($"--model {UsageException.Quote(name)} is not known: choose from {ModelNames}.");
    }
}
