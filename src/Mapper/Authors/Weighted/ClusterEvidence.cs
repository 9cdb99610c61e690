using System.Runtime.InteropServices;

namespace Mapper.Authors.Weighted;

/// <param name="Count">How many of a cluster's mentions hold a clue.</param>
/// <param name="Mention">One that does.</param>
internal record struct Holding(int Count, int Mention);

/// <summary>A cluster's co-authors, each weighed by rarity.</summary>
/// <param name="Total">Every appearance of one.</param>
/// <param name="Repeated">The appearances after each one's first.</param>
/// <param name="SquaredLength">Of the vector of how often each appears.</param>
internal readonly record struct Circle(double Total, double Repeated, double SquaredLength)
{
    public Circle Plus(Circle other) => new(Total + other.Total, Repeated + other.Repeated, SquaredLength + other.SquaredLength);
}

/// <summary>All that is known of one cluster.</summary>
internal sealed class ClusterEvidence(string orcid, int? year, int name)
{
    public const int Kinds = (int)ClueKind.Paper + 1;

    private long yearSum = year ?? 0;
    private long yearSquares = (long)(year ?? 0) * (year ?? 0);
    private int yearCount = year is null ? 0 : 1;

    /// <summary>For each of <see cref="Names"/>; null while it has only one.</summary>
    private List<int>? nameCounts;

    /// <summary>By the clue's number. Clues that no other mention of the block has are left out, and count only in <see cref="Mass"/>.</summary>
    public Dictionary<int, Holding> Clues { get; } = [];

    /// <summary>For each kind of clue, the squared length of the cluster's vector.</summary>
    public double[] Mass { get; } = new double[Kinds];

    public Circle Circle { get; set; }

    /// <summary>The numbers of its spellings, the fullest first.</summary>
    public List<int> Names { get; } = [name];

    /// <summary>The spelling that most of its mentions have.</summary>
    public int CommonestName { get; private set; } = name;

    /// <summary>Whether it has a title, a keyword or a co-author.</summary>
    public bool ShowsWork => Mass[(int)ClueKind.Word] > 0 || Mass[(int)ClueKind.Coauthor] > 0;

    public int Size { get; private set; } = 1;

    public bool HasSeveralPapers => Size >= 3;

    public string Orcid { get; private set; } = orcid;

    /// <summary>Whether the user's author ids or must-links have put several ORCIDs in it.</summary>
    public bool HasSeveralOrcids { get; private set; }

    /// <summary>0 if no year is known.</summary>
    public int FirstYear { get; private set; } = year ?? 0;

    public int LastYear { get; private set; } = year ?? 0;

    /// <summary>NaN if no year is known.</summary>
    public double MeanYear => (double)yearSum / yearCount;

    /// <summary>NaN if no year is known.</summary>
    public double YearVariance => ((double)yearSquares / yearCount) - (MeanYear * MeanYear);

    public int MentionsOf(int spelling)
    {
        var at = Names.BinarySearch(spelling);
        return at < 0 ? 0 : nameCounts?[at] ?? Size;
    }

    /// <summary>Takes in another cluster, and lowers the number of clusters that hold each clue which both had.</summary>
    public void Absorb(ClusterEvidence other, BlockClues clues)
    {
        foreach (var (clue, holding) in other.Clues)
        {
            ref var own = ref CollectionsMarshal.GetValueRefOrAddDefault(Clues, clue, out var had);
            if (had && clues.Kinds[clue] == ClueKind.CoauthorInFull)
            {
                var weight = clues.Weights[clue];
                Circle = Circle.Plus(new Circle(0, weight, 2 * weight * weight * own.Count * holding.Count));
            }

            if (had)
            {
                own.Count += holding.Count;
                clues.Holders[clue]--;
            }
            else
            {
                own = holding;
            }
        }

        for (var kind = 0; kind < Kinds; kind++)
        {
            Mass[kind] += other.Mass[kind];
        }

        AbsorbNames(other);
        Size += other.Size;
        Circle = Circle.Plus(other.Circle);
        HasSeveralOrcids |= other.HasSeveralOrcids || (Orcid.Length > 0 && other.Orcid.Length > 0 && Orcid != other.Orcid);
        Orcid = Orcid.Length > 0 ? Orcid : other.Orcid;
        AbsorbYears(other);
    }

    private void AbsorbNames(ClusterEvidence other)
    {
        if (Names.Count == 1 && other.Names.Count == 1 && Names[0] == other.Names[0])
        {
            return;
        }

        nameCounts ??= [Size];
        foreach (var spelling in other.Names)
        {
            var at = Names.BinarySearch(spelling);
            if (at < 0)
            {
                at = ~at;
                Names.Insert(at, spelling);
                nameCounts.Insert(at, 0);
            }

            nameCounts[at] += other.MentionsOf(spelling);
        }

        CommonestName = Names[nameCounts.IndexOf(nameCounts.Max())];
    }

    private void AbsorbYears(ClusterEvidence other)
    {
        yearSum += other.yearSum;
        yearSquares += other.yearSquares;
        yearCount += other.yearCount;
        if (FirstYear == 0 || (other.FirstYear > 0 && other.FirstYear < FirstYear))
        {
            FirstYear = other.FirstYear;
        }

        LastYear = Math.Max(LastYear, other.LastYear);
    }
}
