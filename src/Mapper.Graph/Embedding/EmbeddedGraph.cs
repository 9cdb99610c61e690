using System.Text.Json.Nodes;
using Mapper.Graph.Embedding.Training;
using Mapper.Graph.Embedding.Triples;

namespace Mapper.Graph.Embedding;

/// <summary>The sizes of a graph as the user gave it, without the inverses that training adds.</summary>
internal sealed record GraphCounts(int Entities, int Relations, int Train, int Valid, int Test)
{
    public static GraphCounts Of(SplitGraph graph) =>
        new(graph.Entities, graph.Relations / 2, graph.Train.Count / 2, graph.Valid.Length, graph.Test.Length);
}

/// <summary>What came of training.</summary>
/// <param name="Counts">The graph's sizes.</param>
/// <param name="Settings">How it was trained.</param>
/// <param name="Best">The validation whose state was kept.</param>
/// <param name="Test">That state's figures on the test triples.</param>
/// <param name="Checkpoints">The files to delete once the results are published.</param>
internal sealed record EmbeddedGraph(
    GraphCounts Counts, TrainingSettings Settings, Validation Best, RankFigures Test, IReadOnlyList<Checkpoint> Checkpoints)
{
    public JsonObject ToJson() => new()
    {
        ["mr"] = Test.MeanRank,
        ["mrr"] = Test.Mrr,
        ["hits_at_1"] = Test.HitsAt1,
        ["hits_at_3"] = Test.HitsAt3,
        ["hits_at_10"] = Test.HitsAt10,
        ["valid_mrr"] = Math.Round(Best.Mrr, 4),
        ["best_epoch"] = Best.Epoch,
        ["model"] = Settings.Model.Name,
        ["settings"] = new JsonObject
        {
            ["dimensions"] = Settings.Dimensions,
            ["regularisation"] = Best.Regularisation,
            ["learning_rate"] = Settings.LearningRate,
            ["batch_size"] = Settings.BatchSize,
            ["negatives"] = Math.Min(Settings.Negatives, Counts.Entities),
            ["seed"] = Settings.Seed,
        },
        ["counts"] = new JsonObject
        {
            ["entities"] = Counts.Entities,
            ["relations"] = Counts.Relations,
            ["train"] = Counts.Train,
            ["valid"] = Counts.Valid,
            ["test"] = Counts.Test,
        },
    };
}
