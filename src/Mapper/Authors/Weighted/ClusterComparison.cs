namespace Mapper.Authors.Weighted;

/// <summary>What two clusters have in common, summed by kind of clue. One instance serves pair after pair.</summary>
internal sealed class ClusterComparison(BlockClues clues, BlockNames names)
{
    private readonly double[] rarity = new double[ClusterEvidence.Kinds];
    private readonly double[] product = new double[ClusterEvidence.Kinds];
    private readonly double[] pairs = new double[ClusterEvidence.Kinds];
    private readonly double[] exclusive = new double[ClusterEvidence.Kinds];
    private readonly double[] habit = new double[ClusterEvidence.Kinds];

    public ClusterEvidence Smaller { get; private set; } = new("", null, 0);

    public ClusterEvidence Larger { get; private set; } = new("", null, 0);

    /// <summary>The fullest name of the smaller cluster.</summary>
    public Variant Name => names[Smaller.Names[0]];

    public Variant OtherName => names[Larger.Names[0]];

    public bool SurnamesDiffer => names.SurnamesDiffer(Smaller, Larger);

    public bool GivenNamesDiffer => names.GivenNamesDiffer(Smaller, Larger) is not null;

    public BlockNames Names => names;

    /// <summary>Set for each round of the second pass, whose measures alone read it.</summary>
    public NameCensus Census { get; set; } = null!;

    public bool SharesPaper => rarity[(int)ClueKind.Paper] > 0;

    /// <summary>How often one cluster cites a paper of the other.</summary>
    public int Citations { get; private set; }

    /// <summary>The years between their active periods; NaN if either has none.</summary>
    public double YearGap => Smaller.FirstYear == 0 || Larger.FirstYear == 0 ? double.NaN
        : Math.Max(0, Math.Max(Smaller.FirstYear - Larger.LastYear, Larger.FirstYear - Smaller.LastYear));

    /// <summary>The years between the middles of their output; NaN if either has none.</summary>
    public double YearShift => Math.Abs(Smaller.MeanYear - Larger.MeanYear);

    /// <summary>
    /// The cosine of how often each writes with each co-author. Close colleagues dominate it, so a few common acquaintances count for little.
    /// </summary>
    public double CircleLikeness =>
        pairs[(int)ClueKind.CoauthorInFull] / Math.Sqrt(Smaller.Circle.SquaredLength * Larger.Circle.SquaredLength);

    /// <summary>
    /// About how many papers' worth of co-authors they fail to share, given how often each returns to its own.
    /// People change circles, so it counts only as far as the two were active at the same time.
    /// </summary>
    public double MissingCoauthors
    {
        get
        {
            var few = Smaller.Circle;
            var many = Larger.Circle;
            if (few.Total == 0 || many.Total == 0)
            {
                return 0;
            }

            var expected = (few.Repeated + many.Repeated) / (few.Total + many.Total);
            var seen = Shared(ClueKind.CoauthorInFull) * Smaller.Size / few.Total;
            var spread = Smaller.YearVariance + Larger.YearVariance + 4;
            var together = double.IsNaN(YearShift) ? 0.5 : Math.Exp(-YearShift * YearShift / (2 * spread));
            return Math.Max(0, expected - seen) * together * 2 * Smaller.Size * Larger.Size / (Smaller.Size + Larger.Size);
        }
    }

    public ClusterComparison Of(ClusterEvidence a, ClusterEvidence b)
    {
        var isInOrder = a.Size == b.Size ? a.Clues.Count <= b.Clues.Count : a.Size < b.Size;
        Smaller = isInOrder ? a : b;
        Larger = isInOrder ? b : a;
        Array.Clear(rarity);
        Array.Clear(product);
        Array.Clear(pairs);
        Array.Clear(exclusive);
        Array.Clear(habit);
        Citations = 0;
        foreach (var (clue, few) in Smaller.Clues)
        {
            if (Larger.Clues.TryGetValue(clue, out var many))
            {
                var kind = (int)clues.Kinds[clue];
                var weight = clues.Weights[clue];
                var share = (double)few.Count / Smaller.Size;
                rarity[kind] += weight * share;
                product[kind] += weight * weight * Math.Sqrt((double)few.Count * many.Count);
                pairs[kind] += weight * weight * few.Count * many.Count;
                exclusive[kind] += weight * share / (clues.Holders[clue] - 1);
                habit[kind] += Math.Log(1 + (clues.Odds[clue] * many.Count / (Larger.Size + 4))) * share;
            }

            var cited = clues.Counterparts[clue];
            if (cited >= 0 && Larger.Clues.ContainsKey(cited))
            {
                Citations++;
            }
        }

        return this;
    }

    /// <summary>
    /// The summed rarity of what a mention of the smaller cluster shares with the larger.
    /// It is an average, because large clusters share much by chance.
    /// </summary>
    public double Shared(ClueKind kind) => rarity[(int)kind];

    /// <summary>As <see cref="Shared"/>, with each clue divided among the other clusters that hold it.</summary>
    public double Exclusive(ClueKind kind) => exclusive[(int)kind];

    /// <summary>How much likelier a mention of the smaller cluster is under the larger one's habits than by chance, as a logarithm.</summary>
    public double Habit(ClueKind kind) => habit[(int)kind];

    /// <summary>About the mean cosine between a mention of one and a mention of the other; 0 if either has none of the kind.</summary>
    public double MeanLikeness(ClueKind kind) => pairs[(int)kind] == 0
        ? 0
        : pairs[(int)kind] / Math.Sqrt(Smaller.Mass[(int)kind] * Smaller.Size * Larger.Mass[(int)kind] * Larger.Size);

    /// <summary>The cosine of their rarity-weighted clues; NaN if either has none of the kind.</summary>
    public double Likeness(ClueKind kind) => product[(int)kind] / Math.Sqrt(Smaller.Mass[(int)kind] * Larger.Mass[(int)kind]);
}
