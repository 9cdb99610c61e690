using System.Text.Json.Nodes;
using Mapper.Authors.Blocking;
using Mapper.Authors.Results;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Authors.Auditing;

/// <summary>Lists the author ids of an input that should be merged or split.</summary>
internal static class AuthorAudit
{
    public static AuthorAuditSummary Run(ClusteringPlan plan, string output, Job job)
    {
        if (plan.IgnoreAuthorIds)
        {
            throw MapperException.Usage("An audit is of the author ids, so it cannot take --ignore-author-ids.");
        }

        using var folder = new ResultFolder(output, job);
        using var input = new BlockedInput(plan, job);
        var summary = input.Load().ToJson();
        var merges = folder.Table(
            "to_merge.csv", "author_id", "other_author_id", "name", "other_name", "mentions", "other_mentions", "score", "points", "evidence");
        var splits = folder.Table(
            "to_split.csv", "author_id", "mention_ids", "name", "other_name", "mentions", "other_mentions", "score", "points", "evidence");
        var profiles = 0L;
        foreach (var audit in input.Select("Auditing", block => ProfileAudit.Of(block, plan, input.Rarity)))
        {
            profiles += audit.Profiles;
            foreach (var fault in audit.Merges)
            {
                Write(fault, merges.Cell(fault.Kept[0].AuthorId).Cell(fault.Other[0].AuthorId), plan.Rules).Cell(WhyOne(fault)).EndRow();
            }

            foreach (var fault in audit.Splits)
            {
                splits.Cell(fault.Kept[0].AuthorId).Cell(fault.Other.Select(mention => mention.Id));
                Write(fault, splits, plan.Rules).Cell(WhyTwo(fault)).EndRow();
            }
        }

        if (profiles == 0)
        {
            throw new MapperException($"No mention in {plan.Input.Location} has an author id, so there is nothing to audit.");
        }

        summary["counts"] = new JsonObject { ["profiles"] = profiles, ["to_merge"] = merges.Rows, ["to_split"] = splits.Rows };
        folder.Publish(summary);
        return new AuthorAuditSummary(summary, profiles, merges.Rows, splits.Rows);
    }

    private static TableWriter Write(ProfileFault fault, TableWriter table, AuthorRules rules) => table
        .Cell(AuthorProfile.NameOf(fault.Kept)).Cell(AuthorProfile.NameOf(fault.Other)).Cell(fault.Kept.Length).Cell(fault.Other.Length)
        .Cell(Rounding.To(fault.Judgement.Score, 2)).Cell(rules.Breakdown(fault.Judgement));

    private static string WhyOne(ProfileFault fault)
    {
        var orcid = fault.Kept.Select(mention => mention.Orcid).Intersect(fault.Other.Select(mention => mention.Orcid)).Max();
        string[] parts = [string.IsNullOrEmpty(orcid) ? "" : $"ORCID: {orcid}", fault.Judgement.Evidence];
        return Collections.Fields.First(string.Join("; ", parts.Where(part => part.Length > 0)), "the name alone");
    }

    private static string WhyTwo(ProfileFault fault) =>
        fault.Obstacle ?? (fault.Judgement.Evidence.Length == 0 ? "they share nothing" : $"they share only {fault.Judgement.Evidence}");
}
