using Mapper.Authors.Clustering;
using Mapper.Authors.Weighted;
using Mapper.Sorting;

namespace Mapper.Authors.Evaluation;

internal enum PairOutcome
{
    TruePositive,
    TrueNegative,
    FalsePositive,
    FalseNegative,
}

/// <summary>The person that a mention really means, and the root of the cluster that it was put in.</summary>
internal readonly record struct LabelInCluster(string Label, int Cluster);

/// <summary>How the labelled pairs of one block came out. A pair within one author id is the input's decision, and does not count.</summary>
internal sealed class BlockOutcomes(int rules)
{
    public const int Outcomes = 4;

    /// <summary>Past this many pairs in a block, the mean scores come from an even sample of them. The counts are always exact.</summary>
    private const int MostScored = 50_000;

    public List<LabelInCluster> Labelled { get; } = [];

    /// <summary>By <see cref="PairOutcome"/>.</summary>
    public long[] Counts { get; } = new long[Outcomes];

    /// <summary>The pairs that <see cref="Points"/> sums over, by outcome.</summary>
    public double[] Scored { get; } = new double[Outcomes];

    /// <summary>By outcome and rule.</summary>
    public double[,] Points { get; } = new double[Outcomes, rules];

    /// <summary>Clusters a block, and holds the clusters against its labels.</summary>
    public static BlockOutcomes Evaluate(NameBlock block, ClusteringPlan plan, Rarity rarity)
    {
        var outcomes = new BlockOutcomes(plan.Rules.RuleNames.Count);
        var labelled = Enumerable.Range(0, block.Mentions.Count).Where(at => block.Mentions[at].Label.Length > 0).ToList();
        if (labelled.Count < 2)
        {
            outcomes.Labelled.AddRange(labelled.Select(at => new LabelInCluster(block.Mentions[at].Label, at)));
            return outcomes;
        }

        var start = plan.Rules.Start(block, rarity).Seed(plan.Pairs.Within(block));
        var end = plan.Rules.Cluster(block, rarity, plan.Pairs).Sets();
        outcomes.Labelled.AddRange(labelled.Select(at => new LabelInCluster(block.Mentions[at].Label, end.Find(at))));
        outcomes.CountPairs(labelled, start, end);
        outcomes.ScorePairs(labelled, start);
        return outcomes;
    }

    /// <summary>The pairs of mentions that have the same key, less those that were one entity from the start.</summary>
    private static long PairsAlike<TKey>(List<int> mentions, Clusterer start, Func<int, TKey> keyOf) => mentions
        .GroupBy(keyOf)
        .Sum(group => PairsAmong(group.Count()) - group.CountBy(start.Sets.Find).Sum(entity => PairsAmong(entity.Value)));

    private static long PairsAmong(long count) => count * (count - 1) / 2;

    private static PairOutcome OutcomeOf(LabelInCluster a, LabelInCluster b)
    {
        if (a.Cluster == b.Cluster)
        {
            return a.Label == b.Label ? PairOutcome.TruePositive : PairOutcome.FalsePositive;
        }

        return a.Label == b.Label ? PairOutcome.FalseNegative : PairOutcome.TrueNegative;
    }

    private void CountPairs(List<int> labelled, Clusterer start, DisjointSets clusters)
    {
        var mentions = start.Block.Mentions;
        var all = PairsAlike(labelled, start, _ => 0);
        var joined = PairsAlike(labelled, start, clusters.Find);
        var same = PairsAlike(labelled, start, at => mentions[at].Label);
        var both = PairsAlike(labelled, start, at => new LabelInCluster(mentions[at].Label, clusters.Find(at)));
        Counts[(int)PairOutcome.TruePositive] = both;
        Counts[(int)PairOutcome.TrueNegative] = all - joined - same + both;
        Counts[(int)PairOutcome.FalsePositive] = joined - both;
        Counts[(int)PairOutcome.FalseNegative] = same - both;
    }

    private void ScorePairs(List<int> labelled, Clusterer start)
    {
        var step = 1 + (int)((long)labelled.Count * labelled.Count / 2 / MostScored);
        for (var i = 0; i < labelled.Count; i++)
        {
            for (var j = i + 1 + (i % step); j < labelled.Count; j += step)
            {
                var a = labelled[i];
                var b = labelled[j];
                if (start.Sets.Find(a) == start.Sets.Find(b))
                {
                    continue;
                }

                var outcome = (int)OutcomeOf(Labelled[i], Labelled[j]);
                Scored[outcome] += step;
                foreach (var (rule, points) in start.Judge(a, b).Points.Index())
                {
                    Points[outcome, rule] += step * points;
                }
            }
        }
    }
}
