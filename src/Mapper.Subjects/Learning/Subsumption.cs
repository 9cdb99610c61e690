using Mapper.Jobs;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Learning;

/// <summary>The plain rule: a term lies under a commoner one that is on most of its papers.</summary>
internal sealed class Subsumption : LearningMethod
{
    public const double UsualThreshold = 0.8;

    public override Inferred Infer(Corpus corpus, LearningTask task, Job job) => new(corpus, ForEach(
        corpus.TermsOn(task.LeastPapers),
        term => from other in corpus.Companions(term)
                let share = (double)other.Value / corpus.Count(term)
                where corpus.Count(other.Key) > corpus.Count(term) && share >= (task.Threshold ?? UsualThreshold)
                select new TermLink(term, RelationKind.Broader, other.Key, share),
        job));
}
