using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Formats;

namespace Mapper.Subjects.Learning;

internal sealed record ScoredRelation(Relation Relation, double Score);

/// <summary>
/// A method's links made into a scheme: with the user's relations, without loops or implied edges, and cut down to the seeds' branches.
/// </summary>
internal sealed class LearntScheme(
    Corpus corpus, List<int> topics, List<ScoredRelation> relations, Dictionary<int, string> dropped, int loopsRemoved)
{
    public const string RelationsName = "relations.csv";

    public IEnumerable<Relation> Relations => relations.Select(row => row.Relation);

    public static LearntScheme Learn(LearningMethod method, LearningTask task, IReadOnlyList<string> seeds, Job job)
    {
        var settled = task.Fixed;
        var starts = seeds.Select(settled.Seed).ToList();
        RefuseLoops(settled);
        settled.Kept.UnionWith(starts);

        var inferred = method.Infer(settled.Corpus, task, job);
        var corpus = inferred.Corpus;
        var dropped = new Dictionary<int, string>(inferred.Dropped);
        foreach (var term in settled.Removed)
        {
            dropped.Add(term, "removed");
        }

        var all = settled.Amend(inferred.Links).ToList();
        var hierarchy = Hierarchy.Of(all.Where(IsBroader), settled);
        var broader = hierarchy.Direct().Concat(hierarchy.Links.Where(settled.Holds));
        var others = all.Where(link => !IsBroader(link) && !hierarchy.Above(link.Subject).Contains(link.Object));
        var links = broader.Concat(others).DistinctBy(link => (link.Subject, link.Kind, link.Object)).ToList();

        var wanted = starts.Count > 0
            ? Branches(starts, links)
            : [.. corpus.TermsOn(task.LeastPapers).Except(dropped.Keys), .. settled.Kept, .. links.Select(link => link.Subject)];
        return new LearntScheme(corpus, [.. wanted.Order()], RelationsAmong(wanted, links, corpus), dropped, hierarchy.LoopsRemoved);
    }

    /// <summary>Writes the tables and the scheme.</summary>
    public void Write(ResultFolder folder)
    {
        var labels = corpus.Terms.DistinctBy(term => term.Id).ToDictionary(term => term.Id, term => term.Label);
        var table = folder.Table(RelationsName, "subject", "relation", "object", "score", "subject_label", "object_label");
        foreach (var ((subject, kind, other), score) in relations)
        {
            table.Cell(subject).Cell(Relation.NameOf(kind)).Cell(other).Cell(score)
                .Cell(labels.GetValueOrDefault(subject, subject)).Cell(labels[other]).EndRow();
        }

        var terms = folder.Table("topics.csv", "id", "label", "documents", "dropped");
        foreach (var term in topics.Union(dropped.Keys).Order())
        {
            var (id, label) = corpus.Terms[term];
            terms.Cell(id).Cell(label).Cell(corpus.Count(term)).Cell(dropped.GetValueOrDefault(term, "")).EndRow();
        }

        SchemeOutput.Write(ToScheme(), folder);
    }

    public SchemeCounts Count()
    {
        return new SchemeCounts(
            topics.Count, dropped.Count, loopsRemoved, Of(RelationKind.Broader), Of(RelationKind.Equivalent), Of(RelationKind.ContributesTo));

        int Of(RelationKind kind) => Relations.Count(relation => relation.Kind == kind);
    }

    private static bool IsBroader(TermLink link) => link.Kind == RelationKind.Broader;

    private static void RefuseLoops(FixedRelations settled)
    {
        var broader = settled.Links.FindAll(IsBroader);
        var looping = broader.Except(Hierarchy.Of(broader, settled).Links).ToList();
        if (looping.Count > 0)
        {
            var term = settled.Corpus.Terms[looping[0].Subject];
            throw new MapperException($"The fixed relations make a loop through {MapperException.Quote(term.Id)}: remove one of them.");
        }
    }

    /// <summary>The seeds with all that lies under them or means the same, and what contributes to any of those.</summary>
    private static HashSet<int> Branches(List<int> seeds, List<TermLink> links)
    {
        var below = links.Where(link => link.Kind != RelationKind.ContributesTo).ToLookup(link => link.Object, link => link.Subject);
        var contributors = links.Where(link => link.Kind == RelationKind.ContributesTo).ToLookup(link => link.Object, link => link.Subject);
        var merged = links.Where(link => link.Kind == RelationKind.Equivalent && seeds.Contains(link.Subject));
        var found = seeds.Concat(merged.Select(link => link.Object)).ToHashSet();
        for (var open = new Stack<int>(found); open.TryPop(out var term);)
        {
            foreach (var next in below[term].Where(found.Add))
            {
                open.Push(next);
            }
        }

        return [.. found, .. found.SelectMany(term => contributors[term])];
    }

    /// <summary>The links between the topics, and the topics' other spellings, in the order of their ids.</summary>
    private static List<ScoredRelation> RelationsAmong(HashSet<int> topics, List<TermLink> links, Corpus corpus)
    {
        var ids = topics.Select(IdOf).ToHashSet();
        var learnt = links.Where(link => ids.Contains(IdOf(link.Subject)))
            .Select(link => new ScoredRelation(new Relation(IdOf(link.Subject), link.Kind, IdOf(link.Object)), link.Score));
        var spellings = corpus.Spellings.Select(variant => new ScoredRelation(variant, Score: 1));
        return
        [
            .. learnt.Concat(spellings).Where(row => ids.Contains(row.Relation.Object))
                .OrderBy(row => row.Relation.Subject, StringComparer.Ordinal)
                .ThenBy(row => row.Relation.Kind)
                .ThenBy(row => row.Relation.Object, StringComparer.Ordinal),
        ];

        string IdOf(int term) => corpus.Terms[term].Id;
    }

    private Scheme ToScheme()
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
}
