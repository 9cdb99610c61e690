using Mapper.Authors.Clustering;
using Mapper.Authors.Weighted;

namespace Mapper.Authors.Fitting;

/// <summary>A pair of clusters that was scored while clustering labelled mentions.</summary>
/// <param name="Values">For each <see cref="Measure"/>.</param>
/// <param name="Same">The share of their mention pairs that are one person.</param>
/// <param name="Weight">How much the decision matters.</param>
/// <param name="Given">The points that are not being fitted.</param>
internal sealed record TrainingPair(float[] Values, double Same, double Weight, double Given);

/// <summary>Watches the clustering of one labelled block, and keeps the decisions that it meets.</summary>
internal sealed class TrainingPairs(WeightedClusterer clusterer, double blockWeight)
{
    /// <summary>A pair that scores lower is too plain a case to learn from.</summary>
    private const double LeastScore = -6;

    /// <summary>A join moves B³ by about the harmonic mean of the two sizes. A power below 1 keeps a few large cases from ruling the fit.</summary>
    private const double SizePower = 0.7;

    private readonly List<TrainingPair> found = [];
    private readonly Dictionary<ClusterState, Dictionary<string, int>> people = [];
    private readonly HashSet<StatePair> seen = [];

    /// <summary>The decisions of rules that have only one pass.</summary>
    public static List<TrainingPair> OfFirstPass(LabelledBlock labelled, WeightedRules rules)
    {
        var clusterer = new WeightedClusterer(labelled.Read, rules);
        var pairs = new TrainingPairs(clusterer, blockWeight: 1);
        clusterer.Observer = pairs.Observe;
        clusterer.Run();
        return pairs.found;
    }

    /// <summary>The decisions that are left once the first pass has made its joins.</summary>
    public static List<TrainingPair> OfSecondPass(LabelledBlock labelled, WeightedRules rules, IReadOnlyList<Judgement> strongJoins)
    {
        var clusterer = new WeightedClusterer(labelled.Read, rules);
        var pairs = new TrainingPairs(clusterer, labelled.Weight);
        clusterer.Replay(strongJoins);
        clusterer.Observer = pairs.Observe;
        clusterer.RunSecondPass([]);
        return pairs.found;
    }

    private void Observe(IReadOnlyList<ScoredRoots> scored)
    {
        // Only a cluster's best offer is ever taken up.
        var served = new HashSet<int>();
        foreach (var (a, b, _) in scored.Where(pair => pair.Score > LeastScore).OrderByDescending(pair => pair.Score))
        {
            var isBestOfA = served.Add(a);
            var isBestOfB = served.Add(b);
            if ((isBestOfA || isBestOfB) && seen.Add(new StatePair(StateOf(a), StateOf(b))))
            {
                Add(a, b);
            }
        }
    }

    private void Add(int a, int b)
    {
        var left = PeopleOf(a);
        var right = PeopleOf(b);
        if (left.Count == 0 || right.Count == 0)
        {
            return;
        }

        double sizeA = left.Values.Sum();
        double sizeB = right.Values.Sum();
        var same = left.Sum(person => (double)person.Value * right.GetValueOrDefault(person.Key)) / (sizeA * sizeB);
        var weight = Math.Pow(2 * sizeA * sizeB / (sizeA + sizeB), SizePower);
        var pair = clusterer.Compare(a, b);
        var given = clusterer.Pass == Pass.First ? 0 : clusterer.Rules.EvidenceScore(pair);
        var measures = clusterer.Pass == Pass.First ? Measure.All : NameMeasures.All;
        found.Add(new TrainingPair([.. measures.Select(measure => (float)measure.Of(pair))], same, blockWeight * weight, given));
    }

    /// <summary>How many of a cluster's mentions have each label.</summary>
    private Dictionary<string, int> PeopleOf(int root)
    {
        if (!people.TryGetValue(StateOf(root), out var labels))
        {
            labels = clusterer.Block.Mentions
                .Where((mention, at) => clusterer.Sets.Find(at) == root && mention.Label.Length > 0)
                .CountBy(mention => mention.Label)
                .ToDictionary();
            people[StateOf(root)] = labels;
        }

        return labels;
    }

    private ClusterState StateOf(int root) => new(root, clusterer.Sets.SizeOf(root));

    /// <summary>Clusters only grow, so a root and a size tell which mentions one has.</summary>
    private readonly record struct ClusterState(int Root, int Size);

    private readonly record struct StatePair(ClusterState A, ClusterState B);
}
