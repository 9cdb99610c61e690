using Mapper.Subjects.Documents;
using Mapper.Subjects.Language;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Storage;
using Mapper.Subjects.Tagging;

namespace Mapper.Subjects.Shelving;

/// <summary>A concept of a document.</summary>
/// <param name="Label">Its descriptor.</param>
/// <param name="Keyness">The mean of its features, from 0 to 1.</param>
/// <param name="Mentions">How often the document names it.</param>
/// <param name="Words">Its descriptor's words.</param>
/// <param name="Matches">The catalogue's records that have the descriptor.</param>
internal sealed record KeyConcept(string Label, double Keyness, int Mentions, List<Token> Words, Matches Matches);

/// <summary>
/// Detects a vocabulary's concepts in a passage and ranks them by the mean of Joorabchi and Mahdi's features (their 2.1 and 2.2).
/// The vocabulary is a scheme, which adds the features of its hierarchy, or else the catalogue's own headings.
/// </summary>
internal sealed class ConceptRanker
{
    private const int MostConcepts = 30;

    private readonly CatalogueIndex catalogue;
    private readonly List<(string Label, long Records)> headings;
    private readonly IReadOnlyList<Topic>? topics;
    private readonly LabelIndex labels;
    private readonly int[] depths = [];
    private readonly double deepest = 1;
    private readonly double mostLinks = 1;

    public ConceptRanker(CatalogueIndex catalogue, Scheme? scheme)
    {
        this.catalogue = catalogue;
        topics = scheme?.Folded.Topics;
        headings = scheme is null ? catalogue.Concepts() : [];
        labels = topics is null
            ? new LabelIndex(headings.Select((heading, index) => new IndexedLabel(heading.Label, index)))
            : LabelIndex.Of(topics, topic => topic.Labels);
        if (topics is not null)
        {
            depths = Depths(topics);
            deepest = Math.Max(1, depths.Max());
            mostLinks = Math.Log(2 + topics.Max(topic => topic.Parents.Count + topic.Children.Count));
        }
    }

    /// <summary>The concepts with the highest keyness, best first.</summary>
    public List<KeyConcept> Rank(Passage passage)
    {
        var found = labels.Find(passage).Where(mention => !mention.IsNested).GroupBy(mention => mention.Senses[0]).ToList();
        var most = found.Select(concept => concept.Count()).DefaultIfEmpty().Max();
        var near = topics is null ? [] : found.SelectMany(concept => topics[concept.Key].Parents.Append(topics[concept.Key]));
        var context = near.CountBy(topic => topic).ToDictionary();
        return [.. found.Select(Describe).OrderByDescending(concept => concept.Keyness).Take(MostConcepts)];

        KeyConcept Describe(IGrouping<int, Occurrence> mentions)
        {
            var label = topics?[mentions.Key].Label ?? headings[mentions.Key].Label;
            var words = Tokenizer.Split(Labels.Split(label).Term);

            // No record has the whole descriptor unless it has its rarest part.
            var matches = new SearchTerms().Add(words).Weights.Select(term => catalogue.Find(term.Term)).MinBy(one => one.Total) ?? Matches.None;
            var first = (double)mentions.First().Start / passage.Tokens.Count;
            var last = (double)mentions.Last().Start / passage.Tokens.Count;
            var spellings = mentions.Select(mention => passage.Quote(mention.Start, mention.Length)).Distinct(StringComparer.OrdinalIgnoreCase);
            double[] features =
            [
                (double)mentions.Count() / most,
                1 - first,
                last,
                last - first,
                Math.Min(words.Count - 1, 2) / 2.0,
                1 - (1.0 / spellings.Count()),
                mentions.Average(mention => 1.0 / mention.Senses.Length),
                .. topics is null
                    ? [LinkProbability(headings[mentions.Key].Records, matches)]
                    : InHierarchy(topics[mentions.Key], context, found.Count),
            ];
            return new KeyConcept(label, features.Average(), mentions.Count(), words, matches);
        }
    }

    // Of the records that use the words, the share that have them as a heading.
    private static double LinkProbability(long headed, Matches matches) => Math.Min(1, headed / (matches.Total + 1.0));

    private static int[] Depths(IReadOnlyList<Topic> topics)
    {
        var depths = new int[topics.Count];
        var seen = topics.Where(topic => topic.Parents.Count == 0).ToHashSet();
        for (var queue = new Queue<Topic>(seen); queue.TryDequeue(out var topic);)
        {
            foreach (var child in topic.Children.Where(seen.Add))
            {
                depths[child.Index] = depths[topic.Index] + 1;
                queue.Enqueue(child);
            }
        }

        return depths;
    }

    /// <summary>Relatedness to the other concepts, generality, and the number of links.</summary>
    private double[] InHierarchy(Topic topic, Dictionary<Topic, int> context, int concepts) =>
    [
        Math.Min(1, Math.Log(1 + topic.Parents.Append(topic).Sum(near => context[near] - 1)) / Math.Log(1 + concepts)),
        topic.Parents.Count + topic.Children.Count == 0 ? 0 : 1 - (depths[topic.Index] / deepest),
        Math.Log(1 + topic.Parents.Count + topic.Children.Count) / mostLinks,
    ];
}
