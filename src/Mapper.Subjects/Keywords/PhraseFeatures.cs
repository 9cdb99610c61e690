using Mapper.Subjects.Documents;
using Mapper.Subjects.Language;

namespace Mapper.Subjects.Keywords;

/// <summary>Describes a passage's phrases by their TextRank, place and rarity, and by the kinds of word in and around them.</summary>
internal sealed class PhraseFeatures
{
    private static readonly string[] Kinds = [.. SubjectRules.KeysOf<WordClass>(), "pause", "stop"];

    private readonly Passage passage;
    private readonly List<Token> tokens;
    private readonly double[] rarity;
    private readonly double[] bond;
    private readonly double[] rank;
    private readonly List<(int Feature, double Value)> values = [];

    public PhraseFeatures(Passage passage, WordRarity corpus)
    {
        this.passage = passage;
        tokens = passage.Tokens;
        rarity = new double[tokens.Count];
        bond = new double[tokens.Count + 1];
        for (var at = 0; at < tokens.Count; at++)
        {
            if (tokens[at].Word.IsContent)
            {
                rarity[at] = corpus.Of(tokens[at].Word.Stem);
                if (tokens[at].Continues && tokens[at - 1].Word.IsContent)
                {
                    bond[at] = Math.Sqrt(corpus.Bond(tokens[at - 1].Word.Stem, tokens[at].Word.Stem));
                }
            }
        }

        rank = TextRank.Rank(tokens, rarity);
    }

    private enum Measure
    {
        Bias,
        RankSum,
        RankHighest,
        Rarity,
        LastRarity,
        Frequency,
        Whole,
        Position,
        InHeading,
        Capitalised,
        Acronym,
        BeforeBracket,
        InnerBond,
        OuterBond,
        Hyphens,
    }

    private enum Slot
    {
        Before,
        First,
        Inner,
        Last,
        After,
    }

    /// <summary>The features' names as <c>group.name</c>, by number.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        .. SubjectRules.KeysOf<Slot>().SelectMany(slot => Kinds.Select(kind => $"{slot}.{kind}")),
        .. Enumerable.Range(1, Phrase.Longest).Select(length => $"words.{length}"),
        .. SubjectRules.KeysOf<Measure>().Select(measure => $"measures.{measure}"),
    ];

    private static int FirstLength => ((int)Slot.After + 1) * Kinds.Length;

    /// <summary>The mean TextRank of a phrase's words.</summary>
    public double Rank(Phrase phrase) => rank.Skip(phrase.Starts[0]).Take(phrase.Length).Average();

    /// <summary>The features that are not zero; one that comes twice adds up. The list is valid until the next call.</summary>
    public List<(int Feature, double Value)> Describe(Phrase phrase)
    {
        values.Clear();
        values.Add((FirstLength + phrase.Length - 1, 1));
        DescribeWords(phrase.Starts[0], phrase.Starts[0] + phrase.Length - 1);
        DescribePlaces(phrase);
        return values;
    }

    private void DescribeWords(int first, int last)
    {
        double rankSum = 0, rankHighest = 0, raritySum = 0, innerBond = 0;
        var hyphens = 0;
        for (var at = first; at <= last; at++)
        {
            rankSum += rank[at];
            rankHighest = Math.Max(rankHighest, rank[at]);
            raritySum += rarity[at];
            if (at > first)
            {
                innerBond += bond[at] / (last - first);
                hyphens += tokens[at].Gap == Gap.Hyphen ? 1 : 0;
            }

            if (at == last)
            {
                Add(Slot.Last, (int)tokens[at].Word.Class, 1);
            }
            else if (!(tokens[at].Word.IsStop && tokens[at + 1].Gap == Gap.Hyphen))
            {
                Add(at == first ? Slot.First : Slot.Inner, (int)tokens[at].Word.Class, 1);
            }
        }

        Add(Measure.Bias, 1);
        Add(Measure.RankSum, rankSum);
        Add(Measure.RankHighest, rankHighest);
        Add(Measure.Rarity, raritySum / (last - first + 1));
        Add(Measure.LastRarity, rarity[last]);
        Add(Measure.InnerBond, innerBond);
        Add(Measure.Hyphens, hyphens);
        Add(Measure.Position, Math.Log(first + 1) / 5);
        Add(Measure.InHeading, first < passage.HeadingTokens ? 1 : 0);
        Add(Measure.Acronym, first == last && passage.IsAcronym(first) ? 1 : 0);
    }

    private void DescribePlaces(Phrase phrase)
    {
        var share = 1.0 / phrase.Starts.Count;
        var whole = 0;
        foreach (var start in phrase.Starts)
        {
            var end = start + phrase.Length;
            var before = Neighbour(start, start - 1);
            var after = Neighbour(end, end);
            Add(Slot.Before, before, share);
            Add(Slot.After, after, share);
            Add(Measure.OuterBond, share * Math.Max(bond[start], bond[end]));
            whole += EndsPhrase(before) && EndsPhrase(after) ? 1 : 0;

            // Titles are often in title case, where a capital means nothing.
            if (start >= passage.HeadingTokens && tokens[start].Gap != Gap.Stop && char.IsUpper(passage.Text[tokens[start].Start]))
            {
                Add(Measure.Capitalised, share);
            }

            if (passage.Text.AsSpan(tokens[end - 1].End).StartsWith(" ("))
            {
                Add(Measure.BeforeBracket, share);
            }
        }

        Add(Measure.Frequency, Math.Log(phrase.Starts.Count));
        Add(Measure.Whole, Math.Log(1 + whole));
    }

    private static bool EndsPhrase(int kind) =>
        kind is (<= (int)WordClass.VerbParticiple) or (int)WordClass.VagueAdjective or > (int)WordClass.Noun;

    /// <summary>
    /// The kind of the word at <paramref name="token"/>, unless punctuation in the gap before token <paramref name="gap"/>
    /// comes between.
    /// </summary>
    private int Neighbour(int gap, int token) => (gap < tokens.Count ? tokens[gap].Gap : Gap.Stop) switch
    {
        Gap.Stop => Kinds.Length - 1,
        Gap.Pause => Kinds.Length - 2,
        _ => (int)tokens[token].Word.Class,
    };

    private void Add(Slot slot, int kind, double value) => values.Add((((int)slot * Kinds.Length) + kind, value));

    private void Add(Measure measure, double value) => values.Add((FirstLength + Phrase.Longest + (int)measure, value));
}
