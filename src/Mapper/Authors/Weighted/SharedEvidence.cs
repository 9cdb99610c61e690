using System.Text;

namespace Mapper.Authors.Weighted;

/// <summary>What two clusters share, in words, and a mention of either that holds the first thing named.</summary>
internal sealed record SharedEvidence(int MentionOfA, int MentionOfB, string Text)
{
    private const int ShownOfAKind = 3;

    /// <summary>The rank of a citation, which comes before every kind of clue.</summary>
    private const int Citation = -1;

    /// <summary>The rarest shared clues of each kind; null if nothing is shared.</summary>
    public static SharedEvidence? Find(BlockClues clues, ClusterEvidence a, ClusterEvidence b)
    {
        var few = a.Clues.Count <= b.Clues.Count ? a : b;
        var many = few == a ? b : a;
        var shared = new List<SharedClue>();
        foreach (var clue in few.Clues.Keys)
        {
            if (many.Clues.ContainsKey(clue) && clues.Kinds[clue] != ClueKind.CoauthorInFull)
            {
                shared.Add(new SharedClue((int)clues.Kinds[clue], clues.Weights[clue], clue, clue));
            }

            var cited = clues.Counterparts[clue];
            if (cited >= 0 && many.Clues.ContainsKey(cited))
            {
                shared.Add(new SharedClue(Citation, 0, clue, cited));
            }
        }

        if (shared.Count == 0)
        {
            return null;
        }

        shared.Sort(ByKindAndRarity);
        var text = Describe(clues, shared);
        var ofFew = few.Clues[shared[0].Clue].Mention;
        var ofMany = many.Clues[shared[0].Theirs].Mention;
        return few == a ? new SharedEvidence(ofFew, ofMany, text) : new SharedEvidence(ofMany, ofFew, text);
    }

    private static int ByKindAndRarity(SharedClue a, SharedClue b)
    {
        if (a.Rank != b.Rank)
        {
            return a.Rank.CompareTo(b.Rank);
        }

        return a.Rarity != b.Rarity ? b.Rarity.CompareTo(a.Rarity) : a.Clue.CompareTo(b.Clue);
    }

    private static string Describe(BlockClues clues, List<SharedClue> shared)
    {
        var text = new StringBuilder();
        var shown = 0;
        for (var at = 0; at < shared.Count; at++)
        {
            var rank = shared[at].Rank;
            shown = at > 0 && shared[at - 1].Rank == rank ? shown + 1 : 0;
            if (shown >= ShownOfAKind || IsImplied(rank, shared))
            {
                continue;
            }

            if (shown > 0)
            {
                text.Append(", ");
            }
            else
            {
                text.Append(text.Length > 0 ? "; " : "").Append(Label(rank)).Append(": ");
            }

            text.Append(clues.TextOf(shared[at].Clue));
        }

        return text.ToString();
    }

    /// <summary>Words say nothing more once the whole that they come from is shown.</summary>
    private static bool IsImplied(int rank, List<SharedClue> shared) => rank switch
    {
        (int)ClueKind.PlaceWord => shared.Exists(clue => clue.Rank == (int)ClueKind.Place),
        (int)ClueKind.VenueWord => shared.Exists(clue => clue.Rank == (int)ClueKind.Venue),
        _ => false,
    };

    private static string Label(int rank) => rank == Citation ? "cites the other's" : (ClueKind)rank switch
    {
        ClueKind.Email => "e-mail",
        ClueKind.Coauthor => "co-authors",
        ClueKind.Reference => "references",
        ClueKind.Place => "affiliation",
        ClueKind.Keyword => "keywords",
        ClueKind.Phrase => "title phrases",
        ClueKind.Venue => "venue",
        ClueKind.Word => "word stems",
        ClueKind.PlaceWord => "affiliation stems",
        ClueKind.VenueWord => "venue stems",
        _ => "paper",
    };

    /// <summary>A clue of one cluster, and the clue of the other that answers to it.</summary>
    private readonly record struct SharedClue(int Rank, double Rarity, int Clue, int Theirs);
}
