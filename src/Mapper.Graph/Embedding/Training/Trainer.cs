using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Mapper.Graph.Embedding.Models;
using Mapper.Graph.Embedding.Triples;
using Mapper.Jobs;

namespace Mapper.Graph.Embedding.Training;

/// <summary>Trains until the validation MRR stops rising. Each epoch has its own seed, so a resumed run ends in the same bytes.</summary>
internal sealed class Trainer(Parameters parameters, SplitGraph graph, TrainingSettings settings, string folder, Job job)
{
    // Scores in an epoch up to which a run takes seconds, and several can be afforded.
    private const long SmallGraph = 20_000_000;

    // One epoch of a small graph is too few steps to judge by.
    private const int LeastStepsBetweenValidations = 100;

    private readonly int negatives = Math.Min(settings.Negatives, graph.Entities);
    private readonly BatchLoss loss = new(parameters, settings.BatchSize, Math.Min(settings.Negatives, graph.Entities), job);
    private readonly Ranking ranking = new(parameters, graph, job);
    private readonly Triple[] valid = [.. graph.Valid.Take(SplitGraph.MostHeldOut)];
    private readonly Triple[] order = new Triple[graph.Train.Count];
    private readonly List<Checkpoint> checkpoints = [];

    private long ScoresInEpoch => (long)graph.Train.Count * negatives;

    /// <summary>Leaves the best state in the parameters, and returns every validation on the way.</summary>
    public IReadOnlyList<Validation> Run()
    {
        var usual = settings.Model.DefaultRegularisation;
        float[] weights = settings.Regularisation is { } given ? [given] : ScoresInEpoch <= SmallGraph ? [usual, usual / 2, usual / 4, usual / 8, usual / 16] : [usual];
        var trials = new List<List<Validation>>();
        foreach (var weight in weights)
        {
            checkpoints.Add(new Checkpoint(Path.Combine(folder, $".checkpoint-{trials.Count + 1}"), Fingerprint(weight)));
            trials.Add(Train(weight, checkpoints[^1]));
        }

        var best = trials.Index().MaxBy(trial => trial.Item.Max(validation => validation.Mrr)).Index;
        return checkpoints[best].Restore(parameters) is null
            ? throw new MapperException($"The checkpoint in {folder} was changed or removed during training.")
            : [.. trials.SelectMany(trial => trial)];
    }

    public void DeleteCheckpoints() => checkpoints.ForEach(checkpoint => checkpoint.Delete());

    private List<Validation> Train(float weight, Checkpoint checkpoint)
    {
        var history = Resume(checkpoint);

        // Ranking costs a third as much as training for each score. It gets about a fifth of the time.
        var interval = (int)Math.Ceiling(Math.Max(
            3.0 * valid.Length * graph.Entities / ScoresInEpoch, Math.Min(10, (double)LeastStepsBetweenValidations * settings.BatchSize / graph.Train.Count)));
        for (int epoch = history.LastOrDefault().Epoch, stale = 0; epoch < settings.Epochs && stale < settings.Patience;)
        {
            var (last, meanLoss) = (Math.Min(epoch + interval, settings.Epochs), 0.0);
            using (var stage = job.Progress.Start($"Training to epoch {last}", (long)(last - epoch) * graph.Train.Count, "triples"))
            {
                while (epoch < last)
                {
                    meanLoss = Epoch(++epoch, weight, stage);
                }
            }

            var validation = new Validation(meanLoss, Ranking.Mrr(ranking.Of(valid)), epoch, weight);
            stale = history.All(earlier => earlier.Mrr < validation.Mrr) ? 0 : stale + 1;
            history.Add(validation);
            if (stale == 0)
            {
                checkpoint.Save(parameters, history);
            }

            if (ScoresInEpoch > SmallGraph)
            {
                job.Inform($"Epoch {epoch}: loss {meanLoss:0.000}, validation MRR {validation.Mrr:0.0000}.");
            }
        }

        var peak = history.MaxBy(validation => validation.Mrr);
        job.Inform($"Regularisation {weight}: validation MRR {peak.Mrr:0.0000} at epoch {peak.Epoch}.");
        return history;
    }

    private List<Validation> Resume(Checkpoint checkpoint)
    {
        if (checkpoint.Restore(parameters) is { } history)
        {
            job.Inform($"Going on from the checkpoint of epoch {history[^1].Epoch}.");
            return history;
        }

        if (checkpoint.Exists)
        {
            job.Warn($"The checkpoint in {folder} is damaged, or for another graph or other settings, so training starts afresh.");
        }

        parameters.Randomise(settings.Seed);
        return [];
    }

    private double Epoch(int epoch, float weight, Stage stage)
    {
        var random = new Random(unchecked((settings.Seed * 1_000_003) + epoch));
        var runs = (graph.Entities + negatives - 1) / negatives;
        var (run, total) = (random.Next(runs), 0.0);
        foreach (var batch in Batches(random))
        {
            // Neighbouring rows are a fair sample, and are read from a mapped file in one sweep.
            run = (run + 1) % runs;
            var (first, end) = ((int)((long)graph.Entities * run / runs), (int)((long)graph.Entities * (run + 1) / runs));
            total += loss.Compute(batch, first, end - first, weight);
            loss.EntityGradient.Descend(settings.LearningRate, job);
            loss.RelationGradient.Descend(settings.LearningRate, job);
            stage.Advance(batch.Count);
        }

        return double.IsFinite(total) ? total / graph.Train.Count
            : throw new MapperException($"Training diverged in epoch {epoch}: pass a smaller --learning-rate or --regularisation.");
    }

    private List<ArraySegment<Triple>> Batches(Random random)
    {
        graph.Train.All.CopyTo(order);
        random.Shuffle(order);
        var byRelation = settings.Model is IProjectsTails;
        if (byRelation)
        {
            order.AsSpan().Sort((left, right) => left.Relation.CompareTo(right.Relation));
        }

        var batches = new List<ArraySegment<Triple>>();
        for (int start = 0, end = 1; start < order.Length; end++)
        {
            if (end == order.Length || end - start == settings.BatchSize || (byRelation && order[end].Relation != order[start].Relation))
            {
                batches.Add(new(order, start, end - start));
                start = end;
            }
        }

        random.Shuffle(CollectionsMarshal.AsSpan(batches));
        return batches;
    }

    private ulong Fingerprint(float weight)
    {
        // When to stop does not change the way there, so an interrupted run may be ended sooner or later.
        var hash = new XxHash3();
        hash.Append(Encoding.UTF8.GetBytes(settings.Model.Name));
        hash.Append(MemoryMarshal.AsBytes<int>([settings.Dimensions, settings.BatchSize, negatives, settings.Seed, graph.Entities, graph.Relations]));
        hash.Append(MemoryMarshal.AsBytes<float>([settings.LearningRate, weight]));
        foreach (var triple in graph.Train.All)
        {
            hash.Append(MemoryMarshal.AsBytes(new ReadOnlySpan<Triple>(in triple)));
        }

        hash.Append(MemoryMarshal.AsBytes(graph.Valid.AsSpan()));
        hash.Append(MemoryMarshal.AsBytes(graph.Test.AsSpan()));
        return hash.GetCurrentHashAsUInt64();
    }
}
