using System.Numerics.Tensors;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Language;

namespace Mapper.Subjects.Fields;

/// <summary>A linear classifier whose softmax is a calibrated probability.</summary>
/// <param name="Labels">The fields, in order of name.</param>
/// <param name="Space">Its features.</param>
/// <param name="Weights">For each feature in turn, one weight for each label.</param>
/// <param name="Biases">One for each label.</param>
internal sealed record FieldModel(string[] Labels, FeatureSpace Space, float[] Weights, float[] Biases)
{
    public const string Scheme = "field";

    private const int WordsInEvidence = 5;

    /// <summary>Multiplies the margins, so that the probabilities match the accuracy on held-out documents.</summary>
    public float Sharpness { get; init; } = 1;

    public static float[] Probabilities(float[] margins, float sharpness)
    {
        var highest = margins.Max();
        var odds = Array.ConvertAll(margins, margin => MathF.Exp((margin - highest) * sharpness));
        TensorPrimitives.Divide(odds, odds.Sum(), odds);
        return odds;
    }

    public ClassifyCounts Run(IEnumerable<Document> documents, int top, ResultFolder results, Job job)
    {
        var table = new SubjectTable(results, job);
        var counts = Labels.ToDictionary(label => label, _ => 0L);
        foreach (var (document, fields) in Passages.Analyse(documents, passage => Classify(passage, top), job))
        {
            table.Add(document, fields);
            if (fields is [var best, ..])
            {
                counts[best.Label]++;
            }
        }

        return new ClassifyCounts(table.Count(), counts);
    }

    public float[] Margins(Word[] words) => Margins(Space.Vector(words));

    /// <summary>The likeliest fields, or none if the model knows no word of the passage.</summary>
    public List<Subject> Classify(Passage passage, int top)
    {
        var words = FieldFeatures.Words(passage.Tokens);
        var cells = Space.Vector(words);
        if (cells.Count == 0)
        {
            return [];
        }

        var chances = Probabilities(Margins(cells), Sharpness);
        return [.. Enumerable.Range(0, Labels.Length).OrderByDescending(label => chances[label]).Take(top)
            .Select(label => new Subject(Scheme, Labels[label], chances[label], Explain(label, words, cells)))];
    }

    private float[] Margins(List<FeatureValue> cells)
    {
        var margins = (float[])Biases.Clone();
        foreach (var cell in cells)
        {
            TensorPrimitives.MultiplyAdd(Weights.AsSpan(cell.Column * Labels.Length, Labels.Length), cell.Value, margins, margins);
        }

        return margins;
    }

    private string Explain(int label, Word[] words, List<FeatureValue> cells)
    {
        var pulls = new float[words.Length];
        foreach (var cell in cells)
        {
            var pull = cell.Value * Weights[(cell.Column * Labels.Length) + label];
            var key = Space.Keys[cell.Column];
            if (Feature.KindOf(key) != FeatureKind.Vocabulary)
            {
                pulls[cell.Word] += pull;
            }
            else if (pull > 0)
            {
                var list = Feature.ListOf(key);
                var listed = Enumerable.Range(0, words.Length).Where(at => (Space.Vocabulary.FieldsOf(words[at]) & list) != 0).ToList();
                listed.ForEach(at => pulls[at] += pull / listed.Count);
            }
        }

        var telling = Enumerable.Range(0, words.Length).Where(at => pulls[at] > 0).OrderByDescending(at => pulls[at])
            .Select(at => words[at]).DistinctBy(word => word.Stem).Take(WordsInEvidence).ToList();
        return telling.Count > 0 ? $"words: {string.Join(", ", telling.Select(word => word.Text))}" : "no word speaks for it";
    }
}
