using Mapper.Authors.Clustering;
using Mapper.Authors.Weighted;

namespace Mapper.Authors.Auditing;

/// <summary>Two sets of mentions that should be one profile, or that are one and should not be.</summary>
/// <param name="Kept">The larger.</param>
/// <param name="Other">The profile to merge into it, or the part to split from it.</param>
/// <param name="Judgement">How the two compare.</param>
/// <param name="Obstacle">The hard rule that one person could not break, or null.</param>
internal sealed record ProfileFault(Mention[] Kept, Mention[] Other, Judgement Judgement, string? Obstacle);

/// <summary>What clustering a block without its author ids says of those ids.</summary>
internal sealed record ProfileAudit(int Profiles, List<ProfileFault> Merges, List<ProfileFault> Splits)
{
    public static ProfileAudit Of(NameBlock block, ClusteringPlan plan, Rarity rarity)
    {
        var mentions = block.Mentions;
        var profiles = Enumerable.Range(0, mentions.Count).Where(at => mentions[at].AuthorId.Length > 0).GroupBy(at => mentions[at].AuthorId);
        var audit = new ProfileAudit(profiles.Count(), [], []);
        if (audit.Profiles == 0 || mentions.Count == 1)
        {
            return audit;
        }

        var blind = block with { Mentions = [.. mentions.Select(mention => mention with { AuthorId = "" })] };
        var found = plan.Rules.Cluster(blind, rarity, plan.Pairs);
        var sets = found.Sets();
        var parted = profiles.Select(profile => new PartedProfile([.. profile], [.. profile.GroupBy(sets.Find)
            .Select(part => part.ToArray()).OrderByDescending(part => part.Length)])).ToList();
        var judge = new Lazy<FinalClusters>(() => new FinalClusters(found, plan.Rules, rarity, plan.Pairs.Within(blind)));
        foreach (var profile in parted)
        {
            foreach (var part in profile.Parts.Skip(1))
            {
                // One paper that merely shares nothing with the rest is no sign of a second person.
                var fault = Compare(block, profile.Parts[0], part, judge.Value);
                if (fault.Obstacle is not null || (part.Length > 1 && fault.Judgement.Score < plan.Rules.Threshold - plan.Rules.Doubt))
                {
                    audit.Splits.Add(fault);
                }
            }
        }

        // With no joins to replay, the judge's clusters are the given profiles.
        var given = new Lazy<FinalClusters>(() => new FinalClusters(new(block, [], []), plan.Rules, rarity, plan.Pairs.Within(block)));
        foreach (var together in parted.GroupBy(profile => sets.Find(profile.Parts[0][0])))
        {
            var largest = together.MaxBy(profile => profile.Members.Length)!;
            var faults = together.Where(profile => profile != largest).Select(other => Compare(block, largest.Members, other.Members, given.Value));
            audit.Merges.AddRange(faults.Where(fault => fault.Obstacle is null));
        }

        return audit;
    }

    private static ProfileFault Compare(NameBlock block, int[] kept, int[] other, FinalClusters judge) => new(
        Array.ConvertAll(kept, at => block.Mentions[at]),
        Array.ConvertAll(other, at => block.Mentions[at]),
        judge.Judge(kept[0], other[0]),
        judge.Obstacle(kept[0], other[0]));

    /// <summary>The mentions of one author id, and those of them in each found cluster, the most first.</summary>
    private sealed record PartedProfile(int[] Members, int[][] Parts);
}
