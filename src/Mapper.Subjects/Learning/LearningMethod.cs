using Mapper.Jobs;
using Mapper.Subjects.Learning.Klink;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Learning;

/// <summary>A relation between two terms of a corpus, with a score from 0 to 1.</summary>
internal readonly record struct TermLink(int Subject, RelationKind Kind, int Object, double Score);

/// <summary>What a method found.</summary>
/// <param name="Corpus">The corpus that the links refer to, after any merging and splitting.</param>
/// <param name="Links">They may still hold loops.</param>
internal sealed record Inferred(Corpus Corpus, IReadOnlyList<TermLink> Links)
{
    /// <summary>Why terms were dropped or replaced.</summary>
    public IReadOnlyDictionary<int, string> Dropped { get; init; } = new Dictionary<int, string>();
}

/// <summary>What the user has settled for a run.</summary>
/// <param name="LeastPapers">A term on fewer papers is no topic.</param>
/// <param name="Threshold">In place of the method's own.</param>
/// <param name="Fixed">Relations that hold or do not, whatever the corpus says.</param>
internal sealed record LearningTask(int LeastPapers, double? Threshold, FixedRelations Fixed)
{
    /// <summary>Ten papers make a share worth trusting, but a small collection would then have no topics.</summary>
    public static int UsualLeastPapers(Corpus corpus) => Math.Clamp(corpus.Papers.Count / 100, 3, 10);
}

/// <summary>One way to infer relations from the terms that papers share.</summary>
internal abstract class LearningMethod
{
    public static LearningMethod Of(HierarchyMethod method, KlinkRules rules) => method switch
    {
        HierarchyMethod.Implied => new ImpliedTags(),
        HierarchyMethod.Subsumption => new Subsumption(),
        HierarchyMethod.Coverage => new WeightedCoverage(),
        HierarchyMethod.Klink => new Klink2(rules),
        _ => throw MapperException.Usage($"--method {method} is not known."),
    };

    public abstract Inferred Infer(Corpus corpus, LearningTask task, Job job);

    /// <summary>Finds the links of each term, on all threads and in the order of the terms.</summary>
    protected static List<TermLink> ForEach(List<int> terms, Func<int, IEnumerable<TermLink>> links, Job job)
    {
        using var stage = job.Progress.Start("Relating topics", terms.Count, "topics");
        return [.. WorkPool.Select(job, terms, term =>
        {
            stage.Advance();
            return links(term).ToList();
        }).SelectMany(found => found)];
    }
}
