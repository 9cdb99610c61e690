using System.Runtime.InteropServices;
using Mapper.Subjects.Language;

namespace Mapper.Subjects.Fields;

/// <summary>A feature's column, its weight in one text, and the first word that has it.</summary>
internal record struct FeatureValue(int Column, float Value, int Word);

/// <summary>The features that a model knows, with their inverse document frequencies. Turns words into tf-idf vectors.</summary>
internal sealed class FeatureSpace(uint[] keys, float[] rarities, FieldVocabulary vocabulary)
{
    private const int MostFeatures = 200_000;
    private const int MostCounted = 3_000_000;

    /// <summary>The length of each <see cref="FeatureKind"/>'s part of a vector.</summary>
    private static readonly float[] Lengths = [1f, 0.6f, 1f, 0.3f];

    private readonly Dictionary<uint, int> columns = keys.Index().ToDictionary(key => key.Item, key => key.Index);

    public uint[] Keys => keys;

    public float[] Rarities => rarities;

    public FieldVocabulary Vocabulary => vocabulary;

    public static FeatureSpace Learn(IReadOnlyList<Example> examples, FieldVocabulary vocabulary)
    {
        var counts = new Dictionary<uint, int>();
        foreach (var example in examples)
        {
            foreach (var feature in FieldFeatures.Of(example.Words, vocabulary))
            {
                CollectionsMarshal.GetValueRefOrAddDefault(counts, feature.Key, out _)++;
            }

            for (var least = 2; counts.Count > MostCounted; least++)
            {
                counts = counts.Where(count => count.Value >= least).ToDictionary();
            }
        }

        // A pair that was seen once is nearly always chance.
        var kept = counts.Where(count => count.Value > 1 || Feature.KindOf(count.Key) != FeatureKind.Pair)
            .OrderByDescending(count => count.Value).ThenBy(count => count.Key).Take(MostFeatures).ToList();
        float Rarity(KeyValuePair<uint, int> count) =>
            Feature.KindOf(count.Key) == FeatureKind.Vocabulary ? 1 : 1 + MathF.Log((examples.Count + 1f) / (count.Value + 1));
        return new FeatureSpace([.. kept.Select(count => count.Key)], [.. kept.Select(Rarity)], vocabulary);
    }

    public List<FeatureValue> Vector(Word[] words)
    {
        var features = FieldFeatures.Of(words, vocabulary);
        var cells = new List<FeatureValue>(features.Count);
        Span<float> squares = stackalloc float[Lengths.Length];
        foreach (var feature in features)
        {
            if (columns.TryGetValue(feature.Key, out var column))
            {
                var frequency = feature.Count == 1 ? 1 : 1 + MathF.Log(feature.Count);
                var value = feature.Kind == FeatureKind.Vocabulary ? feature.Count : frequency * rarities[column];
                squares[(int)feature.Kind] += value * value;
                cells.Add(new FeatureValue(column, value, feature.Word));
            }
        }

        // One listed word alone is weak evidence, and should not be stretched to the full length.
        squares[(int)FeatureKind.Vocabulary] += 4;
        foreach (ref var cell in CollectionsMarshal.AsSpan(cells))
        {
            var kind = (int)Feature.KindOf(keys[cell.Column]);
            cell.Value *= Lengths[kind] / MathF.Sqrt(squares[kind]);
        }

        return cells;
    }
}
