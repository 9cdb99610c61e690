using System.Numerics.Tensors;
using System.Text.Json.Nodes;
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

    public JsonObject Run(IEnumerable<Document> documents, int top, ResultFolder results, Job job)
    {
        var (table, counts) = (new SubjectTable(results, job), Labels.ToDictionary(label => label, _ => 0L));
        foreach (var (document, fields) in Passages.Analyse(documents, passage => Classify(passage, top), job))
        {
            table.Add(document, fields);
            if (fields is [var best, ..])
            {
                counts[best.Label]++;
            }
        }

        var summary = table.Summary("classify");
        summary["fields"] = new JsonObject(counts.Select(count => KeyValuePair.Create<string, JsonNode?>(count.Key, count.Value)));
        return summary;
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

    private float[] Margins(List<Cell> cells)
    {
        var margins = (float[])Biases.Clone();
        foreach (var cell in cells)
        {
            TensorPrimitives.MultiplyAdd(Weights.AsSpan(cell.Column * Labels.Length, Labels.Length), cell.Value, margins, margins);
        }

        return margins;
    }

    private string Explain(int label, Word[] words, List<Cell> cells)
    {
        var pulls = new float[words.Length];
        foreach (var cell in cells)
        {
            var pull = cell.Value * Weights[(cell.Column * Labels.Length) + label];
            var feature = new Feature(Space.Keys[cell.Column], 0, 0);
            if (feature.Kind != FeatureKind.Vocabulary)
            {
                pulls[cell.Word] += pull;
            }
            else if (pull > 0)
            {
                var listed = Enumerable.Range(0, words.Length).Where(at => (Space.Vocabulary.FieldsOf(words[at]) & (1u << (int)(feature.Key & 31))) != 0).ToList();
                listed.ForEach(at => pulls[at] += pull / listed.Count);
            }
        }

        var telling = Enumerable.Range(0, words.Length).Where(at => pulls[at] > 0).OrderByDescending(at => pulls[at]).DistinctBy(at => words[at].Stem).Take(WordsInEvidence);
        return string.Join(", ", telling.Select(at => words[at].Text)) is { Length: > 0 } list ? $"words: {list}" : "no word speaks for it";
    }
}
