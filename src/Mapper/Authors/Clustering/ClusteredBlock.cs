using Mapper.Sorting;

namespace Mapper.Authors.Clustering;

/// <summary>A block with its answer.</summary>
/// <param name="Block">The mentions.</param>
/// <param name="Joins">In the order in which they were made. Each connects two mentions, so together they span every cluster.</param>
/// <param name="NearMisses">Clusters that stay apart by a narrow margin.</param>
internal sealed record ClusteredBlock(Block Block, IReadOnlyList<Verdict> Joins, IReadOnlyList<Verdict> NearMisses)
{
    /// <summary>The positions in each cluster, ascending, and the clusters in the order of their first.</summary>
    public List<int[]> Clusters()
    {
        var sets = new DisjointSets(Block.Mentions.Count);
        foreach (var join in Joins)
        {
            sets.Union(join.A, join.B);
        }

        return sets.Groups();
    }
}
