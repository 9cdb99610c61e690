using System.IO.Hashing;
using System.Runtime.InteropServices;
using Mapper.Subjects.Language;

namespace Mapper.Subjects.Shelving;

internal readonly record struct WeightedTerm(string Term, float Weight);

/// <summary>What a catalogue is searched by: stems, numbers, and pairs of stems that only stop words part.</summary>
internal sealed class SearchTerms
{
    private const float PairWeight = 0.5f;
    private const float NumberWeight = 0.7f;
    private const float RarityPower = 0.7f;

    // A title says its subject first, and so does a record's list of headings.
    private const float Fading = 0.3f;

    private readonly Dictionary<string, float> squares = [];

    /// <summary>Each term with its weight, which grows ever more slowly as the term is repeated.</summary>
    public IEnumerable<WeightedTerm> Weights =>
        squares.Select(term => new WeightedTerm(term.Key, MathF.Sqrt(term.Value > 1 ? 1 + MathF.Log(term.Value) : term.Value)));

    public static float Rarity(long matches, long records) => MathF.Pow(MathF.Log(1 + ((float)records / Math.Max(matches, 1))), RarityPower);

    public static ulong Hash(string term) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(term.AsSpan()));

    public SearchTerms Add(List<Token> tokens, float weight = 1)
    {
        string? previous = null;
        foreach (var (at, token) in tokens.Index())
        {
            var faded = weight / (1 + (Fading * MathF.Log(1 + (at / 5f))));
            previous = token.Continues ? previous : null;
            if (token.Word.IsContent)
            {
                Add(token.Word.Stem, faded);
                if (previous is not null)
                {
                    Add($"{previous} {token.Word.Stem}", faded * PairWeight);
                }

                previous = token.Word.Stem;
            }
            else if (!token.Word.IsStop)
            {
                Add(token.Word.Text, faded * NumberWeight);
            }
        }

        return this;
    }

    private void Add(string term, float weight) => CollectionsMarshal.GetValueRefOrAddDefault(squares, term, out _) += weight * weight;
}
