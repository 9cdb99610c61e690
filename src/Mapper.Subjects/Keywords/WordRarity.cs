using System.Runtime.InteropServices;
using Mapper.Jobs;
using Mapper.Subjects.Documents;

namespace Mapper.Subjects.Keywords;

/// <summary>In how many documents of a sample each word, and each pair of neighbouring words, occurs.</summary>
internal sealed class WordRarity
{
    // Pulls a small sample's figures towards those of a typical word, so that a single document is judged by its own text.
    private const double PriorDocuments = 20;
    private const double PriorShare = 0.02;

    // Words rarer than this are all alike, so that the scale is the same for a sample of any size.
    private const double RarestShare = 0.002;

    private readonly Dictionary<StemTerm, int> counts = [];
    private int documents;

    public static WordRarity Learn(IEnumerable<Document> sample, Job job)
    {
        var rarity = new WordRarity();
        foreach (var (_, terms) in Passages.Analyse(sample, passage => passage.Terms(), job))
        {
            rarity.documents += terms is null ? 0 : 1;
            foreach (var term in terms ?? [])
            {
                CollectionsMarshal.GetValueRefOrAddDefault(rarity.counts, term, out _)++;
            }
        }

        return rarity;
    }

    /// <summary>Inverse document frequency, from 0 for a word that is everywhere to 1 for a rare one.</summary>
    public double Of(string stem)
    {
        var share = (Count(stem) + (PriorDocuments * PriorShare)) / (documents + PriorDocuments);
        return Math.Min(1, Math.Log(share) / Math.Log(RarestShare));
    }

    /// <summary>How firmly two words belong together in the other documents: Dice's coefficient.</summary>
    public double Bond(string first, string second) => 2.0 * Math.Max(0, Count(first, second) - 1) / (Count(first) + Count(second) + 2);

    private int Count(string first, string? second = null) => counts.GetValueOrDefault(new StemTerm(first, second));
}
