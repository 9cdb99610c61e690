using System.Runtime.InteropServices;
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

    public IReadOnlyList<Checkpoint> Checkpoints => checkpoints;

    private long ScoresInEpoch => (long)graph.Train.Count * negatives;

    /// <summary>Leaves the best state in the parameters, and returns every validation on the way.</summary>
    public IReadOnlyList<Validation> Run()
    {
        var trials = new List<List<Validation>>();
        foreach (var weight in Regularisations())
        {
            var path = Path.Combine(folder, $".checkpoint-{trials.Count + 1}");
            checkpoints.Add(new Checkpoint(path, Checkpoint.Fingerprint(graph, settings, weight)));
            trials.Add(Train(weight, checkpoints[^1]));
        }

        var best = trials.Index().MaxBy(trial => trial.Item.Max(validation => validation.Mrr)).Index;
        if (checkpoints[best].Restore(parameters) is null)
        {
            throw new MapperException($"The checkpoint in {folder} was changed or removed during training.");
        }

        return [.. trials.SelectMany(trial => trial)];
    }

    private float[] Regularisations()
    {
        if (settings.Regularisation is { } given)
        {
            return [given];
        }

        var usual = settings.Model.DefaultRegularisation;
        return ScoresInEpoch <= SmallGraph ? [usual, usual / 2, usual / 4, usual / 8, usual / 16] : [usual];
    }

    private int EpochsBetweenValidations()
    {
        // Ranking costs a third as much as training for each score. It gets about a fifth of the time.
        var toAffordRanking = 3.0 * valid.Length * graph.Entities / ScoresInEpoch;
        var toSeeChange = Math.Min(10, (double)LeastStepsBetweenValidations * settings.BatchSize / graph.Train.Count);
        return (int)Math.Ceiling(Math.Max(toAffordRanking, toSeeChange));
    }

    private List<Validation> Train(float weight, Checkpoint checkpoint)
    {
        var history = Resume(checkpoint);
        var epoch = history.LastOrDefault().Epoch;
        var stale = 0;
        while (epoch < settings.Epochs && stale < settings.Patience)
        {
            var last = Math.Min(epoch + EpochsBetweenValidations(), settings.Epochs);
            var meanLoss = 0.0;
            using (var stage = job.Progress.Start($"Training to epoch {last}", (long)(last - epoch) * graph.Train.Count, "triples"))
            {
                while (epoch < last)
                {
                    meanLoss = Epoch(++epoch, weight, stage);
                }
            }

            var validation = new Validation(meanLoss, RankFigures.MeanReciprocal(ranking.Of(valid)), epoch, weight);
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
        job.Inform($"Regularisation {weight:@Regularisation}: validation MRR {peak.Mrr:0.0000} at epoch {peak.Epoch}.");
        return history;
    }

    private List<Validation> Resume(Checkpoint checkpoint)
    {
        if (checkpoint.Restore(parameters) is { } history)
        {
            job.Inform($"Going on from the checkpoint of epoch {history[^1].Epoch:@Epoch}.");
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
        var run = random.Next(runs);
        var total = 0.0;
        foreach (var batch in Batches(random))
        {
            // Neighbouring rows are a fair sample, and are read from a mapped file in one sweep.
            run = (run + 1) % runs;
            var first = (int)((long)graph.Entities * run / runs);
            var end = (int)((long)graph.Entities * (run + 1) / runs);
            total += loss.Compute(batch, first, end - first, weight);
            loss.EntityGradient.Descend(settings.LearningRate, job);
            loss.RelationGradient.Descend(settings.LearningRate, job);
            stage.Advance(batch.Count);
        }

        if (!double.IsFinite(total))
        {
            throw new MapperException($"Training diverged in epoch {epoch}: pass a smaller --learning-rate or --regularisation.");
        }

        return total / graph.Train.Count;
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
}
