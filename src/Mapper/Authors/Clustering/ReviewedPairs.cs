using Mapper.Jobs;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;

namespace Mapper.Authors.Clustering;

/// <summary>Reviewers' decisions on doubtful joins, as must-link and cannot-link pairs.</summary>
internal static class ReviewedPairs
{
    /// <summary>What of a mention a decision rests on. If it changes, the id may stand for someone else.</summary>
    public static string Describe(string name, string paper, string title) => $"{name} {paper} {title}";

    public static string BasisOf(Mention a, Mention b) =>
        PairDecisions.Basis(Describe(a.Name, a.PaperId, a.Title), Describe(b.Name, b.PaperId, b.Title));

    /// <summary>What a decision states; null if it is deferred or names no two mentions. A rejection may name the one that leaves.</summary>
    public static StatedPair? PairOf(Decision decision)
    {
        if (decision.Verdict == ReviewVerdict.Defer || PairDecisions.Ids(decision.Subject) is not var (a, b))
        {
            return null;
        }

        if (decision.Verdict != ReviewVerdict.Reject)
        {
            return new StatedPair(a, b, PairLink.Must, decision.Basis);
        }

        return decision.Choice == a || decision.Choice == b
            ? new StatedPair(decision.Choice, decision.Choice == a ? b : a, PairLink.Removed, decision.Basis)
            : new StatedPair(a, b, PairLink.Cannot, decision.Basis);
    }

    /// <summary>Whether the mentions are still as the reviewer saw them. A pair that the user stated always holds.</summary>
    public static bool Holds(StatedPair pair, Mention a, Mention b) => pair.Basis.Length == 0 || pair.Basis == BasisOf(a, b);

    /// <summary>Adds the decisions in force. Where the user's own table states the same pair, that counts.</summary>
    public static StatedPairs AddTo(StatedPairs stated, DecisionFile file, Job job)
    {
        var pairs = stated.All.ToList();
        var own = stated.All.Select(pair => PairDecisions.Subject(pair.A, pair.B)).ToHashSet();
        foreach (var decision in file.Current(PairDecisions.AuthorJoin).Where(decision => decision.Verdict != ReviewVerdict.Defer))
        {
            if (PairOf(decision) is not { } pair)
            {
                job.Warn($"The decision on {MapperException.Quote(decision.Subject)} in {file.Path} "
                    + $"does not name two mentions, and is passed over.");
            }
            else if (own.Add(PairDecisions.Subject(pair.A, pair.B)))
            {
                pairs.Add(pair);
            }
        }

        var decided = pairs.Count - stated.All.Count;
        if (decided > 0)
        {
            job.Inform($"{file.Path}: read {Plural.Of(decided, "decision")} on pairs of mentions.");
        }

        // Reviewers see one pair at a time and may contradict each other, which must not stop a run.
        var contradicted = StatedPairs.Contradicted(pairs).ToList();
        if (contradicted.Count > 0)
        {
            var first = contradicted[0];
            job.Warn($"Pairs decided to be different people, but joined through other decisions: {contradicted.Count:N0}, such as "
                + $"{MapperException.Quote(first.A):@Mention} and {MapperException.Quote(first.B):@OtherMention}. The joins stand.");
        }

        return new StatedPairs(pairs);
    }
}
