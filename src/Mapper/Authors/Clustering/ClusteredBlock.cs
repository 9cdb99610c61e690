using Mapper.Sorting;

namespace Mapper.Authors.Clustering;

/// <summary>A block with its answer.</summary>
/// <param name="Block">The mentions.</param>
/// <param name="Joins">In the order in which they were made. Each connects two mentions, so together they span every cluster.</param>
/// <param name="NearMisses">Clusters that stay apart by a narrow margin.</param>
internal sealed record ClusteredBlock(NameBlock Block, IReadOnlyList<Judgement> Joins, IReadOnlyList<Judgement> NearMisses)
{
    /// <summary>The positions in each cluster, ascending, and the clusters in the order of their first.</summary>
    public List<int[]> Clusters() => Sets().Groups();

    public DisjointSets Sets()
    {
        var sets = new DisjointSets(Block.Mentions.Count);
        foreach (var join in Joins)
        {
            sets.Union(join.A, join.B);
        }

        return sets;
    }

    /// <summary>The joins that lead from one mention to another; null if none do.</summary>
    public List<Judgement>? JoinsBetween(int from, int to)
    {
        var starting = Joins.ToLookup(join => join.A);
        var ending = Joins.ToLookup(join => join.B);

        // Searching from the far end leaves each mention with the join that takes it one step nearer.
        var nextJoin = new Dictionary<int, Judgement?> { [to] = null };
        var queue = new Queue<int>([to]);
        while (queue.TryDequeue(out var reached))
        {
            foreach (var join in starting[reached].Concat(ending[reached]))
            {
                if (nextJoin.TryAdd(join.OtherThan(reached), join))
                {
                    queue.Enqueue(join.OtherThan(reached));
                }
            }
        }

        if (!nextJoin.ContainsKey(from))
        {
            return null;
        }

        var path = new List<Judgement>();
        for (var at = from; nextJoin[at] is { } join; at = join.OtherThan(at))
        {
            path.Add(join);
        }

        return path;
    }
}
