using Mapper.Jobs;
using Mapper.Subjects.Schemes;
using Mapper.Text;

namespace Mapper.Subjects.Learning;

/// <summary>
/// The default method. A tag with a weak score is seldom on a paper for its own sake: some narrower tag implies it.
/// A noisy-OR model shares out each weak tag among the rarer tags beside it, so that a mere fellow of the true child gets no credit.
/// That strength and subsumption together give the chance that a term is broader.
/// Keywords without scores have only subsumption and their wording to go by.
/// </summary>
internal sealed class ImpliedTags : LearningMethod
{
    // These five were chosen on half of the known pairs; docs/schemes.md says how.
    private const double WeakShare = 1.0 / 3;
    private const double Intercept = -2.1;
    private const double SubsumptionWeight = 0.87;
    private const double ImplicationWeight = 3.45;
    private const double UsualThreshold = 0.47;

    private const int Rounds = 12;
    private const int LeastPapersOfCause = 3;
    private const double LeastShareOfCause = 0.05;
    private const double FirstGuess = 0.3;

    // A phrase is nearly always a kind of what its last words name.
    private const double HeadScore = 0.8;

    public override Inferred Infer(Corpus corpus, LearningTask task, Job job)
    {
        float[] scores = [.. corpus.Papers.SelectMany(paper => paper.Marks).Select(mark => mark.Score)];
        Array.Sort(scores);
        var weak = scores.Length > 0 ? Math.Max(scores[(int)(scores.Length * WeakShare)], float.Epsilon) : 0;
        var topics = corpus.TermsOn(task.LeastPapers);
        var links = scores.Length > 0 && scores[0] < scores[^1]
            ? ForEach(topics, term => Implied(corpus, term, weak).Where(link => link.Score >= (task.Threshold ?? UsualThreshold)), job)
            : Unscored(corpus, topics, task.Threshold ?? Subsumption.UsualThreshold, job);
        return new Inferred(corpus, links.FindAll(link => corpus.Count(link.Subject) >= task.LeastPapers));
    }

    /// <summary>The share of a term's papers, drawn towards a half so that a few papers prove little.</summary>
    private static double Share(int shared, int papers) => (shared + 0.5) / (papers + 1);

    private static List<TermLink> Unscored(Corpus corpus, List<int> topics, double threshold, Job job)
    {
        var byKey = topics.ToLookup(term => Labels.Key(corpus.Terms[term].Label));
        return ForEach(topics, term => Subsumers(term).Concat(Heads(corpus, term, byKey).Take(1)).Where(link => link.Score >= threshold), job);

        IEnumerable<TermLink> Subsumers(int term) => corpus.Companions(term).Where(other => corpus.Count(other.Key) > corpus.Count(term))
            .Select(other => new TermLink(term, RelationKind.Broader, other.Key, Share(other.Value, corpus.Count(term))));
    }

    /// <summary>The topics that the last words of a phrase name, the longest first.</summary>
    private static IEnumerable<TermLink> Heads(Corpus corpus, int term, ILookup<string, int> topicsByKey)
    {
        var words = Titles.Words(corpus.Terms[term].Label);
        if (words.Length > 8 || words.Any(word => Titles.IsFunctionWord(word)))
        {
            yield break;
        }

        for (var skipped = 1; skipped < words.Length; skipped++)
        {
            foreach (var head in topicsByKey[Labels.Key(string.Join(' ', words[skipped..]))])
            {
                // One word may mean something else alone, so it has to be the commoner and to be seen with the phrase.
                if (skipped < words.Length - 1 || (corpus.Count(head) > corpus.Count(term) && corpus.Companions(term).ContainsKey(head)))
                {
                    yield return new TermLink(term, RelationKind.Broader, head, HeadScore);
                }
            }
        }
    }

    /// <summary>Every term that may lie under <paramref name="parent"/>, with the chance that it does.</summary>
    private static IEnumerable<TermLink> Implied(Corpus corpus, int parent, float weak)
    {
        var causes = corpus.Companions(parent).Where(other => MayImply(corpus.Count(other.Key), shared: other.Value)).ToList();
        var place = causes.Index().ToDictionary(cause => cause.Item.Key, cause => cause.Index);

        // Where the parent scores well it would be there anyway, so such a paper is no trial.
        int[] trials = [.. causes.Select(cause => corpus.Count(cause.Key))];
        var cases = new List<int[]>();
        foreach (var (paper, score) in corpus.Postings(parent))
        {
            int[] present = [.. corpus.Papers[paper].Marks.Select(mark => place.GetValueOrDefault(mark.Term, -1)).Where(cause => cause >= 0)];
            if (score < weak)
            {
                cases.Add(present);
            }
            else
            {
                Array.ForEach(present, cause => trials[cause]--);
            }
        }

        return causes.Zip(Strengths(cases, trials, corpus.Papers.Count), (cause, strength) =>
        {
            var share = Share(cause.Value, corpus.Count(cause.Key));
            var odds = Intercept + (SubsumptionWeight * Math.Log(share / (1 - share))) + (ImplicationWeight * Math.Sqrt(strength));
            return new TermLink(cause.Key, RelationKind.Broader, parent, 1 / (1 + Math.Exp(-odds)));
        });

        bool MayImply(int papers, int shared) =>
            papers >= LeastPapersOfCause && papers < corpus.Count(parent) && shared >= Math.Max(2, LeastShareOfCause * papers);
    }

    /// <summary>
    /// The chance that each cause brings the weak tag with it, by expectation maximisation. The leak stands for all other causes.
    /// </summary>
    private static double[] Strengths(List<int[]> cases, int[] trials, int papers)
    {
        var strengths = Enumerable.Repeat(FirstGuess, trials.Length).ToArray();
        var leak = 0.5 * cases.Count / papers;
        for (var round = 0; round < Rounds; round++)
        {
            var credit = new double[trials.Length];
            var leaked = 0.0;
            foreach (var present in cases)
            {
                var absent = 1 - leak;
                foreach (var cause in present)
                {
                    absent *= 1 - strengths[cause];
                }

                leaked += leak / (1 - absent);
                foreach (var cause in present)
                {
                    credit[cause] += strengths[cause] / (1 - absent);
                }
            }

            strengths = [.. credit.Select((earned, cause) => earned / (trials[cause] + 1))];
            leak = (leaked / papers) + 1e-9;
        }

        return strengths;
    }
}
