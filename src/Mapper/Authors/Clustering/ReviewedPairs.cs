using Mapper.Authors.Mentions;
using Mapper.Jobs;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;

namespace Mapper.Authors.Clustering;

/// <summary>Reviewers' decisions on doubtful joins, as must-link and cannot-link pairs.</summary>
internal static class ReviewedPairs
{
    /// <summary>What of a mention a decision rests on. If it changes, the id may stand for someone else.</summary>
    public static string Describe(string name, string paper, string title) => $"{name} {paper} {title}";

    public static bool Holds(StatedPair pair, Mention a, Mention b) =>
        pair.Basis.Length == 0 || pair.Basis == PairDecisions.Basis(Describe(a.Name, a.PaperId, a.Title), Describe(b.Name, b.PaperId, b.Title));

    /// <summary>Adds the decisions in force. Where the user's own table states the same pair, that counts.</summary>
    public static StatedPairs AddTo(StatedPairs stated, DecisionFile file, Job job)
    {
        var (pairs, own) = (stated.All.ToList(), stated.All.Select(pair => PairDecisions.Subject(pair.A, pair.B)).ToHashSet());
        foreach (var decision in file.Current(PairDecisions.AuthorJoin).Where(decision => decision.Verdict != Storage.Decisions.ReviewVerdict.Defer))
        {
            if (PairDecisions.Ids(decision.Subject) is not var (a, b))
            {
                job.Warn($"The decision on {MapperException.Quote(decision.Subject)} in {file.Path} does not name two mentions, and is passed over.");
            }
            else if (own.Add(PairDecisions.Subject(a, b)))
            {
                pairs.Add(new StatedPair(a, b, MustLink: decision.Verdict != Storage.Decisions.ReviewVerdict.Reject, decision.Basis));
            }
        }

        if (pairs.Count - stated.All.Count is > 0 and var decided)
        {
            job.Inform($"{file.Path}: read {Plural.Of(decided, "decision")} on pairs of mentions.");
        }

        // Reviewers see one pair at a time and may contradict each other, which must not stop a run.
        if (StatedPairs.Contradicted(pairs).ToList() is [var first, ..] all)
        {
            job.Warn($"Pairs decided to be different people, but joined through other decisions: {all.Count:N0}, such as "
                + $"{MapperException.Quote(first.A)} and {MapperException.Quote(first.B)}. The joins stand.");
        }

        return new StatedPairs(pairs);
    }
}
