using System.Text.Json.Nodes;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>What a run of <c>map</c> read and found: its <c>summary.json</c>, which the store keeps too.</summary>
/// <param name="Source">The source, as it was read.</param>
/// <param name="Target">The target, as it was read.</param>
/// <param name="Rules">How they were matched.</param>
/// <param name="Outcomes">The rows of its tables.</param>
/// <param name="Changes">Against the run before.</param>
internal sealed record RunSummary(CollectionSummary Source, CollectionSummary Target, MatchRules Rules, OutcomeCounts Outcomes, ChangeCounts Changes)
{
    /// <summary>Null if the run wrote no <c>resolved.csv</c>.</summary>
    public ResolvedCounts? Resolved { get; init; }

    /// <summary>Null unless proposals were asked for.</summary>
    public ProposalCounts? Proposals { get; init; }

    public long Placeholders { get; init; }

    public long Rejected { get; init; }

    /// <summary>False if the run left the tables out.</summary>
    public bool HasTables { get; init; } = true;

    /// <summary>For a rollback, the run whose results it gives.</summary>
    public long? RolledBackTo { get; init; }

    /// <summary>That of a finished run, which must have one.</summary>
    public static RunSummary Of(Run run)
    {
        var json = run.Damage is null ? JsonNode.Parse(run.SummaryJson)! : throw run.Damage;
        NamedCounts Counts(string key) => NamedCounts.Parse(json[key]!);

        // Release 1.0.0 knew no placeholders.
        var placeholders = json["placeholders"];
        var rules = new MatchRules(Enum.Parse<MatchPolicy>((string)json["match"]!, ignoreCase: true), (int?)placeholders?["max_sharing"] ?? MatchRules.DefaultMaxSharing);
        var outcomes = new OutcomeCounts(Counts("counts"), Counts("matched_by"), Counts("categories"), Counts("causes"), Counts("unmapped_reasons"), Counts("conflicts"));
        return new RunSummary(CollectionSummary.Parse(json["source"]!), CollectionSummary.Parse(json["target"]!), rules, outcomes, ChangeCounts.Parse(json["changes"]!))
        {
            Resolved = json["resolved"] is { } resolved ? ResolvedCounts.Parse(resolved) : null,
            Proposals = json["proposals"] is { } proposals ? ProposalCounts.Parse(proposals) : null,
            Placeholders = (long?)placeholders?["pids"] ?? 0,
            Rejected = (long)json["rejected"]!,
            HasTables = (bool?)json["tables"] ?? true,
            RolledBackTo = (long?)json["rolled_back_to"],
        };
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject { ["command"] = "map", ["source"] = Source.ToJson(), ["target"] = Target.ToJson(), ["match"] = Rules.PolicyName };
        if (Resolved is not null)
        {
            json["resolved"] = Resolved.ToJson();
        }

        if (Proposals is not null)
        {
            json["proposals"] = Proposals.ToJson();
        }

        json["counts"] = Outcomes.Tables.ToJson();
        json["matched_by"] = Outcomes.MatchedBy.ToJson();
        json["categories"] = Outcomes.Categories.ToJson();
        json["causes"] = Outcomes.Causes.ToJson();
        json["unmapped_reasons"] = Outcomes.UnmappedReasons.ToJson();
        json["conflicts"] = Outcomes.Conflicts.ToJson();
        json["changes"] = Changes.ByName.ToJson();
        json["placeholders"] = new JsonObject { ["pids"] = Placeholders, ["max_sharing"] = Rules.MaxSharing };
        if (!HasTables)
        {
            json["tables"] = false;
        }

        if (RolledBackTo is not null)
        {
            json["rolled_back_to"] = RolledBackTo;
        }

        json["rejected"] = Rejected;
        return json;
    }
}
