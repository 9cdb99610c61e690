using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Mapping.Joining;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>A run's links, and its records with exactly one target.</summary>
internal sealed record LinkTotals(long Links, long UsableLinks);

/// <summary>Stops a night on which too many links would be lost, as they are when a download is incomplete or doubled.</summary>
internal static class LossGuard
{
    private const double DefaultShare = 0.05;

    /// <summary>Unless the user names a share, this many links may always go: in a small input any change is a large share.</summary>
    private const int Floor = 100;

    /// <param name="loss">What would be lost.</param>
    /// <param name="before">What there is to lose.</param>
    /// <param name="share">The user's limit, if any.</param>
    /// <param name="earlier">The last finished run.</param>
    /// <param name="now">This one.</param>
    public static void Check(LinkLoss loss, LinkTotals before, double? share, RunSummary earlier, RunSummary now)
    {
        if (IsTooMany(loss.LostLinks, before.Links, share))
        {
            throw Refusal($"{Portion(loss.LostLinks, before.Links, "links")} would vanish", share, earlier, now);
        }

        if (IsTooMany(loss.LostUsableLinks, before.UsableLinks, share))
        {
            throw Refusal($"{Portion(loss.LostUsableLinks, before.UsableLinks, "records with one target")} would have several or none", share, earlier, now);
        }
    }

    /// <summary>Holds a newly indexed target to the same test, for each source whose links stand on it.</summary>
    public static void CheckTarget(Store store, double? share, Job job)
    {
        foreach (var source in share >= 1 ? [] : store.Sources.All())
        {
            store.Selected = source;
            if (source.Runs.Last is { HasSummary: true } last)
            {
                var earlier = RunSummary.Of(last);
                var tally = OutcomeTally.Of(store, last);
                var now = earlier with { Target = CollectionSummary.Of(store.Target) };
                var loss = Loss(store, earlier.Rules, job);
                Check(loss, new LinkTotals(tally.Links, tally.UsableLinks), share, earlier, now);

                // The floor must not let a slip of the hand replace the whole target of a small store.
                if (share is null && 2 * loss.LostLinks > tally.Links)
                {
                    throw Refusal($"{Portion(loss.LostLinks, tally.Links, "links")} would vanish", share, earlier, now);
                }

                if (loss.LostLinks > 0)
                {
                    job.Warn($"The last run has {Plural.Of(loss.LostLinks, "link"):@LostLinks} that this target does not support. Run map to renew them.");
                }
            }
        }
    }

    private static LinkLoss Loss(Store store, MatchRules rules, Job job)
    {
        using var stage = job.Progress.Start("Checking links");
        using var join = PidJoin.Run(store, rules, job);
        var loss = new LinkLoss();
        var standing = Outcomes.Standing(store);
        var stored = standing.ReadEntries().Started();
        Outcome before = new(), now = new();
        for (var links = join.ReadLinks(); links.MoveNext();)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            now.Start(links);

            // Release 1.0.0 indexed row numbers in another order than the outcomes have.
            var old = RecordId.IsOutdated(links.SourceKey) ? standing.Find(now.SourceId) : stored.SkipTo(links.SourceKey) ? before.Load(stored.Current) : null;
            loss.Count(old, now, store.Target);
        }

        return loss;
    }

    private static bool IsTooMany(long lost, long all, double? share) => lost > Math.Max(share is null ? Floor : 0, (share ?? DefaultShare) * all);

    private static string Portion(long part, long all, string what) => $"{part:N0} of {all:N0} {what} ({100.0 * part / all:0.#}%)";

    private static MapperException Refusal(string loss, double? share, RunSummary earlier, RunSummary now)
    {
        var policy = earlier.Rules.Policy == now.Rules.Policy ? "" : $", and --match went from {earlier.Rules.PolicyName} to {now.Rules.PolicyName}";
        return new MapperException(
            $"{loss}, more than --max-loss allows ({100 * (share ?? DefaultShare):0.###}%): "
            + $"the source {Went(earlier.Source.Records, now.Source.Records)}, the target {Went(earlier.Target.Records, now.Target.Records)}{policy}. "
            + "Nothing was published. Check the inputs, or pass --max-loss 100% to accept the loss.",
            Failure.TooMuchLost);
    }

    private static string Went(long before, long after) =>
        before == after ? $"still has {after:N0} records" : $"{(after < before ? "shrank" : "grew")} from {before:N0} to {after:N0} records";
}
