using System.IO.Hashing;
using System.Runtime.InteropServices;
using Mapper.Sorting;
using Mapper.Text.Names;

namespace Mapper.Authors.Weighted;

/// <summary>
/// How many of the input's mentions hold each clue, in a count-min sketch. Its size is fixed: collisions add about
/// one mention in 100,000 to a count whatever the size of the input, which is far below the rarest rate that is told apart.
/// </summary>
internal sealed class Rarity
{
    private const int Width = 1 << 22;

    /// <summary>The rarest rate that the labelled sets can show, and so the rarest that the fitted weights know.</summary>
    private const double LeastRate = 1.0 / 2000;

    /// <summary>What a holder within the block counts for. A person's own habits make a clue common there without making it weak.</summary>
    private const double OwnBlockShare = 0.4;

    /// <summary>Unseen mentions that are assumed, so that a small input does not make everything look common.</summary>
    private const double AssumedMentions = 300;

    private long mentions;

    private int[] Cells => field ?? LazyInitializer.EnsureInitialized(ref field, () => new int[2 * Width]);

    public static Rarity Read(ref EntryReader entry)
    {
        var rarity = new Rarity { mentions = entry.Number() };
        var cell = -1;
        for (var distance = entry.Int32(); distance > 0; distance = entry.Int32())
        {
            cell += distance;
            rarity.Cells[cell] = entry.Int32();
        }

        return rarity;
    }

    /// <summary>Counts mentions. Any thread may call it.</summary>
    public void Add(IEnumerable<Mention> batch)
    {
        var clues = new HashSet<Clue>();
        var cells = Cells;
        foreach (var mention in batch)
        {
            clues.Clear();
            Clues.Find(mention, ParsedNames.Of(mention.Name), clues);
            foreach (var clue in clues)
            {
                var (first, second) = CellsOf(clue);
                Interlocked.Increment(ref cells[first]);
                Interlocked.Increment(ref cells[second]);
            }

            Interlocked.Increment(ref mentions);
        }
    }

    /// <summary>Minus the logarithm of the share of mentions that hold a clue: 0 for what all have, and at most 7.6.</summary>
    public double Weigh(Clue clue, int holdersInBlock, int blockSize)
    {
        var outside = Math.Max(0, Count(clue) - holdersInBlock);
        var holders = outside + (OwnBlockShare * holdersInBlock);
        var rate = holders / (Math.Max(0, mentions - blockSize) + (OwnBlockShare * blockSize) + AssumedMentions);
        return -Math.Log(Math.Min(rate + LeastRateOf(clue), 0.99));
    }

    /// <summary>
    /// The rarity of a surname among people of other given names, so that a prolific author does not make it common.
    /// It is judged by the co-authors, who are a fair sample even where the mentions were picked by name, or else by the mentions.
    /// </summary>
    public double WeighAmongOthers(PersonName name)
    {
        var hasCoauthors = 2 * Count(new Clue(ClueKind.AnyCoauthor, "")) >= mentions;
        var all = Count(new Clue(hasCoauthors ? ClueKind.Surname : ClueKind.OwnSurname, name.Family));
        var own = Count(hasCoauthors ? new Clue(ClueKind.CoauthorInFull, $"{name.Family} {name.GivenKey}") : new Clue(ClueKind.OwnKey, name.Key));
        var others = Math.Max(0, all - own);
        return -Math.Log(Math.Min((others / (mentions + AssumedMentions)) + LeastRate, 0.99));
    }

    /// <summary>Writes the cells in use, each after its distance from the one before. A distance of 0 ends them.</summary>
    public void WriteTo(EntryWriter entry)
    {
        entry.Number(mentions);
        ReadOnlySpan<int> rest = mentions > 0 ? Cells : [];
        for (var used = rest.IndexOfAnyExcept(0); used >= 0; used = rest.IndexOfAnyExcept(0))
        {
            entry.Number(used + 1).Number((uint)rest[used]);
            rest = rest[(used + 1)..];
        }

        entry.Number(0);
    }

    /// <summary>A co-author called "Wang Y" or "Jun Li" is common in the world, even if not in a small input.</summary>
    private static double LeastRateOf(Clue clue)
    {
        var space = clue.Kind is ClueKind.Coauthor or ClueKind.CoauthorInFull ? clue.Text.IndexOf(' ') : -1;
        if (space <= 0 || !NameLexicon.IsCommonSurname(clue.Text[..space]))
        {
            return LeastRate;
        }

        var givenLength = clue.Text.Length - space - 1;
        return givenLength switch
        {
            1 => 20 * LeastRate,
            <= 4 => 4 * LeastRate,
            _ => LeastRate,
        };
    }

    private long Count(Clue clue)
    {
        var (first, second) = CellsOf(clue);
        return Math.Min((uint)Cells[first], (uint)Cells[second]);
    }

    private static CellPair CellsOf(Clue clue)
    {
        var hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(clue.Text.AsSpan()), (long)clue.Kind);
        return new CellPair((int)(hash % Width), Width + (int)((hash >> 32) % Width));
    }

    /// <summary>A clue's cell in each of the sketch's two rows.</summary>
    private readonly record struct CellPair(int First, int Second);
}
