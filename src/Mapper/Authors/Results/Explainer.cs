using System.Text;
using Mapper.Authors.Clustering;
using Mapper.Jobs;

namespace Mapper.Authors.Results;

/// <summary>Finds out why two mentions of a result were or were not joined, by clustering their block again.</summary>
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
        var clusterer = header.Rules.Start(clustered.Block, header.Rarity).Seed(header.Pairs);
        var pair = clusterer.Sets.Find(a) == clusterer.Sets.Find(b) ? null : new ExplainedStep("The two on their own", clusterer.Judge(a, b));
        if (clustered.JoinsBetween(a, b) is not { } joins)
        {
            return Apart(clusterer, a, b, header.Rules) with { Pair = pair };
        }

        var reason = joins.Count switch
        {
            0 => "They are the same mention.",
            1 => "Joined directly.",
            _ => $"Joined through {joins.Count} joins.",
        };
        return new Explanation(mentions[a], mentions[b], header.Rules, reason)
        {
            Joins = joins.ConvertAll(join => new ExplainedStep($"{mentions[join.A].Id} and {mentions[join.B].Id}", join)),
            Pair = joins is [{ SizeA: 1, SizeB: 1 }] ? null : pair,
        };
    }

    private static Explanation Apart(Clusterer clusterer, int a, int b, AuthorRules rules)
    {
        var obstacle = clusterer.Obstacle(a, b);
        clusterer.Run();
        if (obstacle is null && clusterer.Obstacle(a, b) is { } later)
        {
            obstacle = $"in their clusters, {later}";
        }

        var judgement = clusterer.Judge(a, b) with { SizeA = clusterer.Sets.SizeOf(a), SizeB = clusterer.Sets.SizeOf(b) };
        var reason = obstacle is null ? WhyNotScoredTogether(judgement, rules) : $"Not joined: {obstacle}.";
        return new Explanation(clusterer.Block.Mentions[a], clusterer.Block.Mentions[b], rules, reason)
        {
            Clusters = rules.IsWeighted && judgement.SizeA + judgement.SizeB > 2 ? new ExplainedStep("Their clusters", judgement) : null,
        };
    }

    private static string WhyNotScoredTogether(Judgement judgement, AuthorRules rules)
    {
        if (judgement.Evidence.Length == 0)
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
