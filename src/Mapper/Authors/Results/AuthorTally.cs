using System.Numerics;
using System.Text.Json.Nodes;
using Mapper.Authors.Clustering;

namespace Mapper.Authors.Results;

internal sealed record DoubtfulPair(Mention A, Mention B, bool Joined, Judgement Judgement);

internal readonly record struct BlockSize(string Label, int Mentions, int Clusters);

internal sealed record NamedProfile(string Id, AuthorProfile Profile);

/// <summary>The totals and examples of a run, in bounded memory, for its summary and its report.</summary>
internal sealed class AuthorTally(RunHeader header)
{
    private const int Examples = 15;

    public RunHeader Header => header;

    public long Mentions { get; private set; }

    public long Blocks { get; private set; }

    public long Clusters => ClustersBySize.Sum();

    public long Nameless { get; private set; }

    public long Doubtful { get; private set; }

    /// <summary>The rows of <see cref="SuspectClusters"/>.</summary>
    public long Suspect { get; set; }

    /// <summary>Clusters with more than one ORCID, which only the paper's rules or the user's own ids and pairs make.</summary>
    public long WithSeveralOrcids { get; private set; }

    /// <summary>Clusters that join several of the input's author ids.</summary>
    public long WithSeveralAuthorIds { get; private set; }

    /// <summary>Of 1 mention, 2 to 3, 4 to 7 and so on.</summary>
    public long[] ClustersBySize { get; } = new long[32];

    public SortedDictionary<string, long> JoinsByBasis { get; } = new(StringComparer.Ordinal);

    /// <summary>For each rule, the scored joins to which it gave the most points.</summary>
    public long[] JoinsByLeadingRule { get; } = new long[header.Rules.RuleNames.Count];

    public Leaders<BlockSize> LargestBlocks { get; } = new(Examples);

    public Leaders<NamedProfile> LargestClusters { get; } = new(Examples);

    /// <summary>Those whose decision would move the most mentions.</summary>
    public Leaders<DoubtfulPair> WeightiestDoubts { get; } = new(Examples);

    /// <summary>Null without an earlier result.</summary>
    public AuthorChanges? Changes { get; set; }

    public void Add(ClusteredBlock block, int clusters)
    {
        Mentions += block.Block.Mentions.Count;
        if (block.Block.Label.Length == 0)
        {
            Nameless += block.Block.Mentions.Count;
        }
        else
        {
            Blocks++;
            LargestBlocks.Offer(new BlockSize(block.Block.Label, block.Block.Mentions.Count, clusters), block.Block.Mentions.Count);
        }

        foreach (var join in block.Joins)
        {
            JoinsByBasis[join.Basis] = JoinsByBasis.GetValueOrDefault(join.Basis) + 1;
            if (join.Points.Count > 0)
            {
                JoinsByLeadingRule[join.Points.Index().MaxBy(rule => rule.Item).Index]++;
            }
        }
    }

    public void Add(string id, AuthorProfile profile)
    {
        ClustersBySize[BitOperations.Log2((uint)profile.Mentions)]++;
        WithSeveralOrcids += profile.Orcids.Length > 1 ? 1 : 0;
        WithSeveralAuthorIds += profile.AuthorIds.Length > 1 ? 1 : 0;
        LargestClusters.Offer(new NamedProfile(id, profile), profile.Mentions);
    }

    public void Add(DoubtfulPair doubt)
    {
        Doubtful++;
        WeightiestDoubts.Offer(doubt, Math.Min(doubt.Judgement.SizeA, doubt.Judgement.SizeB));
    }

    public JsonObject ToJson()
    {
        var summary = header.Facts.ToJson();
        summary["counts"] = new JsonObject
        {
            ["mentions"] = Mentions,
            ["blocks"] = Blocks,
            ["clusters"] = Clusters,
            ["singletons"] = ClustersBySize[0],
            ["joins"] = JoinsByBasis.Values.Sum(),
            ["doubtful"] = Doubtful,
            ["suspect"] = Suspect,
            ["largest_block"] = LargestBlocks.Items.FirstOrDefault().Mentions,
            ["clusters_with_several_orcids"] = WithSeveralOrcids,
            ["clusters_with_several_author_ids"] = WithSeveralAuthorIds,
        };
        summary["joins_by_basis"] = new JsonObject(JoinsByBasis.Select(basis => KeyValuePair.Create(basis.Key, (JsonNode?)basis.Value)));
        if (Changes is { } changes)
        {
            summary["changes"] = new JsonObject
            {
                ["kept_ids"] = changes.KeptIds,
                ["new_ids"] = changes.NewIds,
                ["merges"] = changes.Merges,
                ["splits"] = changes.Splits,
                ["vanished"] = changes.Vanished,
            };
        }

        return summary;
    }
}
