using System.Numerics;
using Mapper.Graph.Embedding.Models;
using Mapper.Graph.Embedding.Triples;
using Mapper.Graph.Embedding.Vectors;
using Mapper.Jobs;

namespace Mapper.Graph.Embedding.Training;

/// <summary>Where a true answer stands: how many false ones score higher, and how many the same.</summary>
internal record struct Rank(int Higher, int Tied)
{
    /// <summary>The mean of the best and the worst place among the ties, so that equal scores earn nothing.</summary>
    public readonly double Place => 1 + Higher + (Tied / 2.0);
}

/// <summary>Ranks the tail and the head of each triple among all entities, leaving out the other true answers of every split.</summary>
internal sealed class Ranking(Parameters parameters, SplitGraph graph, Job job)
{
    private const int QueriesAtOnce = 384;
    private const int EntitiesAtOnce = 512;

    private readonly Model model = parameters.Model;
    private readonly Matrix entities = parameters.Entities.Values;
    private readonly Matrix queries = Matrix.Zeros(QueriesAtOnce, parameters.Dimensions);
    private readonly Matrix scores = Matrix.Zeros(QueriesAtOnce, EntitiesAtOnce);
    private readonly Matrix projected = Matrix.Zeros(EntitiesAtOnce, parameters.Dimensions);
    private readonly float[] truths = new float[QueriesAtOnce];
    private readonly float[] biases = new float[EntitiesAtOnce];

    /// <summary>The ranks of each triple's tail and head in turn.</summary>
    public Rank[] Of(ReadOnlySpan<Triple> triples)
    {
        var asked = TripleSet.WithInverses(triples);
        var ranks = new Rank[asked.Length];
        using var stage = job.Progress.Start("Ranking", asked.Length, "queries");
        var sharingTails = asked.Index().GroupBy(query => model is IProjectsTails ? query.Item.Relation : 0);
        foreach (var block in sharingTails.SelectMany(group => group.Chunk(QueriesAtOnce)))
        {
            foreach (var (query, rank) in block.Zip(RankBlock([.. block.Select(query => query.Item)])))
            {
                ranks[query.Index] = rank;
            }

            stage.Advance(block.Length);
        }

        return ranks;
    }

    // A score that is not a number counts against the true answer.
    private static Rank Compare(ReadOnlySpan<float> row, float truth)
    {
        var lower = Vector<int>.Zero;
        var tied = Vector<int>.Zero;
        var i = 0;
        for (; i <= row.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            lower -= Vector.LessThan(new Vector<float>(row[i..]), new Vector<float>(truth));
            tied -= Vector.Equals(new Vector<float>(row[i..]), new Vector<float>(truth));
        }

        var below = Vector.Sum(lower);
        var same = Vector.Sum(tied);
        foreach (var score in row[i..])
        {
            below += score < truth ? 1 : 0;
            same += score == truth ? 1 : 0;
        }

        return new Rank(row.Length - below - same, same);
    }

    private static void LeaveOut(ReadOnlySpan<Triple> answers, Span<float> row, int first)
    {
        foreach (var answer in answers)
        {
            row[answer.Tail - first] = float.NegativeInfinity;
        }
    }

    private Rank[] RankBlock(Triple[] block)
    {
        for (var i = 0; i < block.Length; i++)
        {
            model.Query(entities[block[i].Head], parameters.Relations.Values[block[i].Relation], queries[i]);
            var tail = Tails(block[i].Tail, 1, block[i].Relation)[0];
            truths[i] = MatrixProduct.Element(queries[i], tail) + biases[0];
        }

        var ranks = new Rank[block.Length];
        for (var first = 0; first < entities.Rows; first += EntitiesAtOnce)
        {
            var tails = Tails(first, Math.Min(EntitiesAtOnce, entities.Rows - first), block[0].Relation);
            Lanes.Share(job, block.Length, (from, count) =>
            {
                MatrixProduct.Multiply(queries.Slice(from, count), tails.Transposed, scores.Slice(from, count).FirstColumns(tails.Rows));
                for (var i = from; i < from + count; i++)
                {
                    var row = scores[i][..tails.Rows];
                    row.Add(biases.AsSpan(0, tails.Rows));
                    LeaveOut(graph.Train.Answers(block[i], first, tails.Rows), row, first);
                    LeaveOut(graph.HeldOut.Answers(block[i], first, tails.Rows), row, first);
                    var here = Compare(row, truths[i]);
                    ranks[i] = new Rank(ranks[i].Higher + here.Higher, ranks[i].Tied + here.Tied);
                }
            });
        }

        return ranks;
    }

    /// <summary>A run of entities as the relation sees them. Their biases are set too.</summary>
    private Matrix Tails(int first, int count, int relation)
    {
        var tails = entities.Slice(first, count);
        if (model is IProjectsTails projection)
        {
            projection.Project(tails, parameters.Relations.Values[relation], projected.Slice(0, count));
            tails = projected.Slice(0, count);
        }

        for (var i = 0; i < count; i++)
        {
            biases[i] = model.Bias(tails[i]);
        }

        return tails;
    }
}
