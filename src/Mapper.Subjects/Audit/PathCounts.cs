using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Audit;

/// <summary>How many paths lead down from a root.</summary>
internal readonly record struct RootPaths(Topic Root, double Count);

/// <summary>
/// Counts the paths from each root to each topic without listing them: a topic's count is the sum of its parents'.
/// A cycle counts as one topic.
/// </summary>
internal sealed class PathCounts(Strata strata)
{
    // Counts double with each diamond. Up to here their squares still fit.
    private const double MostPaths = 1e100;
    private const int MostPairs = 20_000_000;

    private readonly List<RootPaths[]> paths = [];
    private readonly List<int> tails = [];

    public static PathCounts Of(Scheme scheme, Strata strata)
    {
        var counts = new PathCounts(strata);
        var pairs = 0L;
        foreach (var group in strata.Groups)
        {
            counts.Add(group, scheme);
            pairs += (long)counts.To(group[0]).Length * group.Count;
            if (pairs > MostPairs)
            {
                throw new MapperException(
                    $"{scheme.Name} has more than {MostPairs:N0} pairs of a topic and a root above it, which is past the limit.");
            }
        }

        return counts;
    }

    /// <summary>In the scheme's order. A root has one path from itself.</summary>
    public RootPaths[] To(Topic topic) => paths[strata.RankOf(topic)];

    public IEnumerable<Topic> RootsOf(Topic topic) => To(topic).Select(from => from.Root);

    /// <summary>
    /// The depth of convergence: how many topics the longest tail has that all paths share. It is 0 where there is no path.
    /// </summary>
    public int Convergence(Topic topic) => tails[strata.RankOf(topic)];

    /// <summary>Counts the paths to a group, after those to every group above it.</summary>
    private void Add(List<Topic> group, Scheme scheme)
    {
        var parents = group.SelectMany(topic => topic.Parents).Select(strata.RankOf);
        var above = parents.Where(rank => rank < paths.Count && paths[rank].Length > 0).Distinct().ToList();
        var roots = group.FindAll(scheme.IsRoot);
        if (above is [var only] && roots.Count == 0)
        {
            paths.Add(paths[only]);
            tails.Add(tails[only] + 1);
            return;
        }

        var sums = new SortedDictionary<int, double>();
        foreach (var (root, count) in above.SelectMany(rank => paths[rank]).Concat(roots.Select(root => new RootPaths(root, 1))))
        {
            sums[root.Index] = Math.Min(MostPaths, sums.GetValueOrDefault(root.Index) + count);
        }

        paths.Add([.. sums.Select(sum => new RootPaths(scheme.Topics[sum.Key], sum.Value))]);
        tails.Add(sums.Count > 0 ? 1 : 0);
    }
}
