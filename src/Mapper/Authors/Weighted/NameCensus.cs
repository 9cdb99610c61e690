namespace Mapper.Authors.Weighted;

/// <summary>The clusters that bear some names.</summary>
/// <param name="Mentions">Of all those clusters.</param>
/// <param name="Clusters">How many they are.</param>
/// <param name="Established">Those of several papers.</param>
internal readonly record struct Bearers(int Mentions, int Clusters, int Established)
{
    public static Bearers Of(ClusterEvidence cluster) => new(cluster.Size, 1, cluster.HasSeveralPapers ? 1 : 0);

    public Bearers Plus(Bearers other) => new(Mentions + other.Mentions, Clusters + other.Clusters, Established + other.Established);
}

/// <summary>How a block's clusters are spread over its names when a round begins, which shows how many people each name has.</summary>
internal sealed class NameCensus
{
    /// <summary>The largest clusters of its name that a cluster is offered.</summary>
    private const int Offered = 3;

    private readonly BlockNames names;
    private readonly ClusterEvidence[] clusters;
    private readonly Bearers[] byName;
    private readonly List<int>?[] largest;
    private readonly Pools?[] pools;
    private readonly int established;

    /// <param name="names">Of the block.</param>
    /// <param name="clusters">By mention.</param>
    /// <param name="roots">The clusters to count.</param>
    public NameCensus(BlockNames names, ClusterEvidence[] clusters, IEnumerable<int> roots)
    {
        this.names = names;
        this.clusters = clusters;
        byName = new Bearers[names.Count];
        largest = new List<int>?[names.Count];
        pools = new Pools?[names.Count];
        foreach (var root in roots.OrderByDescending(root => clusters[root].Size))
        {
            var name = clusters[root].Names[0];
            byName[name] = byName[name].Plus(Bearers.Of(clusters[root]));
            established += clusters[root].HasSeveralPapers ? 1 : 0;
            var own = largest[name] ??= [];
            if (own.Count <= Offered)
            {
                own.Add(root);
            }
        }
    }

    /// <summary>The clusters whose fullest name is this one, give or take a middle name.</summary>
    public Bearers Namesakes(int name) => PoolsOf(name).Namesakes;

    /// <summary>The clusters that could write this name, with initials or in full.</summary>
    public Bearers Fitting(int name) => PoolsOf(name).Fitting;

    /// <summary>
    /// The block's other given names for each of their clusters of several papers. It is near 1 or above where names tell people apart,
    /// and near 0 where they do not, or where there are too few to say.
    /// </summary>
    public double NamesPerPerson(int name) => Math.Max(0, names.GivenNameCount - 1) / (established - Namesakes(name).Established + 4.0);

    /// <summary>The clusters that a cluster might join for its name alone.</summary>
    public IEnumerable<int> Offers(int root) => PoolsOf(clusters[root].Names[0]).Offers.Where(other => other != root);

    private Pools PoolsOf(int name) => pools[name] ??= Count(name);

    private Pools Count(int name)
    {
        Bearers namesakes = default;
        Bearers fitting = default;
        var offers = new List<int>();
        foreach (var other in names.Fitting(name))
        {
            fitting = fitting.Plus(byName[other]);
            offers.AddRange(largest[other] ?? []);
            if (names.AreAlike(name, other))
            {
                namesakes = namesakes.Plus(byName[other]);
            }
        }

        var best = offers.OrderByDescending(root => clusters[root].Size).Take(Offered);
        return new Pools(namesakes, fitting, [.. best.Union(largest[name] ?? [])]);
    }

    private sealed record Pools(Bearers Namesakes, Bearers Fitting, int[] Offers);
}
