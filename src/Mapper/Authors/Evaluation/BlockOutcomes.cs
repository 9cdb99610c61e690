using Mapper.Authors.Clustering;
using Mapper.Authors.Weighted;
using Mapper.Sorting;

namespace Mapper.Authors.Evaluation;

internal enum Outcome
{
    TruePositive,
    TrueNegative,
    FalsePositive,
    FalseNegative,
}

/// <summary>How the labelled pairs of one block came out. A pair within one author id is the input's decision, and does not count.</summary>
internal sealed class BlockOutcomes
{
    public const int Outcomes = 4;

    /// <summary>Past this many pairs in a block, the mean scores come from an even sample of them. The counts are always exact.</summary>
    private const int MostScored = 50_000;

    public BlockOutcomes(Block block, AuthorOptions options, Rarity rarity)
    {
        Points = new double[Outcomes, options.Rules.RuleNames.Count];
        var labelled = Enumerable.Range(0, block.Mentions.Count).Where(at => block.Mentions[at].Label.Length > 0).ToList();
        if (labelled.Count < 2)
        {
            Labelled = labelled.ConvertAll(at => (block.Mentions[at].Label, at));
            return;
        }

        var (start, end) = (options.Rules.Start(block, rarity).Seed(options.Pairs), options.Rules.Start(block, rarity).Seed(options.Pairs));
        end.Run();
        Labelled = labelled.ConvertAll(at => (block.Mentions[at].Label, end.Sets.Find(at)));

        static long Within<T>(KeyValuePair<T, int> group) => group.Value * (group.Value - 1L) / 2;
        long Pairs<T>(Func<int, T> key) => labelled.CountBy(at => (key(at), 0)).Sum(Within) - labelled.CountBy(at => (key(at), start.Sets.Find(at))).Sum(Within);
        var both = Pairs(at => (block.Mentions[at].Label, end.Sets.Find(at)));
        var (joined, same) = (Pairs(end.Sets.Find), Pairs(at => block.Mentions[at].Label));
        Counts = [both, Pairs(_ => 0) - joined - same + both, joined - both, same - both];
        ScorePairs(labelled, start, end.Sets);
    }

    public List<(string Label, int Cluster)> Labelled { get; }

    /// <summary>By <see cref="Outcome"/>.</summary>
    public long[] Counts { get; } = new long[Outcomes];

    /// <summary>The pairs that <see cref="Points"/> sums over, by outcome.</summary>
    public double[] Scored { get; } = new double[Outcomes];

    /// <summary>By outcome and rule.</summary>
    public double[,] Points { get; }

    private void ScorePairs(List<int> labelled, Clusterer start, DisjointSets clusters)
    {
        var step = 1 + (int)((long)labelled.Count * labelled.Count / 2 / MostScored);
        for (var i = 0; i < labelled.Count; i++)
        {
            for (var j = i + 1 + (i % step); j < labelled.Count; j += step)
            {
                var (a, b) = (labelled[i], labelled[j]);
                if (start.Sets.Find(a) == start.Sets.Find(b))
                {
                    continue;
                }

                var outcome = (int)((clusters.Find(a) == clusters.Find(b), start.Block.Mentions[a].Label == start.Block.Mentions[b].Label) switch
                {
                    (true, true) => Outcome.TruePositive,
                    (true, false) => Outcome.FalsePositive,
                    (false, true) => Outcome.FalseNegative,
                    _ => Outcome.TrueNegative,
                });
                Scored[outcome] += step;
                foreach (var (rule, points) in start.Judge(a, b).Points.Index())
                {
                    Points[outcome, rule] += step * points;
                }
            }
        }
    }
}
