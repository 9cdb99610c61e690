namespace Mapper.Authors.Clustering;

/// <summary>Applies removals and must-links to finished clusters.</summary>
internal static class Corrections
{
    public static ClusteredBlock Apply(ClusteredBlock clustered, IReadOnlyList<BlockPair> pairs)
    {
        if (pairs.Count == 0)
        {
            return clustered;
        }

        var removed = pairs.Where(pair => pair.Link == PairLink.Removed).Select(pair => pair.A).ToHashSet();
        var joins = clustered.Joins.ToList();
        foreach (var mention in removed.Order())
        {
            Remove(mention, joins);
        }

        var sets = (clustered with { Joins = joins }).Sets();
        foreach (var (a, b, _) in pairs.Where(pair => pair.Link == PairLink.Must && sets.Find(pair.A) != sets.Find(pair.B)))
        {
            joins.Add(new Judgement(a, b, Judgement.MustLink, [], "") { SizeA = sets.SizeOf(a), SizeB = sets.SizeOf(b) });
            sets.Union(a, b);
        }

        // What the user has decided is in doubt no more.
        var confirmed = pairs.Where(pair => pair.Link == PairLink.Must).Select(pair => PositionPair.Ordered(pair.A, pair.B)).ToHashSet();
        return new ClusteredBlock(
            clustered.Block,
            joins.ConvertAll(join => confirmed.Contains(PositionPair.Ordered(join.A, join.B)) ? Confirmed(join) : join),
            [.. clustered.NearMisses.Where(miss => sets.Find(miss.A) != sets.Find(miss.B) && !removed.Overlaps([miss.A, miss.B]))]);
    }

    public static bool BreaksCannotLink(ClusteredBlock clustered, List<BlockPair> pairs)
    {
        if (!pairs.Exists(pair => pair.Link == PairLink.Cannot))
        {
            return false;
        }

        var sets = clustered.Sets();
        return pairs.Exists(pair => pair.Link == PairLink.Cannot && sets.Find(pair.A) == sets.Find(pair.B));
    }

    private static Judgement Confirmed(Judgement join) => join with { Basis = Judgement.MustLink, Points = [], Evidence = "" };

    /// <summary>Undoes the join that brought a mention in, and hands its other joins to the mention that it joined.</summary>
    private static void Remove(int mention, List<Judgement> joins)
    {
        var first = joins.FindIndex(join => join.A == mention || join.B == mention);
        if (first < 0)
        {
            return;
        }

        var heir = joins[first].OtherThan(mention);
        joins.RemoveAt(first);
        for (var at = first; at < joins.Count; at++)
        {
            if (joins[at].A == mention)
            {
                joins[at] = joins[at] with { A = heir };
            }
            else if (joins[at].B == mention)
            {
                joins[at] = joins[at] with { B = heir };
            }
        }
    }
}
