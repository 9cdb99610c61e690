using Mapper.Jobs;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Learning;

/// <summary>
/// Shen et al.'s relative weighted coverage, by which the Microsoft Academic Graph was built: a term lies under another
/// when the papers that they share hold a far greater part of its summed scores than of the other's.
/// </summary>
internal sealed class WeightedCoverage : LearningMethod
{
    // The upper end of the range that its authors give.
    private const double UsualThreshold = 0.5;

    public override Inferred Infer(Corpus corpus, LearningTask task, Job job)
    {
        double[] totals = [.. corpus.Terms.Select((_, term) => corpus.Postings(term).Sum(posting => (double)posting.Score))];
        return new Inferred(corpus, ForEach(corpus.TermsOn(task.LeastPapers).FindAll(term => totals[term] > 0), Parents, job));

        IEnumerable<TermLink> Parents(int term)
        {
            var shared = new Dictionary<int, (double Own, double Other)>();
            foreach (var (paper, own) in corpus.Postings(term))
            {
                foreach (var (other, score) in corpus.Papers[paper].Marks)
                {
                    var sums = shared.GetValueOrDefault(other);
                    shared[other] = (sums.Own + own, sums.Other + score);
                }
            }

            return from pair in shared
                   where corpus.Count(pair.Key) >= task.LeastPapers && totals[pair.Key] > 0
                   let lead = (pair.Value.Own / totals[term]) - (pair.Value.Other / totals[pair.Key])
                   where lead > (task.Threshold ?? UsualThreshold)
                   select new TermLink(term, RelationKind.Broader, pair.Key, lead);
        }
    }
}
