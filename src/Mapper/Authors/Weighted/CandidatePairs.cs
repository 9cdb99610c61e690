using Mapper.Authors.Clustering;

namespace Mapper.Authors.Weighted;

/// <summary>
/// Finds, for each cluster, the few others with which it shares the most. The work for one cluster is bounded,
/// since a clue that many hold leads only to the holders nearest in order; the rest meet in later rounds.
/// </summary>
internal sealed class CandidatePairs(BlockClues clues)
{
    private const int Wanted = 6;
    private const int MostTried = 48;

    /// <summary>The holders that a clue leads to on either side.</summary>
    private const int Reach = 24;

    // How much a shared clue of each kind promises.
    private static readonly double[] Promise = [30, 4, 4, 2, 1, 1, 1, 1.5, 1, 0.7, 0.5, 0];

    private readonly double[] promise = new double[clues.Clusters.Length];
    private readonly List<int> met = [];
    private readonly PriorityQueue<int, double> best = new();

    /// <summary>The pairs worth scoring, each once and with the lower number first.</summary>
    /// <param name="roots">The clusters, ordered so that like names stand together.</param>
    /// <param name="mayJoin">Rules a pair out cheaply.</param>
    public List<PositionPair> Find(int[] roots, Func<int, int, bool> mayJoin)
    {
        // The holders of all clues lie in one array, those of each clue from its start to that of the next.
        var starts = new int[clues.Count + 1];
        foreach (var root in roots)
        {
            foreach (var clue in clues.Clusters[root].Clues.Keys)
            {
                starts[clue + 1]++;
            }
        }

        for (var clue = 0; clue < clues.Count; clue++)
        {
            starts[clue + 1] += starts[clue];
        }

        var holders = new int[starts[^1]];
        var next = starts[..^1];
        foreach (var root in roots)
        {
            foreach (var clue in clues.Clusters[root].Clues.Keys)
            {
                holders[next[clue]++] = root;
            }
        }

        starts.AsSpan(..^1).CopyTo(next);
        var pairs = new List<PositionPair>();
        var seen = new HashSet<PositionPair>();
        foreach (var root in roots)
        {
            foreach (var clue in clues.Clusters[root].Clues.Keys)
            {
                var place = next[clue]++ - starts[clue];
                Meet(holders.AsSpan(starts[clue]..starts[clue + 1]), place, Promise[(int)clues.Kinds[clue]] * clues.Weights[clue]);
                var cited = clues.Counterparts[clue];
                if (cited >= 0)
                {
                    Meet(holders.AsSpan(starts[cited]..starts[cited + 1]), 0, Promise[0]);
                }
            }

            TakeBest(root, mayJoin, pairs, seen);
        }

        return pairs;
    }

    private void Meet(ReadOnlySpan<int> holders, int around, double worth)
    {
        if (worth == 0)
        {
            return;
        }

        worth /= Math.Sqrt(holders.Length);
        var first = Math.Clamp(around - Reach, 0, Math.Max(0, holders.Length - (2 * Reach)));
        foreach (var other in holders.Slice(first, Math.Min(2 * Reach, holders.Length)))
        {
            if (promise[other] == 0)
            {
                met.Add(other);
            }

            promise[other] += worth;
        }
    }

    private void TakeBest(int root, Func<int, int, bool> mayJoin, List<PositionPair> pairs, HashSet<PositionPair> seen)
    {
        foreach (var other in met)
        {
            if (other != root && best.Count < MostTried)
            {
                best.Enqueue(other, promise[other]);
            }
            else if (other != root)
            {
                best.EnqueueDequeue(other, promise[other]);
            }

            promise[other] = 0;
        }

        met.Clear();
        while (best.TryDequeue(out var other, out _))
        {
            met.Add(other);
        }

        for (int at = met.Count - 1, taken = 0; at >= 0 && taken < Wanted; at--)
        {
            if (mayJoin(root, met[at]))
            {
                taken++;
                var pair = PositionPair.Ordered(root, met[at]);
                if (seen.Add(pair))
                {
                    pairs.Add(pair);
                }
            }
        }

        met.Clear();
    }
}
