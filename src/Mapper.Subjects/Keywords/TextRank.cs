using Mapper.Subjects.Language;

namespace Mapper.Subjects.Keywords;

/// <summary>PageRank over words that stand near each other, with the random jump biased towards early and rare words.</summary>
internal static class TextRank
{
    private const int Window = 3;
    private const int Rounds = 12;
    private const double Damping = 0.85;

    /// <summary>Each token's rank, as a share of the highest. Stop words and verbs have none.</summary>
    public static double[] Rank(List<Token> tokens, double[] rarity)
    {
        var nodes = new Dictionary<string, int>();
        var nodeOf = new int[tokens.Count];
        for (var at = 0; at < tokens.Count; at++)
        {
            var word = tokens[at].Word;
            var counts = word.IsContent && word.Class is not (WordClass.Verb or WordClass.VerbParticiple);
            if (counts)
            {
                nodes.TryAdd(word.Stem, nodes.Count);
            }

            nodeOf[at] = counts ? nodes[word.Stem] : -1;
        }

        var jump = new double[nodes.Count];
        var degree = new int[nodes.Count];
        var edges = new List<(int, int)>();
        for (var at = 0; at < tokens.Count; at++)
        {
            if (nodeOf[at] < 0)
            {
                continue;
            }

            jump[nodeOf[at]] += rarity[at] / Math.Sqrt(at + 1);
            for (var next = at + 1; next <= at + Window && next < tokens.Count && tokens[next].Gap != Gap.Stop; next++)
            {
                if (nodeOf[next] >= 0 && nodeOf[next] != nodeOf[at])
                {
                    edges.Add((nodeOf[at], nodeOf[next]));
                    degree[nodeOf[at]]++;
                    degree[nodeOf[next]]++;
                }
            }
        }

        var rank = Iterate(jump, degree, edges);
        var highest = rank.Append(double.Epsilon).Max();
        return Array.ConvertAll(nodeOf, node => node < 0 ? 0 : rank[node] / highest);
    }

    private static double[] Iterate(double[] jump, int[] degree, List<(int, int)> edges)
    {
        var rank = (double[])jump.Clone();
        var flow = new double[jump.Length];
        for (var round = 0; round < Rounds; round++)
        {
            for (var node = 0; node < rank.Length; node++)
            {
                flow[node] = Damping * rank[node] / Math.Max(degree[node], 1);
                rank[node] = (1 - Damping) * jump[node];
            }

            foreach (var (one, other) in edges)
            {
                rank[one] += flow[other];
                rank[other] += flow[one];
            }
        }

        return rank;
    }
}
