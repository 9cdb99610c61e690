using Mapper.Jobs;
using Mapper.Subjects.Schemes;
using Mapper.Text;

namespace Mapper.Subjects.Learning.Klink;

/// <summary>
/// Finds the terms that mean the same, by Klink-2's S. That alone cannot tell synonyms from close siblings,
/// so their names and their rarer companions must be alike too.
/// </summary>
internal sealed class Equivalents(Corpus corpus, IReadOnlyList<Cooccurrence> cooccurrences, Hierarchy hierarchy)
{
    // A word in more names than this is no sign of anything.
    private const int MostSharers = 100;

    private const double MostTogether = 0.25;

    private readonly ILookup<int, int> children = hierarchy.Links.ToLookup(link => link.Object, link => link.Subject);

    /// <summary>Links from each term that is to be merged to the equivalent with most papers.</summary>
    public List<TermLink> Find(List<int> topics, KlinkRules rules, FixedRelations settled, Job job)
    {
        var keys = topics.ToDictionary(term => term, term => NameKeys(corpus.Terms[term].Label).ToList());
        var sharers = topics.SelectMany(term => keys[term].Select(key => (key, term))).ToLookup(pair => pair.key, pair => pair.term);
        var best = WorkPool.Select(job, topics.Except(settled.Kept), BestFor).OfType<TermLink>().ToList();

        // A term whose partner is merged away waits for the next round, so that no chain of likenesses joins unlike terms.
        var leaving = best.Select(link => link.Subject).ToHashSet();
        return best.FindAll(link => !leaving.Contains(link.Object));

        TermLink? BestFor(int x)
        {
            var namesakes = keys[x].Select(key => sharers[key]).Where(terms => terms.Count() <= MostSharers).SelectMany(terms => terms);
            var links = namesakes.Distinct().Where(y => MayMerge(x, y, rules))
                .Select(y => new TermLink(x, RelationKind.Equivalent, y, Likeness(x, y)))
                .Where(link => link.Score >= rules.Equivalence && !settled.Forbids(link))
                .ToList();
            return links.Count == 0 ? null : links.MaxBy(link => link.Score);
        }
    }

    private static IEnumerable<string> NameKeys(string label) => Labels.Stems(label).Append(Initials(label)).Distinct();

    private static string Initials(string label) => Titles.Words(label) switch
    {
        [var word] => Labels.Key(word),
        var words => string.Concat(words.Where(word => !Titles.IsFunctionWord(word)).Select(word => word[0])),
    };

    private static double Cosine(HashSet<int> first, HashSet<int> second)
    {
        var shared = first.Count(second.Contains);
        return shared == 0 ? 0 : shared / Math.Sqrt((double)first.Count * second.Count);
    }

    /// <summary>Whether <paramref name="x"/> may go into <paramref name="y"/>, which must be the commoner or else the earlier.</summary>
    private bool MayMerge(int x, int y, KlinkRules rules)
    {
        var isLesser = corpus.Count(x) < corpus.Count(y) || (corpus.Count(x) == corpus.Count(y) && x > y);
        return isLesser && AreNamedAlike(x, y)
            && !hierarchy.Above(x).Contains(y) && !hierarchy.Above(y).Contains(x)
            && (HaveOneName(x, y) || AreAlternatives(x, y))
            && cooccurrences.All(cooccurrence => cooccurrence.Likeness(x, y) >= rules.SameContext);
    }

    /// <summary>An acronym and its words, or names of one length that share half of their words and all their numbers.</summary>
    private bool AreNamedAlike(int x, int y)
    {
        var first = corpus.Terms[x].Label;
        var second = corpus.Terms[y].Label;
        var left = Labels.Stems(first);
        var right = Labels.Stems(second);
        return left.Count == right.Count
            ? 2 * left.Count(right.Contains) >= left.Count && first.Where(char.IsDigit).SequenceEqual(second.Where(char.IsDigit))
            : Math.Min(left.Count, right.Count) == 1 && Initials(first) == Initials(second);
    }

    /// <summary>The same words in another spelling, or an acronym and its words.</summary>
    private bool HaveOneName(int x, int y)
    {
        var first = corpus.Terms[x].Label;
        var second = corpus.Terms[y].Label;
        return Labels.Key(first) == Labels.Key(second) || Labels.Key(first) == Initials(second) || Initials(first) == Labels.Key(second);
    }

    /// <summary>
    /// Whether papers seldom have both, as they take one synonym or the other. Terms on the same papers keep the
    /// same company whatever they mean, so their contexts prove nothing.
    /// </summary>
    private bool AreAlternatives(int x, int y) => corpus.Companions(x).GetValueOrDefault(y) <= MostTogether * corpus.Count(x);

    /// <summary>
    /// S, the least over papers, authors and venues: alike contexts count for less where a like place in the hierarchy explains them.
    /// </summary>
    private double Likeness(int x, int y)
    {
        var place = Math.Max(Cosine([.. hierarchy.ParentsOf(x)], [.. hierarchy.ParentsOf(y)]), Cosine(Siblings(x), Siblings(y)));
        return cooccurrences.Select(cooccurrence => cooccurrence.Likeness(x, y)).DefaultIfEmpty().Min() / (place + 1);

        HashSet<int> Siblings(int term) =>
            [.. hierarchy.ParentsOf(term).SelectMany(parent => children[parent]).Where(other => other != x && other != y)];
    }
}
