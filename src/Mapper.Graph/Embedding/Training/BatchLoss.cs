using System.Numerics.Tensors;
using Mapper.Graph.Embedding.Models;
using Mapper.Graph.Embedding.Triples;
using Mapper.Graph.Embedding.Vectors;
using Mapper.Jobs;

namespace Mapper.Graph.Embedding.Training;

/// <summary>
/// The softmax loss of a batch of triples, and its gradient. Each true tail competes with its own head, which is its
/// hardest rival, and with a run of entities that the whole batch shares. The run stands for all entities, and so is
/// weighted up. No sum depends on the number of threads.
/// </summary>
internal sealed class BatchLoss(Parameters parameters, int batchSize, int negatives, Job job)
{
    // Chances below e to this power would turn into subnormal numbers, on which processors crawl.
    private const float LeastLogit = -30;

    private readonly Model model = parameters.Model;
    private readonly Matrix entities = parameters.Entities.Values;
    private readonly Matrix relations = parameters.Relations.Values;

    // The candidates are the shared run, and then the tail and the head of each triple in turn.
    private readonly Matrix candidates = Matrix.Zeros(negatives + (2 * batchSize), parameters.Dimensions);
    private readonly Matrix dCandidates = Matrix.Zeros(negatives + (2 * batchSize), parameters.Dimensions);
    private readonly Matrix unprojected = Matrix.Zeros(negatives + (2 * batchSize), parameters.Dimensions);
    private readonly Matrix dUnprojected = Matrix.Zeros(negatives + (2 * batchSize), parameters.Dimensions);
    private readonly Matrix queries = Matrix.Zeros(batchSize, parameters.Dimensions);
    private readonly Matrix dQueries = Matrix.Zeros(batchSize, parameters.Dimensions);
    private readonly Matrix scores = Matrix.Zeros(batchSize, negatives + 2);
    private readonly float[] biases = new float[negatives];
    private readonly float[] losses = new float[batchSize];
    private ArraySegment<Triple> batch;
    private int first;
    private int shared;

    public Gradient EntityGradient { get; } = new(parameters.Entities, negatives + (2 * batchSize));

    public Gradient RelationGradient { get; } = new(parameters.Relations, batchSize);

    /// <summary>Returns the batch's summed loss against a run of entities, and leaves its gradients.</summary>
    public double Compute(ArraySegment<Triple> triples, int firstNegative, int negativeCount, float regularisation)
    {
        batch = triples;
        first = firstNegative;
        shared = negativeCount;
        EntityGradient.Clear();
        RelationGradient.Clear();
        GatherCandidates();
        Lanes.Share(job, batch.Count, ScoreQueries);
        Lanes.Share(job, shared, BackToShared);
        BackToCandidates();
        return BackToQueries(regularisation);
    }

    private int CandidateCount => shared + (2 * batch.Count);

    private int EntityAt(int candidate)
    {
        if (candidate < shared)
        {
            return first + candidate;
        }

        var triple = batch[(candidate - shared) / 2];
        return (candidate - shared) % 2 == 0 ? triple.Tail : triple.Head;
    }

    private void GatherCandidates() => Lanes.Share(job, CandidateCount, (from, count) =>
    {
        var plain = model is IProjectsTails ? unprojected : candidates;
        for (var candidate = from; candidate < from + count; candidate++)
        {
            entities[EntityAt(candidate)].CopyTo(plain[candidate]);
        }

        (model as IProjectsTails)?.Project(plain.Slice(from, count), relations[batch[0].Relation], candidates.Slice(from, count));
        for (var candidate = from; candidate < Math.Min(shared, from + count); candidate++)
        {
            biases[candidate] = model.Bias(candidates[candidate]) + MathF.Log((float)entities.Rows / shared);
        }
    });

    private void ScoreQueries(int from, int count)
    {
        for (var i = from; i < from + count; i++)
        {
            model.Query(entities[batch[i].Head], relations[batch[i].Relation], queries[i]);
        }

        var run = candidates.Slice(0, shared);
        var runScores = scores.Slice(from, count).FirstColumns(shared);
        MatrixProduct.Multiply(queries.Slice(from, count), run.Transposed, runScores);
        for (var i = from; i < from + count; i++)
        {
            losses[i] = Softmax(i);
        }

        MatrixProduct.Multiply(runScores, run, dQueries.Slice(from, count));
        for (var i = from; i < from + count; i++)
        {
            for (var own = 0; own < 2; own++)
            {
                var candidate = shared + (2 * i) + own;
                var dScore = scores[i][shared + own];
                dQueries[i].AddScaled(candidates[candidate], dScore);
                TensorPrimitives.Multiply(queries[i], dScore, dCandidates[candidate]);
                BiasBack(candidate, dScore);
            }
        }
    }

    /// <summary>Returns a triple's loss, and replaces its scores by their gradients.</summary>
    private float Softmax(int i)
    {
        var triple = batch[i];
        var row = scores[i][..(shared + 2)];
        row[..shared].Add(biases.AsSpan(0, shared));
        var truth = row[shared] = Score(i, shared + (2 * i));
        row[shared + 1] = triple.Head == triple.Tail ? float.NegativeInfinity : Score(i, shared + (2 * i) + 1);
        foreach (var own in (ReadOnlySpan<int>)[triple.Head - first, triple.Tail - first])
        {
            if (own >= 0 && own < shared)
            {
                row[own] = float.NegativeInfinity;
            }
        }

        var highest = TensorPrimitives.MaxNumber<float>(row);
        TensorPrimitives.Subtract(row, highest, row);
        TensorPrimitives.MaxNumber(row, LeastLogit, row);
        TensorPrimitives.Exp(row, row);
        var total = TensorPrimitives.Sum(row);
        TensorPrimitives.Multiply(row, 1 / total, row);
        row[shared] -= 1;
        return MathF.Log(total) + highest - truth;
    }

    private float Score(int i, int candidate) => TensorPrimitives.Dot(queries[i], candidates[candidate]) + model.Bias(candidates[candidate]);

    private void BiasBack(int candidate, float dScore)
    {
        if (model.UsesDistance)
        {
            dCandidates[candidate].AddScaled(candidates[candidate], -dScore);
        }
    }

    private void BackToShared(int from, int count)
    {
        var dScores = scores.Slice(0, batch.Count).Transposed.Slice(from, count);
        MatrixProduct.Multiply(dScores, queries.Slice(0, batch.Count), dCandidates.Slice(from, count));
        if (model.UsesDistance)
        {
            var dBiases = new float[count].AsSpan();
            for (var i = 0; i < batch.Count; i++)
            {
                dBiases.Add(scores[i].Slice(from, count));
            }

            for (var j = 0; j < count; j++)
            {
                BiasBack(from + j, dBiases[j]);
            }
        }
    }

    private void BackToCandidates()
    {
        var count = CandidateCount;
        var relation = batch[0].Relation;
        (model as IProjectsTails)?.ProjectBack(
            unprojected.Slice(0, count), relations[relation], dCandidates.Slice(0, count), dUnprojected.Slice(0, count), RelationGradient[relation]);
        var dPlain = model is IProjectsTails ? dUnprojected : dCandidates;
        for (var candidate = 0; candidate < count; candidate++)
        {
            EntityGradient[EntityAt(candidate)].Add(dPlain[candidate]);
        }
    }

    private double BackToQueries(float weight)
    {
        double loss = 0;
        for (var i = 0; i < batch.Count; i++)
        {
            var (head, relation, tail) = batch[i];
            loss += losses[i] + model.Penalty(entities[head], weight, EntityGradient[head])
                + model.Penalty(entities[tail], weight, EntityGradient[tail]);
            loss += model.PenalisesRelation
                ? model.Penalty(relations[relation], weight, RelationGradient[relation])
                : model.Penalty(queries[i], weight, dQueries[i]);
            model.QueryBack(entities[head], relations[relation], dQueries[i], EntityGradient[head], RelationGradient[relation]);
        }

        return loss;
    }
}
