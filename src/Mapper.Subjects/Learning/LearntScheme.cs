using System.Text.Json.Nodes;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Formats;

namespace Mapper.Subjects.Learning;

/// <summary>A method's links made into a scheme: with the user's relations, without loops or implied edges, and cut down to the seeds' branches.</summary>
internal sealed class LearntScheme
{
    private readonly Corpus corpus;
    private readonly Dictionary<int, string> dropped;
    private readonly List<int> topics;
    private readonly List<(Relation Relation, double Score)> relations;
    private readonly int loopsRemoved;

    public LearntScheme(LearningMethod method, LearningTask task, IReadOnlyList<string> seeds, Job job)
    {
        var settled = task.Fixed;
        var starts = seeds.Select(settled.Seed).ToList();
        if (settled.Links.Where(IsBroader).Except(new Hierarchy(settled.Links.Where(IsBroader), settled).Links).ToList() is [var loop, ..])
        {
            throw new MapperException($"The fixed relations make a loop through {MapperException.Quote(settled.Corpus.Terms[loop.Subject].Id)}: remove one of them.");
        }

        settled.Kept.UnionWith(starts);
        var inferred = method.Infer(settled.Corpus, task, job);
        (corpus, dropped) = (inferred.Corpus, new(inferred.Dropped.Concat(settled.Removed.Select(term => KeyValuePair.Create(term, "removed")))));
        var all = settled.Amend(inferred.Links).ToList();
        var hierarchy = new Hierarchy(all.Where(IsBroader), settled);
        loopsRemoved = hierarchy.LoopsRemoved;
        var links = hierarchy.Direct().Concat(hierarchy.Links.Where(settled.Holds))
            .Concat(all.Where(link => !IsBroader(link) && !hierarchy.Above(link.Subject).Contains(link.Object)))
            .DistinctBy(link => (link.Subject, link.Kind, link.Object)).ToList();

        var wanted = starts.Count > 0 ? Branches(starts, links)
            : [.. corpus.TermsOn(task.LeastPapers).Except(dropped.Keys), .. settled.Kept, .. links.Select(link => link.Subject)];
        topics = [.. wanted.Order()];
        var ids = topics.Select(term => corpus.Terms[term].Id).ToHashSet();
        relations = [.. links.Select(link => (Relation: new Relation(corpus.Terms[link.Subject].Id, link.Kind, corpus.Terms[link.Object].Id), link.Score))
            .Where(row => ids.Contains(row.Relation.Subject)).Concat(corpus.Spellings.Select(variant => (Relation: variant, Score: 1.0))).Where(row => ids.Contains(row.Relation.Object))
            .OrderBy(row => row.Relation.Subject, StringComparer.Ordinal).ThenBy(row => row.Relation.Kind).ThenBy(row => row.Relation.Object, StringComparer.Ordinal)];
    }

    public IEnumerable<Relation> Relations => relations.Select(row => row.Relation);

    public Scheme ToScheme()
    {
        var builder = new SchemeBuilder("learnt");
        topics.ForEach(term => builder.Add(new TopicFacts(corpus.Terms[term].Id) { Label = corpus.Terms[term].Label }));
        foreach (var (subject, kind, other) in Relations)
        {
            builder.Declare(subject);
            builder.Relate(subject, kind == RelationKind.Equivalent ? RelationKind.Preferred : kind, other);
        }

        return builder.Build();
    }

    /// <summary>Writes the tables and the scheme, and gives their counts.</summary>
    public JsonObject Write(ResultFolder folder)
    {
        var labels = corpus.Terms.DistinctBy(term => term.Id).ToDictionary(term => term.Id, term => term.Label);
        var table = folder.Table("relations.csv", "subject", "relation", "object", "score", "subject_label", "object_label");
        foreach (var ((subject, kind, other), score) in relations)
        {
            table.Cell(subject).Cell(Relation.NameOf(kind)).Cell(other).Cell(score).Cell(labels.GetValueOrDefault(subject, subject)).Cell(labels[other]).EndRow();
        }

        var terms = folder.Table("topics.csv", "id", "label", "documents", "dropped");
        foreach (var term in topics.Union(dropped.Keys).Order())
        {
            terms.Cell(corpus.Terms[term].Id).Cell(corpus.Terms[term].Label).Cell(corpus.Count(term)).Cell(dropped.GetValueOrDefault(term, "")).EndRow();
        }

        SchemeOutput.Write(ToScheme(), folder);
        var counts = new JsonObject { ["topics"] = topics.Count, ["dropped"] = dropped.Count, ["loops_removed"] = loopsRemoved };
        foreach (var kind in new[] { RelationKind.Broader, RelationKind.Equivalent, RelationKind.ContributesTo })
        {
            counts[Relation.NameOf(kind)] = Relations.Count(relation => relation.Kind == kind);
        }

        return counts;
    }

    private static bool IsBroader(Link link) => link.Kind == RelationKind.Broader;

    /// <summary>The seeds with all that lies under them or means the same, and what contributes to any of those.</summary>
    private static HashSet<int> Branches(List<int> seeds, List<Link> links)
    {
        var below = links.ToLookup(link => (link.Object, link.Kind == RelationKind.ContributesTo), link => link.Subject);
        var found = seeds.Concat(links.Where(link => link.Kind == RelationKind.Equivalent && seeds.Contains(link.Subject)).Select(link => link.Object)).ToHashSet();
        for (var open = new Stack<int>(found); open.TryPop(out var term);)
        {
            below[(term, false)].Where(found.Add).ToList().ForEach(open.Push);
        }

        return [.. found, .. found.SelectMany(term => below[(term, true)])];
    }
}
