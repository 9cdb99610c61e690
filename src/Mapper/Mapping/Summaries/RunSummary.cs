using System.Text.Json;
using System.Text.Json.Nodes;
using Mapper.Files;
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
    public static RunSummary Of(Run run) =>
        TryRead(run) ?? throw run.Damage ?? StoreErrors.Damaged(run.StorePath, $"the summary of run {run.Id} is not as it was written");

    public static bool IsDamaged(Run run) => run.HasSummary && TryRead(run) is null;

    private static RunSummary? TryRead(Run run)
    {
        try
        {
            var summary = run.Damage is null ? Parse(JsonNode.Parse(run.SummaryJson)!) : null;
            return summary is null || !run.IsFromFormat1 || (summary.AddsUp() && !DiffersFromItsFile(run)) ? summary : null;
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException or FormatException
            or KeyNotFoundException or NullReferenceException)
        {
            // Format 1 has no checksum, so any key may be missing and any value of the wrong kind.
            return null;
        }
    }

    private static bool DiffersFromItsFile(Run run)
    {
        string[] folders = [run.Folder, Path.GetDirectoryName(Path.GetFullPath(run.StorePath))!];
        var folder = run.Stamps.Length == 0 ? null : Array.Find(folders, each => run.Published(each, ResultFolder.SummaryName));
        return folder is not null && File.ReadAllText(Path.Combine(folder, ResultFolder.SummaryName)) != run.SummaryJson;
    }

    private bool AddsUp() => Outcomes.Tables.Keys.SequenceEqual(Outcome.Tables) && Outcomes.Tables.Total == Source.Records
        && Outcomes.MatchedBy.Total == Outcomes.Mapped && Outcomes.UnmappedReasons.Total == Outcomes.Unmapped && Outcomes.Categories.Total == Outcomes.OneToMany;

    private static RunSummary Parse(JsonNode json)
    {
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
