using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Learning;

/// <summary>A candidate topic: a concept, or a keyword in its commonest spelling.</summary>
internal sealed record Term(string Id, string Label);

/// <summary>A term on a paper, by its number in the corpus.</summary>
internal readonly record struct Mark(int Term, float Score);

/// <summary>A paper that bears a term, by its number in the corpus.</summary>
internal readonly record struct Bearer(int Paper, float Score);

/// <summary>A document, reduced to what the methods count. Its authors and its venue are hashes, and it has one venue or none.</summary>
internal sealed record Paper(int Year, ulong[] Venues, ulong[] Authors, Mark[] Marks);

/// <summary>Papers with their terms, indexed both ways.</summary>
internal sealed class Corpus
{
    private readonly List<Bearer>[] postings;

    /// <param name="terms">The terms, by number.</param>
    /// <param name="papers">Each bears a term at most once.</param>
    public Corpus(IReadOnlyList<Term> terms, IReadOnlyList<Paper> papers)
    {
        Terms = terms;
        Papers = papers;
        postings = [.. terms.Select(_ => new List<Bearer>())];
        foreach (var (index, paper) in papers.Index())
        {
            foreach (var (term, score) in paper.Marks)
            {
                postings[term].Add(new Bearer(index, score));
            }
        }
    }

    public IReadOnlyList<Term> Terms { get; }

    public IReadOnlyList<Paper> Papers { get; }

    /// <summary>The spellings that were folded into another, each as an equivalent of it.</summary>
    public IReadOnlyList<Relation> Spellings { get; init; } = [];

    public int Count(int term) => postings[term].Count;

    public IReadOnlyList<Bearer> Postings(int term) => postings[term];

    public List<int> TermsOn(int leastPapers) => [.. Enumerable.Range(0, Terms.Count).Where(term => Count(term) >= leastPapers)];

    /// <summary>How many papers each other term shares with this one.</summary>
    public Dictionary<int, int> Companions(int term)
    {
        var shared = new Dictionary<int, int>();
        foreach (var (paper, _) in postings[term])
        {
            foreach (var (other, _) in Papers[paper].Marks)
            {
                shared[other] = shared.GetValueOrDefault(other) + 1;
            }
        }

        shared.Remove(term);
        return shared;
    }

    /// <summary>
    /// The corpus with each mark moved to the term that <paramref name="move"/> gives for its paper and term, or dropped for -1.
    /// </summary>
    public Corpus Retag(Func<int, int, int> move, params IEnumerable<Term> newTerms)
    {
        var papers = new List<Paper>(Papers.Count);
        foreach (var (index, paper) in Papers.Index())
        {
            papers.Add(paper with { Marks = Distinct(paper.Marks.Select(mark => mark with { Term = move(index, mark.Term) })) });
        }

        return new Corpus([.. Terms, .. newTerms], papers) { Spellings = Spellings };
    }

    /// <summary>Each term once, with its best score.</summary>
    public static Mark[] Distinct(IEnumerable<Mark> marks) =>
        [.. marks.Where(mark => mark.Term >= 0).OrderBy(mark => (mark.Term, -mark.Score)).DistinctBy(mark => mark.Term)];
}
