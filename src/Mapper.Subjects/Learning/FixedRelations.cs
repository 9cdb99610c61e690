using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Revisions;

namespace Mapper.Subjects.Learning;

/// <summary>A user's revision, applied to a corpus before any method sees it.</summary>
internal sealed class FixedRelations(Corpus given)
{
    private readonly Dictionary<FixedLink, bool> holds = [];
    private readonly Dictionary<int, int> mergedInto = [];
    private readonly Dictionary<string, int> byName = [];
    private readonly List<Term> terms = [.. given.Terms];

    /// <summary>Without the removed topics, with equivalents merged, and with a term for each topic that no paper bears.</summary>
    public Corpus Corpus { get; private set; } = given;

    /// <summary>The relations that hold.</summary>
    public List<TermLink> Links { get; } = [];

    public HashSet<int> Removed { get; } = [];

    /// <summary>The terms that the user vouches for, which are never filtered, split or merged away.</summary>
    public HashSet<int> Kept { get; } = [];

    public static FixedRelations Of(Corpus corpus, Revision revision)
    {
        var settled = new FixedRelations(corpus);
        settled.Apply(revision);
        return settled;
    }

    public bool Holds(TermLink link) => holds.GetValueOrDefault(new FixedLink(link.Subject, link.Kind, link.Object));

    public bool Forbids(TermLink link) => IsDenied(new FixedLink(link.Subject, link.Kind, link.Object))
        || (link.Kind == RelationKind.Equivalent && IsDenied(new FixedLink(link.Object, link.Kind, link.Subject)));

    /// <summary>A method's links without the forbidden ones, and with the user's own.</summary>
    public IEnumerable<TermLink> Amend(IEnumerable<TermLink> found) => Links.Concat(found.Where(link => !Forbids(link)));

    /// <summary>The term that a user names by its id or its label.</summary>
    public int Seed(string name) =>
        Find(name) is { } term ? Final(term) : throw MapperException.Usage($"--under {MapperException.Quote(name)} is on none of the documents.");

    private static bool IsEquivalence(RelationKind kind) => kind is RelationKind.Equivalent or RelationKind.Preferred;

    private bool IsDenied(FixedLink link) => !holds.GetValueOrDefault(link, true);

    private void Apply(Revision revision)
    {
        var given = Corpus;
        foreach (var term in Enumerable.Range(0, terms.Count).OrderByDescending(given.Count))
        {
            byName[terms[term].Id] = term;
            byName.TryAdd(CorpusSample.KeyOf(terms[term] with { Id = terms[term].Label }), term);
        }

        Removed.UnionWith(revision.Topics.Where(topic => !topic.Value).Select(topic => Find(topic.Key)).OfType<int>());
        ApplyRelations(revision);
        Links.AddRange(holds.Where(link => link.Value).Select(link => new TermLink(link.Key.Subject, link.Key.Kind, link.Key.Object, 1)));
        Links.AddRange(mergedInto.Keys.Select(term => new TermLink(term, RelationKind.Equivalent, Final(term), 1)));
        Kept.UnionWith(revision.Topics.Where(topic => topic.Value).Select(topic => Final(Number(topic.Key))));
        Kept.UnionWith(Links.SelectMany(link => new[] { link.Subject, link.Object }));
        if (revision.Count > 0)
        {
            Corpus = given.Retag((_, term) => Removed.Contains(term) ? -1 : Final(term), terms[given.Terms.Count..]);
        }
    }

    /// <summary>Equivalents are merged first, since any other relation is between the terms that remain.</summary>
    private void ApplyRelations(Revision revision)
    {
        var merges = new List<FixedLink>();
        var others = new List<(FixedLink TermLink, bool Holds)>();
        foreach (var (relation, isTrue) in revision.Relations)
        {
            var link = new FixedLink(Number(relation.Subject), relation.Kind, Number(relation.Object));
            if (Removed.Contains(link.Subject) || Removed.Contains(link.Object))
            {
                continue;
            }

            if (isTrue && IsEquivalence(link.Kind))
            {
                merges.Add(link);
            }
            else
            {
                others.Add((link, isTrue));
            }
        }

        foreach (var link in merges.OrderBy(link => link.Kind))
        {
            Merge(link);
        }

        foreach (var (link, isTrue) in others)
        {
            holds[link with { Subject = Final(link.Subject), Object = Final(link.Object) }] = isTrue;
        }
    }

    private int? Find(string name)
    {
        var isKnown = byName.TryGetValue(TopicUris.IdOf(name), out var term)
            || byName.TryGetValue(CorpusSample.KeyOf(new Term(name, name)), out term);
        return isKnown ? term : null;
    }

    private int Number(string name)
    {
        if (Find(name) is null)
        {
            byName[TopicUris.IdOf(name)] = terms.Count;
            terms.Add(new Term(name, TopicUris.LabelOf(name)));
        }

        return Find(name)!.Value;
    }

    private void Merge(FixedLink link)
    {
        var (term, kind, into) = link;
        var former = Final(into);
        if (kind == RelationKind.Preferred && former != into)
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

    private readonly record struct FixedLink(int Subject, RelationKind Kind, int Object);
}
