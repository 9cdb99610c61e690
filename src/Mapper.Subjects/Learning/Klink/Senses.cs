using Mapper.Jobs;

namespace Mapper.Subjects.Learning.Klink;

/// <summary>One meaning of a term: the companion that marks it best, and its papers.</summary>
internal sealed record Sense(int Marker, List<int> Papers);

/// <summary>A term with several meanings.</summary>
internal sealed record Homonym(int Term, List<Sense> Senses);

/// <summary>Splits a term such as Java, whose companions fall into groups that have nothing to do with each other.</summary>
internal sealed class Senses(Corpus corpus, Cooccurrence papers, KlinkRules rules, int leastPapers)
{
    private const int Companions = 16;

    public List<Homonym> Find(IEnumerable<int> topics, Job job)
    {
        var common = topics.Where(term => corpus.Count(term) >= 2 * leastPapers);
        return [.. WorkPool.Select(job, common, term => new Homonym(term, Of(term))).Where(found => found.Senses.Count > 1)];
    }

    /// <summary>
    /// The corpus with a new term for each sense, such as <c>java (indonesia)</c>. A paper that shows no sense loses the term.
    /// </summary>
    public Corpus Split(List<Homonym> ambiguous)
    {
        var added = new List<Term>();
        var moved = new Dictionary<(int Paper, int Term), int>();
        foreach (var (term, senses) in ambiguous)
        {
            foreach (var (marker, own) in senses)
            {
                own.ForEach(paper => moved[(paper, term)] = corpus.Terms.Count + added.Count);
                var (id, label) = corpus.Terms[term];
                added.Add(new Term($"{id} ({corpus.Terms[marker].Id})", $"{label} ({corpus.Terms[marker].Label})"));
            }
        }

        var split = ambiguous.Select(found => found.Term).ToHashSet();
        return corpus.Retag((paper, term) => split.Contains(term) ? moved.GetValueOrDefault((paper, term), -1) : term, added);
    }

    private List<Sense> Of(int term)
    {
        // The companions of a broad term differ because they are its parts. Only those that live outside it too can show a sense.
        var shared = corpus.Companions(term);
        var companions = papers.Closest(term, Companions).Where(other => shared[other] > 1 && 2 * shared[other] <= corpus.Count(other));
        var groups = Cluster([.. companions], term);
        var senses = groups.ConvertAll(group => new Sense(group.MaxBy(other => shared[other]), []));
        foreach (var (paper, _) in senses.Count > 1 ? corpus.Postings(term) : [])
        {
            var shown = groups.Index().Where(group => corpus.Papers[paper].Marks.Any(mark => group.Item.Contains(mark.Term))).ToList();
            if (shown is [var only])
            {
                senses[only.Index].Papers.Add(paper);
            }
        }

        senses.RemoveAll(sense => sense.Papers.Count < Math.Max(leastPapers, rules.SenseShare * corpus.Count(term)));
        return 2 * senses.Sum(sense => sense.Papers.Count) > corpus.Count(term) ? senses : [];
    }

    /// <summary>Average-link clustering of the companions by their contexts apart from the term.</summary>
    private List<List<int>> Cluster(List<int> companions, int term)
    {
        var pairs = from x in companions from y in companions where x < y select (X: x, Y: y);
        var likeness = pairs.ToDictionary(pair => pair, pair => papers.Closeness(pair.X, pair.Y, without: term));
        var groups = companions.ConvertAll(companion => new List<int> { companion });
        while (groups.Count > 1)
        {
            var merges = from later in Enumerable.Range(0, groups.Count)
                         from earlier in Enumerable.Range(0, later)
                         select (Likeness: Between(groups[later], groups[earlier]), Later: later, Earlier: earlier);
            var closest = merges.Max();
            if (closest.Likeness < rules.SenseDistance)
            {
                break;
            }

            groups[closest.Earlier].AddRange(groups[closest.Later]);
            groups.RemoveAt(closest.Later);
        }

        return groups;

        double Between(List<int> first, List<int> second) =>
            first.Average(x => second.Average(y => likeness[(Math.Min(x, y), Math.Max(x, y))]));
    }
}
