using Mapper.Authors.Clustering;

namespace Mapper.Authors.Weighted;

/// <summary>One pass of a <see cref="WeightedClusterer"/>: it joins the surest clusters first, in rounds with a falling bar.</summary>
internal sealed class JoinRounds(WeightedClusterer clusterer, BlockClues clues)
{
    // How far the bar of each round lies above that of the last.
    private static readonly double[] OnlyPass = [3, 1.5, 0.5, 0, 0, 0, 0, 0, 0, 0];
    private static readonly double[] FirstPass = [2.5, 1, 0, 0];
    private static readonly double[] SecondPass = [1.5, 0.5, 0, 0, 0, 0, 0, 0];

    private readonly CandidatePairs candidates = new(clues);
    private readonly PriorityQueue<PositionPair, double> queue = new();

    private WeightedRules Rules => clusterer.Rules;

    /// <summary>Joins all but the waiting mentions.</summary>
    public void Run(HashSet<int> waiting)
    {
        var isFirstOfTwo = Rules.HasTwoPasses && clusterer.Pass == Pass.First;
        var lastPass = Rules.HasTwoPasses ? SecondPass : OnlyPass;
        var changed = true;
        foreach (var bar in isFirstOfTwo ? FirstPass : lastPass)
        {
            if (changed)
            {
                Enqueue(clusterer.Survey(waiting));
            }

            changed = JoinBest(bar + (isFirstOfTwo ? Rules.Strong : Rules.Threshold));
        }
    }

    /// <summary>The pairs that fell just short in the last round, the nearest first.</summary>
    public IEnumerable<PositionPair> TakeShortfalls()
    {
        while (queue.TryDequeue(out var pair, out _))
        {
            yield return pair;
        }
    }

    private void Enqueue(int[] roots)
    {
        queue.Clear();
        if (roots.Length < 2)
        {
            return;
        }

        var grown = clusterer.Added?.Select(clusterer.Sets.Find).ToHashSet();
        var pairs = candidates.Find(roots, MayJoin);
        if (clusterer.Pass == Pass.Second)
        {
            var byName = roots.SelectMany(root => clusterer.Offers(root).Select(other => PositionPair.Ordered(root, other)));
            pairs = [.. pairs.Union(byName.Where(pair => MayJoin(pair.A, pair.B)))];
        }

        var scored = pairs.ConvertAll(pair => new ScoredRoots(pair.A, pair.B, clusterer.Score(pair.A, pair.B)));
        clusterer.Observer?.Invoke(scored);
        queue.EnqueueRange(scored.Where(pair => IsNear(pair.Score)).Select(pair => (new PositionPair(pair.A, pair.B), -pair.Score)));

        bool MayJoin(int a, int b) => (grown is null || grown.Contains(a) || grown.Contains(b)) && clusterer.MayJoin(a, b);
    }

    /// <summary>Joins down to the bar. A pair is scored again when its turn comes, since its clusters may have grown.</summary>
    private bool JoinBest(double bar)
    {
        var joined = false;
        while (queue.TryPeek(out var pair, out var queued) && -queued >= bar)
        {
            queue.Dequeue();
            var a = clusterer.Sets.Find(pair.A);
            var b = clusterer.Sets.Find(pair.B);
            if (a == b || !clusterer.MayJoin(a, b))
            {
                continue;
            }

            // The slack keeps a growing cluster from sending all its pairs back to the queue at every join.
            var score = joined ? clusterer.Score(a, b) : -queued;
            if (score >= bar && score >= -queued - 1)
            {
                clusterer.Observer?.Invoke([new ScoredRoots(a, b, score)]);
                clusterer.JoinByScore(a, b);
                joined = true;
            }
            else if (IsNear(score))
            {
                queue.Enqueue(new PositionPair(a, b), -score);
            }
        }

        return joined;
    }

    private bool IsNear(double score) => score > Rules.Threshold - Rules.Doubt;
}
