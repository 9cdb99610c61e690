using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Revisions;

namespace Mapper.Subjects.Learning;

/// <summary>A user's revision, applied to a corpus before any method sees it.</summary>
internal sealed class FixedRelations
{
    private readonly Dictionary<(int Subject, RelationKind Kind, int Object), bool> verdicts = [];
    private readonly Dictionary<int, int> mergedInto = [];
    private readonly Dictionary<string, int> byName = [];
    private readonly List<Term> terms;

    public FixedRelations(Corpus given, Revision revision)
    {
        terms = [.. given.Terms];
        foreach (var term in Enumerable.Range(0, terms.Count).OrderByDescending(given.Count))
        {
            byName[terms[term].Id] = term;
            byName.TryAdd(CorpusSample.KeyOf(terms[term] with { Id = terms[term].Label }), term);
        }

        Removed = [.. revision.Topics.Where(topic => !topic.Value).Select(topic => Find(topic.Key)).OfType<int>()];
        var stated = revision.Relations.Select(pair => (Subject: Number(pair.Key.Subject), pair.Key.Kind, Object: Number(pair.Key.Object), Holds: pair.Value))
            .Where(relation => !Removed.Contains(relation.Subject) && !Removed.Contains(relation.Object)).ToList();
        foreach (var (subject, kind, other, _) in stated.Where(relation => relation.Holds && IsEquivalence(relation.Kind)).OrderBy(relation => relation.Kind))
        {
            Merge(subject, other, kind == RelationKind.Preferred);
        }

        foreach (var (subject, kind, other, holds) in stated.Where(relation => !(relation.Holds && IsEquivalence(relation.Kind))))
        {
            verdicts[(Final(subject), kind, Final(other))] = holds;
        }

        Links = [.. verdicts.Where(verdict => verdict.Value).Select(verdict => new Link(verdict.Key.Subject, verdict.Key.Kind, verdict.Key.Object, 1))];
        Links.AddRange(mergedInto.Keys.Select(term => new Link(term, RelationKind.Equivalent, Final(term), 1)));
        Kept = [.. revision.Topics.Where(topic => topic.Value).Select(topic => Final(Number(topic.Key))), .. Links.SelectMany(link => new[] { link.Subject, link.Object })];
        Corpus = revision.Count == 0 ? given : given.Retag((_, term) => Removed.Contains(term) ? -1 : Final(term), terms[given.Terms.Count..]);
    }

    /// <summary>Without the removed topics, with equivalents merged, and with a term for each topic that no paper bears.</summary>
    public Corpus Corpus { get; }

    /// <summary>The relations that hold.</summary>
    public List<Link> Links { get; }

    public HashSet<int> Removed { get; }

    /// <summary>The terms that the user vouches for, which are never filtered, split or merged away.</summary>
    public HashSet<int> Kept { get; }

    public bool Holds(Link link) => verdicts.GetValueOrDefault((link.Subject, link.Kind, link.Object));

    public bool Forbids(Link link) => verdicts.GetValueOrDefault((link.Subject, link.Kind, link.Object), true) is false
        || (link.Kind == RelationKind.Equivalent && verdicts.GetValueOrDefault((link.Object, link.Kind, link.Subject), true) is false);

    /// <summary>A method's links without the forbidden ones, and with the user's own.</summary>
    public IEnumerable<Link> Amend(IEnumerable<Link> found) => Links.Concat(found.Where(link => !Forbids(link)));

    /// <summary>The term that a user names by its id or its label.</summary>
    public int Seed(string name) => Find(name) is { } term ? Final(term) : throw MapperException.Usage($"--under {MapperException.Quote(name)} is on none of the documents.");

    private static bool IsEquivalence(RelationKind kind) => kind is RelationKind.Equivalent or RelationKind.Preferred;

    private int? Find(string name) => byName.TryGetValue(TopicUris.IdOf(name), out var term) || byName.TryGetValue(CorpusSample.KeyOf(new Term(name, name)), out term) ? term : null;

    private int Number(string name)
    {
        if (Find(name) is null)
        {
            byName[TopicUris.IdOf(name)] = terms.Count;
            terms.Add(new Term(name, TopicUris.LabelOf(name)));
        }

        return Find(name)!.Value;
    }

    private void Merge(int term, int into, bool isPreferred)
    {
        if (isPreferred && Final(into) is var former && former != into)
        {
            mergedInto.Remove(into);
            mergedInto[former] = into;
        }

        if (Final(term) != Final(into))
        {
            mergedInto[Final(term)] = Final(into);
        }
    }

    private int Final(int term)
    {
        while (mergedInto.TryGetValue(term, out var next))
        {
            term = next;
        }

        return term;
    }
}
