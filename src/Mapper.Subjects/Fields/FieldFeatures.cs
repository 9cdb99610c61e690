using System.Runtime.InteropServices;
using Mapper.Subjects.Language;

namespace Mapper.Subjects.Fields;

/// <summary>Each kind of feature is scaled to a length of its own, so that the many fragments do not drown the few words.</summary>
internal enum FeatureKind
{
    Stem,
    Pair,
    Fragment,
    Vocabulary,
}

/// <summary>A feature of a text: its kind in the top two bits of the key, how often it occurs, and the first word that has it.</summary>
internal record struct Feature(uint Key, int Count, int Word)
{
    private const int HashBits = 30;

    public readonly FeatureKind Kind => KindOf(Key);

    public static uint KeyOf(FeatureKind kind, uint hash) => ((uint)kind << HashBits) | ((hash ^ (hash >> HashBits)) & ((1u << HashBits) - 1));

    public static FeatureKind KindOf(uint key) => (FeatureKind)(key >> HashBits);

    /// <summary>The bit of the word list that a <see cref="FeatureKind.Vocabulary"/> key stands for.</summary>
    public static uint ListOf(uint key) => 1u << (int)(key & 31);
}

/// <summary>Turns words into features. Model files hold these keys, so a change here needs a new model format.</summary>
internal static class FieldFeatures
{
    private const int FragmentLength = 5;

    /// <summary>A field shows within the first pages, and a longer text would only cost time.</summary>
    private const int MostWords = 2_000;

    public static Word[] Words(List<Token> tokens) =>
        [.. tokens.Select(token => token.Word).Where(word => word.IsContent).Take(MostWords)];

    public static List<Feature> Of(Word[] words, FieldVocabulary vocabulary)
    {
        var features = new List<Feature>(6 * words.Length);
        var places = new Dictionary<uint, int>(6 * words.Length);
        Span<char> buffer = stackalloc char[32];
        for (var at = 0; at < words.Length; at++)
        {
            var word = words[at];
            Add(FeatureKind.Stem, Hash(word.Stem));
            if (at > 0)
            {
                Add(FeatureKind.Pair, Hash(word.Stem, Hash(" ", Hash(words[at - 1].Stem))));
            }

            var marked = buffer[..(Math.Min(word.Lemma.Length, buffer.Length - 2) + 2)];
            marked[0] = '<';
            marked[^1] = '>';
            word.Lemma.AsSpan(0, marked.Length - 2).CopyTo(marked[1..]);
            for (var start = 0; start + FragmentLength <= marked.Length; start++)
            {
                Add(FeatureKind.Fragment, Hash(marked.Slice(start, FragmentLength)));
            }

            for (var fields = vocabulary.FieldsOf(word); fields != 0; fields &= fields - 1)
            {
                Add(FeatureKind.Vocabulary, uint.TrailingZeroCount(fields));
            }

            void Add(FeatureKind kind, uint hash)
            {
                var key = Feature.KeyOf(kind, hash);
                ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, key, out var seen);
                if (!seen)
                {
                    place = features.Count;
                    features.Add(new Feature(key, 0, at));
                }

                CollectionsMarshal.AsSpan(features)[place].Count++;
            }
        }

        return features;
    }

    // FNV-1a, since string.GetHashCode differs from run to run.
    private static uint Hash(ReadOnlySpan<char> text, uint hash = 2166136261)
    {
        foreach (var letter in text)
        {
            hash = (hash ^ letter) * 16777619;
        }

        return hash;
    }
}
