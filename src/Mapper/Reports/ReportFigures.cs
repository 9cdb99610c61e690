using System.Text.Json.Nodes;
using Mapper.Storage;

namespace Mapper.Reports;

/// <param name="Source">The source record.</param>
/// <param name="Title">Its title.</param>
/// <param name="Targets">The first of its targets.</param>
/// <param name="More">How many further ones it has.</param>
/// <param name="Suggested">The best of them, if any.</param>
/// <param name="Evidence">Why it is a case.</param>
internal sealed record CaseExample(string Source, string Title, string[] Targets, long More, string Suggested, string Evidence);

/// <summary>What a report needs beyond the summary. The store keeps it, so that a night without change reads no outcome.</summary>
internal sealed record ReportFigures
{
    private const string Setting = "report figures";
    private const int Format = 1;

    /// <summary>Records with several Works, by type and category.</summary>
    public required Counts Works { get; init; }

    /// <summary>Records with several Sources, by type and category.</summary>
    public required Counts Venues { get; init; }

    /// <summary>Records with several targets, by cause and category.</summary>
    public required Counts Causes { get; init; }

    /// <summary>The same records, by their number of targets.</summary>
    public required Counts Sizes { get; init; }

    /// <summary>Unmapped records, by type and reason.</summary>
    public required Counts Reasons { get; init; }

    /// <summary>Cases by DOI prefix and cause.</summary>
    public required Counts Prefixes { get; init; }

    /// <summary>Cases by venue and cause.</summary>
    public required Counts Journals { get; init; }

    /// <summary>The most targets that a record has.</summary>
    public required long Largest { get; init; }

    public required string LargestId { get; init; }

    public required long TargetsWithPids { get; init; }

    /// <summary>The first records of each cause.</summary>
    public required Dictionary<string, List<CaseExample>> Examples { get; init; }

    /// <summary>Null unless the store has the figures of that run's outcomes.</summary>
    public static ReportFigures? Load(Store store, Run run)
    {
        if (store.Source[Setting] is not { Length: > 0 } text || JsonNode.Parse(text) is not { } json || (string?)json["of"] != $"{Format} {run.Outcomes} {run.Fingerprint}")
        {
            return null;
        }

        return new ReportFigures
        {
            Works = Counts.Read(json["works"]),
            Venues = Counts.Read(json["venues"]),
            Causes = Counts.Read(json["causes"]),
            Sizes = Counts.Read(json["sizes"]),
            Reasons = Counts.Read(json["reasons"]),
            Prefixes = Counts.Read(json["prefixes"]),
            Journals = Counts.Read(json["journals"]),
            Largest = (long)json["largest"]!,
            LargestId = (string)json["largest_id"]!,
            TargetsWithPids = (long)json["targets_with_pids"]!,
            Examples = json["examples"]!.AsObject().ToDictionary(cause => cause.Key, cause => cause.Value!.AsArray().Select(ReadExample).ToList()),
        };
    }

    public void Save(Store store, Run run) => store.Source[Setting] = new JsonObject
    {
        ["of"] = $"{Format} {run.Outcomes} {run.Fingerprint}",
        ["works"] = Works.Save(),
        ["venues"] = Venues.Save(),
        ["causes"] = Causes.Save(),
        ["sizes"] = Sizes.Save(),
        ["reasons"] = Reasons.Save(),
        ["prefixes"] = Prefixes.Save(),
        ["journals"] = Journals.Save(),
        ["largest"] = Largest,
        ["largest_id"] = LargestId,
        ["targets_with_pids"] = TargetsWithPids,
        ["examples"] = new JsonObject(Examples.Select(cause => KeyValuePair.Create(cause.Key, (JsonNode?)new JsonArray([.. cause.Value.Select(ToJson)])))),
    }.ToJsonString();

    private static CaseExample ReadExample(JsonNode? json) => new(
        (string)json!["source"]!,
        (string)json["title"]!,
        ((string)json["targets"]!).Split(' '),
        (long)json["more"]!,
        (string)json["suggested"]!,
        (string)json["evidence"]!);

    private static JsonObject ToJson(CaseExample example) => new()
    {
        ["source"] = example.Source,
        ["title"] = example.Title,
        ["targets"] = string.Join(' ', example.Targets),
        ["more"] = example.More,
        ["suggested"] = example.Suggested,
        ["evidence"] = example.Evidence,
    };
}
