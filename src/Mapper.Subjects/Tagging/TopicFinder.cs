using Mapper.Jobs;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Tagging;

/// <summary>Gathers the topics that a passage names or implies, and their parents: the CSO Classifier's three steps.</summary>
internal sealed class TopicFinder(IReadOnlyList<Topic> topics, LabelIndex labels, Associations associations)
{
    private const double LeastAssociation = 0.2;

    private readonly LabelIndex? keywords =
        topics.Any(topic => topic.Facts.Keywords.Count > 0) ? LabelIndex.Of(topics, topic => topic.Facts.Keywords) : null;

    private readonly LabelWords words = new(topics.Select(topic => topic.Labels));
    private readonly TopicVectors vectors = new(topics);

    /// <summary>A finder that knows which words go with which topics in the sample.</summary>
    public static TopicFinder Learn(Scheme scheme, IEnumerable<Document> sample, Job job)
    {
        var topics = scheme.Folded.Topics;
        var labels = LabelIndex.Of(topics, topic => topic.Labels);
        return new TopicFinder(topics, labels, Associations.Learn(sample, NamedIn, job));

        IEnumerable<int> NamedIn(Passage passage) =>
            labels.Find(passage).Where(mention => !mention.IsNested).Select(mention => mention.Senses[0]);
    }

    public IEnumerable<CandidateTopic> Find(Passage passage)
    {
        var found = new Dictionary<int, CandidateTopic>();
        CandidateTopic Of(int topic) => found.TryGetValue(topic, out var known) ? known : found[topic] = new CandidateTopic(topics[topic]);

        var mentions = labels.Find(passage);
        var context = mentions.Where(mention => mention.Senses.Length == 1).SelectMany(mention => WithParents(mention.Senses[0])).ToHashSet();
        foreach (var mention in mentions)
        {
            // Of an ambiguous label's senses, the one with most neighbours in the text; failing that, the unqualified one.
            var sense = mention.Senses is [var only] ? only : mention.Senses.MaxBy(sense => WithParents(sense).Count(context.Contains));
            Of(sense).Mentions.Add(mention);
        }

        var described = keywords?.Find(passage) ?? [];
        foreach (var mention in described.DistinctBy(mention => passage.Quote(mention.Start, mention.Length).ToLowerInvariant().TrimEnd('s')))
        {
            Array.ForEach(mention.Senses, topic => Of(topic).Keywords.Add(mention));
        }

        var places = LabelWords.Places(passage);
        foreach (var topic in words.Suggest(places))
        {
            Of(topic);
        }

        foreach (var association in associations.Suggest(passage).Where(suggestion => suggestion.Strength >= LeastAssociation))
        {
            Of(association.Topic).Association = association;
        }

        foreach (var candidate in found.Values.ToList())
        {
            candidate.Wording = words.Measure(candidate.Topic.Index, places);
            candidate.Strength = Strength(candidate, passage);
            foreach (var parent in candidate.Topic.Parents.Where(parent => candidate.Strength > 0 && parent != candidate.Topic))
            {
                Of(parent.Index).Children.Add(candidate);
            }
        }

        var vector = vectors.Of(places);
        var cosines = found.Keys.Select(topic => vectors.Cosine(topic, vector)).ToList();
        var best = cosines.Append(double.Epsilon).Max();
        foreach (var (candidate, cosine) in found.Values.Zip(cosines))
        {
            candidate.Cosine = cosine;
            candidate.CosineOfBest = cosine / best;
            if (candidate.Wording.Tokens.Length == 0)
            {
                candidate.Wording = words.Measure(candidate.Topic.Index, places);
            }

            var parents = candidate.Topic.Parents.Select(parent => found.GetValueOrDefault(parent.Index)).OfType<CandidateTopic>().ToList();
            var siblings = parents.SelectMany(parent => parent.Children).Distinct().Where(other => other != candidate);
            candidate.ParentsStrength = parents.Sum(parent => parent.Strength);
            candidate.SiblingsStrength = siblings.Sum(sibling => sibling.Strength);
        }

        return found.Values;
    }

    // A lone word, said once, is often meant in its everyday sense.
    private static double Strength(CandidateTopic candidate, Passage passage) => candidate switch
    {
        { IsBareWord: true } => 0.1,
        { IsNamed: true, Mentions: [{ Length: 1, Start: var start }] } when start >= passage.HeadingTokens && !passage.IsAcronym(start) => 0.4,
        { IsNamed: true } => 1,
        { Mentions.Count: > 0 } or { Keywords.Count: > 2 } or { Association.Strength: > 0.5 } => 0.4,
        { Wording: { AreClose: true, Weight: > 0.5 } } => 0.3,
        _ => 0,
    };

    private IEnumerable<Topic> WithParents(int topic) => topics[topic].Parents.Append(topics[topic]);
}
