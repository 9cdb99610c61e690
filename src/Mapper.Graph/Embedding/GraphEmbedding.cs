using System.Text;
using Mapper.Files;
using Mapper.Graph.Embedding.Training;
using Mapper.Graph.Embedding.Triples;
using Mapper.Graph.Embedding.Vectors;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Graph.Embedding;

/// <summary>From files of triples to vectors and their test figures.</summary>
internal static class GraphEmbedding
{
    public const string EntityVectors = "entities.npy";
    public const string EntityTable = "entities.csv";

    // A smaller graph may well have more relations than entities.
    private const int LeastToJudge = 20;

    /// <summary>Trains, and writes the results into the folder. The checkpoints stay there until the caller has published them.</summary>
    public static EmbeddedGraph Run(string input, ResultFolder results, TrainingSettings settings, Job job)
    {
        using var named = new NamedTriples(job);
        TripleFiles.Read(input, named, job);
        var footprint = new Footprint(named.Count, named.Entities().LongCount(), 2 * named.Relations.Count, settings);
        footprint.Check(results.Location, job);
        var graph = Split(input, named, footprint, job);

        var mappedIn = footprint.IsMapped(job) ? job.Temp : null;
        using var parameters = new Parameters(settings.Model, graph.Entities, graph.Relations, settings.Dimensions, mappedIn);
        var trainer = new Trainer(parameters, graph, settings, results.Location, job);
        var history = trainer.Run();
        var figures = RankFigures.Of(new Ranking(parameters, graph, job).Of(graph.Test));

        WriteEntities(results, named, parameters.Entities.Values, job);
        WriteRelations(results, named, parameters.Relations.Values);
        var table = results.Table("training.csv", "regularisation", "epoch", "loss", "valid_mrr");
        foreach (var validation in history)
        {
            table.Cell($"{validation.Regularisation}").Cell(validation.Epoch).Cell(validation.Loss).Cell(validation.Mrr).EndRow();
        }

        return new EmbeddedGraph(GraphCounts.Of(graph), settings, history.MaxBy(validation => validation.Mrr), figures, trainer.Checkpoints);
    }

    private static SplitGraph Split(string input, NamedTriples named, Footprint footprint, Job job)
    {
        var splits = named.Numbered();
        if (splits[0].Length == 0)
        {
            throw Refusal.WithFirstReject(
                $"{input} holds no links to train on: give N-Triples, or a folder with train, valid and test TSV files.", job);
        }

        var graph = SplitGraph.From(splits, (int)footprint.Entities, (int)footprint.Relations, footprint.Settings.Seed);
        if (graph.Valid.Length == 0 || graph.Test.Length == 0)
        {
            throw Refusal.WithFirstReject(
                $"{input} has too few links to set any aside for validation and testing: an entity needs two or more to spare one.", job);
        }

        if (graph.Entities >= LeastToJudge && named.Relations.Count > graph.Entities / 2)
        {
            job.Warn($"{input} has {named.Relations.Count:N0} relations for {graph.Entities:N0} entities. "
                + $"If the relation is not its second column, give it a header.");
        }

        var leaked = graph.Test.Count(graph.Train.Contains);
        if (leaked > 0)
        {
            job.Warn($"{Plural.Of(leaked, "test triple is", "test triples are"):@LeakedTriples} also among the training triples, "
                + $"which flatters the figures.");
        }

        return graph;
    }

    private static void WriteEntities(ResultFolder results, NamedTriples named, Matrix vectors, Job job)
    {
        using var stage = job.Progress.Start("Writing vectors", vectors.Rows, "entities");
        NpyFile.Write(results.Create(EntityVectors), vectors);
        var table = results.Table(EntityTable, "id", "label", "doi");
        var word2vec = results.Create("entities.w2v.txt");
        word2vec.Write(Encoding.UTF8.GetBytes($"{vectors.Rows} {vectors.Columns}\n"));
        var line = new EntryWriter();
        foreach (var (row, id, label, doi) in named.Entities())
        {
            table.Row(id, label, doi);

            // The format ends a word at white space.
            line.Clear().Raw(Encoding.UTF8.GetBytes(string.Concat(id.Select(letter => char.IsWhiteSpace(letter) ? '_' : letter))));
            foreach (var value in vectors[row])
            {
                value.TryFormat(line.Byte(' ').Reserve(32), out var length);
                line.Length += length;
            }

            word2vec.Write(line.Byte('\n').Span);
            stage.Advance();
        }
    }

    private static void WriteRelations(ResultFolder results, NamedTriples named, Matrix vectors)
    {
        NpyFile.Write(results.Create("relations.npy"), vectors);
        var table = results.Table("relations.csv", "id", "direction");
        foreach (var relation in named.Relations)
        {
            table.Row(relation, "forward");
            table.Row(relation, "inverse");
        }
    }
}
