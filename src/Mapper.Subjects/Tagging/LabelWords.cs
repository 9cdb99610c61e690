using Mapper.Subjects.Documents;
using Mapper.Subjects.Language;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Tagging;

/// <summary>How much of a label's wording a passage has, in any order and form.</summary>
/// <param name="Share">The share of the label's stems that occur, with the rarer among labels counting more.</param>
/// <param name="Weight">How much the passage dwells on them: the mean logarithm of their counts.</param>
/// <param name="AreClose">Whether several occur, and all of those within a few words of each other.</param>
/// <param name="Tokens">Where each first occurs.</param>
internal sealed record Wording(double Share, double Weight, bool AreClose, int[] Tokens)
{
    public static Wording None { get; } = new(0, 0, false, []);
}

/// <summary>Finds the topics that a passage words differently: "retrieving images" for "image retrieval systems".</summary>
internal sealed class LabelWords
{
    public const double LeastShare = 0.68;

    private const double LeastWeight = 0.8;
    private const int Close = 4;
    private const int PlacesCompared = 20;

    private readonly string[][][] stemsOfTopic;
    private readonly Dictionary<string, double> rarity;
    private readonly ILookup<string, (int Topic, string[] Stems)> byRarestStem;

    public LabelWords(IEnumerable<IEnumerable<string>> labelsOfTopics)
    {
        stemsOfTopic = [.. labelsOfTopics.Select(DistinctStems)];
        rarity = stemsOfTopic.SelectMany(labels => labels.SelectMany(stems => stems).Distinct()).CountBy(stem => stem)
            .ToDictionary(count => count.Key, count => Math.Log(1 + ((double)stemsOfTopic.Length / count.Value)));
        byRarestStem = stemsOfTopic.SelectMany((labels, topic) => labels.Select(stems => (topic, stems)))
            .ToLookup(label => label.stems.MaxBy(stem => rarity[stem])!);

        static string[][] DistinctStems(IEnumerable<string> labels) =>
            [.. labels.Select(Stems).Where(stems => stems.Length > 0).DistinctBy(stems => string.Join(' ', stems))];

        static string[] Stems(string label) =>
            [.. Tokenizer.Split(Labels.Split(label).Term).Select(token => token.Word).Where(Counts).Select(word => word.Stem).Distinct()];
    }

    /// <summary>The tokens at which each stem occurs.</summary>
    public static ILookup<string, int> Places(Passage passage) =>
        Enumerable.Range(0, passage.Tokens.Count).Where(at => Counts(passage.Tokens[at].Word)).ToLookup(at => passage.Tokens[at].Word.Stem);

    /// <summary>The topics with a label whose words are mostly there. One may come more than once.</summary>
    public IEnumerable<int> Suggest(ILookup<string, int> places) =>
        places.SelectMany(stem => byRarestStem[stem.Key]).Where(label => label.Stems.Length > 1 && Share(label.Stems, places) >= LeastShare)
            .Where(label => Measure(label.Stems, places) is { AreClose: true } or { Weight: >= LeastWeight }).Select(label => label.Topic);

    /// <summary>The best fit among a topic's labels.</summary>
    public Wording Measure(int topic, ILookup<string, int> places) =>
        stemsOfTopic[topic].MaxBy(stems => Share(stems, places)) is { } best ? Measure(best, places) : Wording.None;

    // Letters and numbers count, or "Q-learning" would be any learning.
    private static bool Counts(Word word) =>
        word.Class is not (WordClass.Of or WordClass.To or WordClass.Preposition or WordClass.Conjunction) && word.Text != "the";

    private Wording Measure(string[] best, ILookup<string, int> places)
    {
        var found = best.Select(stem => places[stem]).Where(tokens => tokens.Any()).ToList();
        var areClose = found.Count > 1 && found[0].Take(PlacesCompared).Any(IsNearAll);
        var weight = found.Sum(tokens => Math.Log(Math.Min(tokens.Count(), 10))) / best.Length;
        return new Wording(Share(best, places), weight, areClose, [.. found.Select(tokens => tokens.First())]);

        bool IsNearAll(int token) => found.TrueForAll(others => others.Take(PlacesCompared).Any(other => Math.Abs(token - other) <= Close));
    }

    private double Share(string[] stems, ILookup<string, int> places)
    {
        var found = 0.0;
        var all = 0.0;
        foreach (var stem in stems)
        {
            all += rarity[stem];
            found += places.Contains(stem) ? rarity[stem] : 0;
        }

        return found / all;
    }
}
