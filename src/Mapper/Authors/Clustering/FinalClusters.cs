using Mapper.Authors.Weighted;

namespace Mapper.Authors.Clustering;

/// <summary>Scores the finished clusters of a block against each other, as the last round of their clustering did.</summary>
internal sealed class FinalClusters
{
    private readonly Clusterer clusterer;
    private readonly BlockPart part;

    public FinalClusters(ClusteredBlock clustered, AuthorRules rules, Rarity rarity, List<BlockPair> pairs)
    {
        var parts = BlockPart.Of(clustered.Block, rules);
        part = parts.Count == 1 ? parts[0] : BlockPart.Whole(clustered.Block);
        clusterer = rules.Start(part.Block, rarity).Replay(part.Within(clustered.Joins)).Seed(part.Within(pairs));
        clusterer.Conclude();
    }

    /// <summary>The hard rule that keeps the clusters of two mentions apart, or null.</summary>
    public string? Obstacle(int a, int b) => clusterer.Obstacle(part.Places[a], part.Places[b]);

    public Judgement Judge(int a, int b)
    {
        var left = part.Places[a];
        var right = part.Places[b];
        return part.InWholeBlock(clusterer.Judge(left, right)) with { SizeA = clusterer.Sets.SizeOf(left), SizeB = clusterer.Sets.SizeOf(right) };
    }
}
