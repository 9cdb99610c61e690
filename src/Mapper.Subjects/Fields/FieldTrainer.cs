using Mapper.Jobs;
using Mapper.Subjects.Language;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace Mapper.Subjects.Fields;

/// <summary>A training document: its content words and its field.</summary>
internal sealed record Example(Word[] Words, string Label, bool IsHeldOut = false);

/// <summary>
/// Fits Microsoft.ML's maximum-entropy classifier and adds complement naive Bayes to it. Both are linear, so their
/// sum is one table of weights; the second makes better use of rare words when examples are few.
/// </summary>
internal static class FieldTrainer
{
    // Chosen on splits of the training files; docs/subjects.md says how.
    private const float Penalty = 1.5f;
    private const int Passes = 5;
    private const float BayesSmoothing = 0.3f;
    private const int Drawn = 60;
    private const int DrawnWords = 10;

    public static FieldModel Fit(IReadOnlyList<Example> examples, FieldVocabulary vocabulary, Job job)
    {
        using var stage = job.Progress.Start($"Training on {examples.Count:N0} documents", (Passes + 1L) * examples.Count);
        string[] labels = [.. examples.Select(example => example.Label).Distinct().Order(StringComparer.Ordinal)];
        examples = WithLists(examples, labels, vocabulary);
        var space = FeatureSpace.Learn(examples, vocabulary);

        // Vectors take ten times the room of words, so they are made anew on each pass.
        var rows = Counted(WorkPool.Select(job, examples, example => ToRow(example, labels, space), batchSize: 256), stage);
        var (weights, biases) = MaximumEntropy(rows, examples.Count, labels.Length, space.Keys.Length, job);
        AddComplementBayes(rows, weights, labels.Length, space);
        return new FieldModel(labels, space, weights, biases);
    }

    /// <summary>Mixes in, for each label that is the name of a word list, documents drawn at random from that list.</summary>
    private static List<Example> WithLists(IReadOnlyList<Example> examples, string[] labels, FieldVocabulary vocabulary)
    {
        var random = new Random(1);
        var drawn = labels.Where(label => vocabulary.Lists.GetValueOrDefault(label) is [_, ..])
            .SelectMany(label => Enumerable.Repeat(label, Drawn))
            .Select(label => new Example(random.GetItems<Word>([.. vocabulary.Lists[label]], DrawnWords), label));
        Example[] all = [.. examples, .. drawn];
        random.Shuffle(all);
        return [.. all];
    }

    private static IEnumerable<Row> Counted(IEnumerable<Row> rows, Stage stage)
    {
        foreach (var row in rows)
        {
            stage.Advance(stage.Done < stage.Total ? 1 : 0);
            yield return row;
        }
    }

    private static Row ToRow(Example example, string[] labels, FeatureSpace space)
    {
        var cells = space.Vector(example.Words);
        var columns = cells.Select(cell => cell.Column).ToArray();
        var values = cells.Select(cell => cell.Value).ToArray();
        Array.Sort(columns, values);
        var features = new VBuffer<float>(space.Keys.Length, cells.Count, values, columns);
        return new Row { Label = (uint)Array.IndexOf(labels, example.Label), Features = features };
    }

    private static (float[] Weights, float[] Biases) MaximumEntropy(IEnumerable<Row> rows, int count, int labels, int features, Job job)
    {
        var context = new MLContext(seed: 1);
        var schema = SchemaDefinition.Create(typeof(Row));
        schema[nameof(Row.Label)].ColumnType = new KeyDataViewType(typeof(uint), labels);
        schema[nameof(Row.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, features);

        // One thread and the examples' own order make the model the same on every run.
        var trainer = context.MulticlassClassification.Trainers.SdcaMaximumEntropy(new SdcaMaximumEntropyMulticlassTrainer.Options
        {
            L2Regularization = Penalty / count,
            L1Regularization = 0,
            MaximumNumberOfIterations = Passes,
            ConvergenceCheckFrequency = 0,
            NumberOfThreads = 1,
            Shuffle = false,
        });
        MaximumEntropyModelParameters fitted;
        try
        {
            fitted = trainer.Fit(context.Data.LoadFromEnumerable(rows, schema)).Model;
        }
        catch (InvalidOperationException) when (job.Cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException();
        }

        VBuffer<float>[] byLabel = [];
        fitted.GetWeights(ref byLabel, out _);
        var weights = new float[features * labels];
        for (var label = 0; label < labels; label++)
        {
            foreach (var (column, weight) in byLabel[label].Items())
            {
                weights[(column * labels) + label] = weight;
            }
        }

        return (weights, [.. fitted.GetBiases()]);
    }

    // A feature speaks for a label as far as it is rare under all the others (Rennie et al. 2003).
    private static void AddComplementBayes(IEnumerable<Row> rows, float[] weights, int labels, FeatureSpace space)
    {
        var mass = new float[weights.Length];
        var totals = new double[labels];
        foreach (var row in rows)
        {
            foreach (var (column, value) in row.Features.Items())
            {
                mass[(column * labels) + row.Label] += value;
                totals[row.Label] += value;
            }
        }

        var all = totals.Sum() + (BayesSmoothing * space.Keys.Length);
        var against = new double[labels];
        for (var first = 0; first < weights.Length; first += labels)
        {
            var everywhere = mass.Skip(first).Take(labels).Sum();
            for (var label = 0; label < labels; label++)
            {
                against[label] = Math.Log((Math.Max(0, everywhere - mass[first + label]) + BayesSmoothing) / (all - totals[label]));
            }

            var mean = against.Average();
            for (var label = 0; label < labels; label++)
            {
                weights[first + label] += (float)(mean - against[label]);
            }
        }
    }

    private sealed class Row
    {
        /// <summary>Counted from 0: Microsoft.ML adds the 1 that its keys start from.</summary>
        public uint Label { get; set; }

        public VBuffer<float> Features { get; set; }
    }
}
