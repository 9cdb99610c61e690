using System.Text;
using Mapper.Authors.Clustering;
using Mapper.Jobs;

namespace Mapper.Authors.Results;

/// <summary>Finds out why two mentions of a result were or were not joined.</summary>
internal static class Explainer
{
    private const string Nameless = "Not joined: a mention without a usable name stays alone.";

    public static Explanation Explain(string idA, string idB, string folder, Job job)
    {
        using var file = BlockFile.InResult(folder);
        var blocks = FindBlocks([idA, idB], file, job);
        var first = blocks[0] ?? throw Absent(idA, folder);
        var second = blocks[1] ?? throw Absent(idB, folder);
        var a = first.Block.IndexOf(idA);
        var b = second.Block.IndexOf(idB);
        if (ReferenceEquals(first, second))
        {
            return WithinBlock(first, a, b, file.Header);
        }

        var reason = first.Block.Label.Length == 0 || second.Block.Label.Length == 0
            ? Nameless
            : $"Not joined: they are in different blocks, '{first.Block.Label}' and '{second.Block.Label}', so they were never compared.";
        return new Explanation(first.Block.Mentions[a], second.Block.Mentions[b], file.Header.Rules, reason);
    }

    private static MapperException Absent(string id, string folder) => new(
        $"{folder} has no mention {MapperException.Quote(id)}. The ids are in the first column of its {AuthorTables.ClustersName}.");

    private static ClusteredBlock?[] FindBlocks(string[] ids, BlockFile file, Job job)
    {
        var found = new ClusteredBlock?[ids.Length];
        var wanted = Array.ConvertAll(ids, Encoding.UTF8.GetBytes);
        using var stage = job.Progress.Start("Searching", unit: "blocks");
        while (Array.IndexOf(found, null) >= 0 && file.MoveNext())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            stage.Advance();
            ClusteredBlock? block = null;
            for (var at = 0; at < ids.Length; at++)
            {
                if (BlockEntry.MayHold(file.Current, wanted[at]))
                {
                    block ??= BlockEntry.Decode(file.Current);
                    found[at] = block.Block.IndexOf(ids[at]) >= 0 ? block : found[at];
                }
            }
        }

        return found;
    }

    private static Explanation WithinBlock(ClusteredBlock clustered, int a, int b, RunHeader header)
    {
        var mentions = clustered.Block.Mentions;
        var alone = header.Rules.Start(clustered.Block, header.Rarity).Seed(header.Pairs.Within(clustered.Block));
        var pair = alone.Sets.Find(a) == alone.Sets.Find(b) ? null : new ExplainedStep("The two on their own", alone.Judge(a, b));
        if (clustered.JoinsBetween(a, b) is not { } joins)
        {
            return Apart(clustered, a, b, alone.Obstacle(a, b), header) with { Pair = pair };
        }

        var reason = joins.Count switch
        {
            0 => "They are the same mention.",
            1 => "Joined directly.",
            _ => $"Joined through {joins.Count} joins.",
        };
        var steps = joins.ConvertAll(join => new ExplainedStep($"{mentions[join.A].Id} and {mentions[join.B].Id}", join));
        var last = clustered.Joins.LastOrDefault(joins.Contains);
        return new Explanation(mentions[a], mentions[b], header.Rules, reason)
        {
            Joins = steps,
            Deciding = steps.Find(step => step.Judgement == last),
            Pair = joins is [{ SizeA: 1, SizeB: 1 }] ? null : pair,
        };
    }

    private static Explanation Apart(ClusteredBlock clustered, int a, int b, string? obstacle, RunHeader header)
    {
        var rules = header.Rules;
        var pairs = header.Pairs.Within(clustered.Block);
        var judge = new FinalClusters(clustered, rules, header.Rarity, pairs);
        if (pairs.Exists(pair => pair.Link == PairLink.Removed && (pair.A == a || pair.A == b)))
        {
            obstacle ??= "a reviewer took one of them out of its cluster";
        }

        if (obstacle is null && judge.Obstacle(a, b) is { } later)
        {
            obstacle = $"in their clusters, {later}";
        }

        var judgement = judge.Judge(a, b);
        var step = new ExplainedStep(judgement.SizeA + judgement.SizeB > 2 ? "Their clusters" : "The two on their own", judgement);
        var reason = obstacle is null ? WhyNotScoredTogether(judgement, rules) : $"Not joined: {obstacle}.";
        return new Explanation(clustered.Block.Mentions[a], clustered.Block.Mentions[b], rules, reason)
        {
            Deciding = step,
            Clusters = rules.IsWeighted && judgement.SizeA + judgement.SizeB > 2 ? step : null,
        };
    }

    private static string WhyNotScoredTogether(Judgement judgement, AuthorRules rules)
    {
        if (judgement.Evidence.Length == 0 && !rules.HasTwoPasses)
        {
            return "Not joined: they share no evidence.";
        }

        if (judgement.Score < rules.Threshold)
        {
            return $"Not joined: the score {judgement.Score:0.##} is below the threshold of {rules.Threshold}.";
        }

        return rules.IsWeighted
            ? "Not joined: neither cluster is among the few with which the other shares the most, so the pair was not scored."
            : Nameless;
    }
}
