namespace Mapper.Graph.Embedding.Training;

/// <summary>How well true answers were ranked, rounded as a summary gives it.</summary>
internal sealed record RankFigures(double MeanRank, double Mrr, double HitsAt1, double HitsAt3, double HitsAt10)
{
    public static RankFigures Of(IReadOnlyCollection<Rank> ranks)
    {
        var meanRank = Math.Round(ranks.Average(rank => rank.Place), 2);
        return new RankFigures(meanRank, Math.Round(MeanReciprocal(ranks), 4), Hits(1), Hits(3), Hits(10));

        double Hits(int top) => Math.Round(ranks.Average(rank => rank.Place <= top ? 1.0 : 0), 4);
    }

    public static double MeanReciprocal(IEnumerable<Rank> ranks) => ranks.Average(rank => 1 / rank.Place);
}
