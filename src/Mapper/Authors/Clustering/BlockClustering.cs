using Mapper.Authors.Mentions;
using Mapper.Authors.Weighted;

namespace Mapper.Authors.Clustering;

/// <summary>
/// Clusters one block. Repeated rows, removals and must-links are applied to the finished clusters,
/// so that each changes only the clusters that it names.
/// </summary>
internal sealed class BlockClustering(NameBlock block, AuthorRules rules, Rarity rarity, List<BlockPair> pairs)
{
    /// <summary>The joins of an earlier result, which stand.</summary>
    public IReadOnlyList<Judgement> Earlier { get; init; } = [];

    /// <summary>The mentions that the earlier result lacks; null if there is none.</summary>
    public IReadOnlySet<int>? Added { get; init; }

    public ClusteredBlock Run()
    {
        if (!rules.IsWeighted)
        {
            return Run(BlockPart.Of(block, rules), seeded: pairs);
        }

        var clustered = Run(BlockPart.Of(block, rules), seeded: pairs.FindAll(pair => pair.Link == PairLink.Cannot));

        // Two whole clusters cannot be joined if a cannot-link lies between them. Then the must-links go first, and the rest follows them.
        return Corrections.BreaksCannotLink(clustered, pairs) ? Run([BlockPart.Whole(block)], seeded: pairs) : clustered;
    }

    private ClusteredBlock Run(List<BlockPart> parts, List<BlockPair> seeded)
    {
        var joins = new List<Judgement>();
        var nearMisses = new List<Judgement>();
        foreach (var part in parts)
        {
            var clusterer = rules.Start(part.Block, rarity);
            clusterer.Added = Added?.Where(part.Places.ContainsKey).Select(at => part.Places[at]).ToHashSet();
            var clustered = clusterer.Replay(part.Within(Earlier)).Seed(part.Within(seeded)).Run();
            joins.AddRange(clustered.Joins.Select(part.InWholeBlock));
            nearMisses.AddRange(clustered.NearMisses.Select(part.InWholeBlock));
            joins.AddRange(part.RepeatedRows().Where(IsSamePerson).Select(row => new Judgement(row.A, row.B, Judgement.RepeatedRow, [], "")));
        }

        return Corrections.Apply(new ClusteredBlock(block, joins, nearMisses), pairs);
    }

    private bool IsSamePerson(PositionPair row) =>
        Repeats.IsSamePerson(block.Mentions[row.B])
        && ParsedNames.Of(block.Mentions[row.B].Name).IsUsable
        && !pairs.Exists(pair => pair.Link == PairLink.Cannot && PositionPair.Ordered(pair.A, pair.B) == PositionPair.Ordered(row.A, row.B));
}
