using Mapper.Authors.Clustering;
using Mapper.Authors.Results;

namespace Mapper.Authors.People;

/// <summary>One cluster of a result, within its block.</summary>
/// <param name="Id">Its <c>cluster_id</c>.</param>
/// <param name="Block">The whole block.</param>
/// <param name="Members">The positions of its mentions there.</param>
internal sealed record Person(string Id, ClusteredBlock Block, int[] Members)
{
    public Mention[] Mentions => field ??= Array.ConvertAll(Members, at => Block.Block.Mentions[at]);

    public AuthorProfile Profile => field ??= AuthorProfile.Of(Mentions);

    /// <summary>For each position, the join that first took that mention out of being alone.</summary>
    private Dictionary<int, Judgement> FirstJoins => field ??= Block.Joins
        .SelectMany(join => new[] { KeyValuePair.Create(join.A, join), KeyValuePair.Create(join.B, join) })
        .DistinctBy(entry => entry.Key)
        .ToDictionary();

    /// <summary>Why a mention is here; null if it is alone.</summary>
    public Judgement? JoinOf(int member) => FirstJoins.GetValueOrDefault(member);

    /// <summary>The mentions on one's side of the join that brought it together with another; all of them if they are apart.</summary>
    public Mention[] SideOf(string id, string otherId)
    {
        var own = Block.Block.IndexOf(id);
        var other = Block.Block.IndexOf(otherId);
        var path = other < 0 ? null : Block.JoinsBetween(own, other);
        if (path is not [_, ..])
        {
            return Mentions;
        }

        var last = Block.Joins.Last(path.Contains);
        var sets = (Block with { Joins = [.. Block.Joins.Where(join => join != last)] }).Sets();
        return [.. Members.Where(at => sets.Find(at) == sets.Find(own)).Select(at => Block.Block.Mentions[at])];
    }
}
