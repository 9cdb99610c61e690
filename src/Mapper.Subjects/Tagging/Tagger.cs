using System.Numerics.Tensors;
using System.Text.Json.Nodes;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Tagging;

/// <summary>Which topics above the named and implied ones a document gets.</summary>
internal enum Broader
{
    /// <summary>Their parents, as in the CSO Classifier.</summary>
    Parents,

    /// <summary>Every ancestor.</summary>
    All,

    None,
}

/// <summary>Weighs a passage's candidate topics and keeps the likely ones.</summary>
internal sealed class Tagger(Scheme scheme, TaggingRules rules, Broader broader)
{
    // Below this a candidate is noise, and many of them must not add up to a parent.
    private const double LeastChance = 0.1;
    private const double NamedChance = 0.35;
    private const double AncestorDecay = 0.8;

    public JsonObject Run(IEnumerable<Document> documents, IEnumerable<Document>? corpus, bool byVenue, ResultFolder results, Job job)
    {
        var table = new SubjectTable(results, job);
        using var venues = byVenue ? new Venues(job) : null;
        foreach (var (document, topics) in Passages.LearnAndAnalyse(documents, corpus, Learn, job))
        {
            table.Add(document, topics);
            venues?.Add(document, topics ?? []);
        }

        var summary = table.Summary("tag");
        summary["scheme"] = new JsonObject { ["name"] = scheme.Name, ["topics"] = scheme.Folded.Topics.Count };
        if (venues is not null)
        {
            summary["by_venue"] = venues.Write(results);
        }

        return summary;

        Func<Passage, List<Subject>> Learn(List<Document> sample)
        {
            var finder = new TopicFinder(scheme, sample, job);
            return passage => Tag(passage, finder);
        }
    }

    public List<Subject> Tag(Passage passage, TopicFinder finder)
    {
        var own = finder.Find(passage).Where(candidate => broader != Broader.None || candidate.HasOwnEvidence)
            .Select(candidate => (Candidate: candidate, Chance: Chance(candidate, passage)))
            .Where(one => one.Chance >= LeastChance).ToDictionary(one => one.Candidate.Topic);
        var below = own.Values.Where(_ => broader != Broader.None).OrderByDescending(child => child.Chance)
            .SelectMany(child => child.Candidate.Topic.Parents.Where(parent => parent != child.Candidate.Topic), (child, parent) => (child, parent))
            .ToLookup(link => link.parent, link => link.child);
        var kept = new Dictionary<Topic, Subject>();
        foreach (var topic in own.Keys.Union(below.Select(children => children.Key)))
        {
            // A topic holds if it is right in itself or if any topic just below it is.
            var (candidate, chance) = own.GetValueOrDefault(topic);
            var score = 1 - below[topic].Aggregate(1 - chance, (doubt, child) => doubt * (1 - child.Chance));
            if (score >= rules.Least)
            {
                var children = below[topic].Select(child => child.Candidate).Union(candidate?.Children ?? []).Take(4).Select(child => child.Topic.Label).ToList();
                var reasons = (candidate?.Reasons(passage) ?? []).Concat(children.Count == 0 ? [] : [$"broader than {string.Join(", ", children)}"]);
                kept[topic] = new Subject(scheme.Name, topic.Label, score, string.Join("; ", reasons));
            }
        }

        if (broader == Broader.All)
        {
            AddAncestors(kept);
        }

        return [.. kept.Values.OrderByDescending(subject => subject.Score).ThenBy(subject => subject.Label, StringComparer.Ordinal).DistinctBy(subject => subject.Label)];
    }

    // A lone word may be meant in another sense, but a phrase or an acronym names its topic.
    private double Chance(Candidate candidate, Passage passage) => Math.Max(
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
}
