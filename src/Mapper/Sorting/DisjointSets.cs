namespace Mapper.Sorting;

/// <summary>Union-find over the numbers below a count.</summary>
internal sealed class DisjointSets(int count)
{
    // A root holds its size, negated.
    private readonly int[] parents = [.. Enumerable.Repeat(-1, count)];

    public int Find(int item) => parents[item] < 0 ? item : parents[item] = Find(parents[item]);

    public int SizeOf(int item) => -parents[Find(item)];

    public IEnumerable<int> Roots() => Enumerable.Range(0, parents.Length).Where(item => parents[item] < 0);

    /// <summary>Puts the smaller set into the larger, and returns the root of both.</summary>
    public int Union(int a, int b)
    {
        a = Find(a);
        b = Find(b);
        if (a != b)
        {
            (a, b) = parents[b] < parents[a] ? (b, a) : (a, b);
            parents[a] += parents[b];
            parents[b] = a;
        }

        return a;
    }

    public List<int[]> Groups() => [.. Enumerable.Range(0, parents.Length).GroupBy(Find).Select(group => group.ToArray())];
}
