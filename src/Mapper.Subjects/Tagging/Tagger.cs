using System.Numerics.Tensors;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Tagging;

/// <summary>Weighs a passage's candidate topics and keeps the likely ones.</summary>
internal sealed class Tagger(Scheme scheme, TaggingRules rules, BroaderTopics broader)
{
    // Below this a candidate is noise, and many of them must not add up to a parent.
    private const double LeastChance = 0.1;
    private const double NamedChance = 0.35;
    private const double AncestorDecay = 0.8;

    public TagCounts Run(IEnumerable<Document> documents, IEnumerable<Document>? corpus, TagGrouping by, ResultFolder results, Job job)
    {
        var table = new SubjectTable(results, job);
        using var venues = by == TagGrouping.Venue ? new Venues(job) : null;
        foreach (var (document, topics) in Passages.LearnAndAnalyse(documents, corpus, Learn, job))
        {
            table.Add(document, topics);
            venues?.Add(document, topics ?? []);
        }

        return new TagCounts(table.Count(), scheme.Name, scheme.Folded.Topics.Count, venues?.Write(results));

        Func<Passage, List<Subject>> Learn(List<Document> sample)
        {
            var finder = TopicFinder.Learn(scheme, sample, job);
            return passage => Tag(passage, finder);
        }
    }

    public List<Subject> Tag(Passage passage, TopicFinder finder)
    {
        var own = finder.Find(passage)
            .Where(candidate => broader != BroaderTopics.None || candidate.HasOwnEvidence)
            .Select(candidate => new Weighed(candidate, Chance(candidate, passage)))
            .Where(one => one.Chance >= LeastChance)
            .ToDictionary(one => one.Candidate.Topic);
        var below = ByParent(broader == BroaderTopics.None ? [] : own.Values);
        var kept = new Dictionary<Topic, Subject>();
        foreach (var topic in own.Keys.Union(below.Select(children => children.Key)))
        {
            // A topic holds if it is right in itself or if any topic just below it is.
            var (candidate, chance) = own.GetValueOrDefault(topic);
            var score = 1 - below[topic].Aggregate(1 - chance, (doubt, child) => doubt * (1 - child.Chance));
            if (score >= rules.Least)
            {
                var reasons = candidate?.Reasons(passage) ?? [];
                var children = below[topic].Select(child => child.Candidate).Union(candidate?.Children ?? []).Take(4).ToList();
                if (children.Count > 0)
                {
                    reasons.Add($"broader than {string.Join(", ", children.Select(child => child.Topic.Label))}");
                }

                kept[topic] = new Subject(scheme.Name, topic.Label, score, string.Join("; ", reasons));
            }
        }

        if (broader == BroaderTopics.All)
        {
            AddAncestors(kept);
        }

        var ranked = kept.Values.OrderByDescending(subject => subject.Score).ThenBy(subject => subject.Label, StringComparer.Ordinal);
        return [.. ranked.DistinctBy(subject => subject.Label)];
    }

    /// <summary>The candidates directly below each topic, likeliest first.</summary>
    private static ILookup<Topic, Weighed> ByParent(IEnumerable<Weighed> candidates)
    {
        var edges = from child in candidates
                    orderby child.Chance descending
                    from parent in child.Candidate.Topic.Parents
                    where parent != child.Candidate.Topic
                    select (Parent: parent, Child: child);
        return edges.ToLookup(edge => edge.Parent, edge => edge.Child);
    }

    // A lone word may be meant in another sense, but a phrase or an acronym names its topic.
    private double Chance(CandidateTopic candidate, Passage passage) => Math.Max(
        1 / (1 + Math.Exp(-TensorPrimitives.Dot<double>(rules.Weights, candidate.Signs(passage)))),
        candidate.IsNamedInPhrase(passage) ? NamedChance : 0);

    private void AddAncestors(Dictionary<Topic, Subject> kept)
    {
        var waiting = new PriorityQueue<Topic, (double, int)>(kept.Select(one => (one.Key, (-one.Value.Score, one.Key.Index))));
        while (waiting.TryDequeue(out var topic, out _))
        {
            foreach (var parent in topic.Parents.Where(parent => !kept.ContainsKey(parent)))
            {
                kept[parent] = new Subject(scheme.Name, parent.Label, kept[topic].Score * AncestorDecay, $"broader than {topic.Label}");
                waiting.Enqueue(parent, (-kept[parent].Score, parent.Index));
            }
        }
    }

    private readonly record struct Weighed(CandidateTopic Candidate, double Chance);
}
