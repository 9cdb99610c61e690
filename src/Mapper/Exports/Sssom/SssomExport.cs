using System.Text.Json.Nodes;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage;
using Mapper.Text;

namespace Mapper.Exports.Sssom;

/// <summary>
/// Writes the links of <c>map</c> or <c>link</c> as a mapping set. A reasoner merges whatever <c>owl:sameAs</c> joins,
/// so that is kept for links that nothing questions and for those that a person chose.
/// </summary>
internal sealed class SssomExport(FinishedResults results, Job job)
{
    private const string SameAs = "owl:sameAs";
    private const string CrossReference = "oboInOwl:hasDbXref";

    private static readonly string[] Columns =
    [
        "subject_id", "subject_label", "predicate_id", "predicate_modifier", "object_id", "object_label", "mapping_justification",
        "author_label", "mapping_cardinality", "confidence", "subject_match_field", "match_string", "comment",
    ];

    public string? SetId { get; init; }

    public string? License { get; init; }

    public string? SourcePrefix { get; init; }

    public string? TargetPrefix { get; init; }

    /// <summary>The store in which to look up titles and shared PIDs; null to leave them out.</summary>
    public Store? Labels { get; init; }

    public JsonObject Write(string output)
    {
        if (!results.Tables.Exists(name => name is "one_to_one" or "links"))
        {
            throw new MapperException($"{results.Folder} holds no mapping: give the --out of map or link.");
        }

        (string, string)[] metadata =
        [
            ("mapping_set_id", Iri("--set-id", SetId) ?? $"urn:mapper:mapping:{Fingerprint.Of(Location("source"), Location("target"))}"),
            ("license", Iri("--license", License) ?? SssomTable.NoLicense),
            ("subject_source_version", Told("source", "release") ?? ""),
            ("object_source_version", Told("target", "release") ?? ""),
            ("mapping_tool", "Mapper"),
        ];
        Curies sources = new("source", Told("source", "format"), SourcePrefix), targets = new("target", Told("target", "format"), TargetPrefix);
        using var folder = results.ExportTo(output);
        using var statements = new Statements(job);
        statements.Gather(results, (source, target) => _ = (sources.Of(source), targets.Of(target)));

        var counts = new SortedDictionary<string, long> { ["same_as"] = 0, ["cross_reference"] = 0, ["rejected"] = 0 };
        var table = SssomTable.Start(folder.Create(SssomTable.FileName), Prefixes(sources, targets), metadata, Columns);
        using (table)
        using (var stage = job.Progress.Start("Writing"))
        {
            foreach (var group in statements.Read())
            {
                job.Cancellation.ThrowIfCancellationRequested();
                foreach (var statement in group)
                {
                    var isSure = statement.Reviewed is not null || (group.Count == 1 && statement is { SharesTarget: false, IsInConflict: false, Score: "" });
                    table.Row(Row(statement, sources.Of(statement.Source), isSure ? SameAs : CrossReference, targets.Of(statement.Target), group.Count));
                    counts[statement.Reviewed == false ? "rejected" : isSure ? "same_as" : "cross_reference"]++;
                    stage.Advance();
                }
            }
        }

        var summary = new JsonObject
        {
            ["results"] = results.Folder,
            ["mappings"] = counts.Values.Sum(),
            ["counts"] = new JsonObject(counts.Select(count => KeyValuePair.Create(count.Key, (JsonNode?)count.Value))),
        };
        folder.Publish(summary, results.CheckUnchanged);
        return summary;
    }

    private static string? Iri(string option, string? text) =>
        text is null || Curies.IsIri(text) ? text : throw MapperException.Usage($"{option} should be a full address, such as https://example.org/terms, not {MapperException.Quote(text)}.");

    private static List<(string Prefix, string Address)> Prefixes(Curies sources, Curies targets)
    {
        var prefixes = sources.Used.Union(targets.Used).Union([Curies.Declaration("datacite"), Curies.Declaration("oboInOwl")]).ToList();
        return prefixes.CountBy(each => each.Prefix).FirstOrDefault(each => each.Value > 1).Key is { } twice
            ? throw MapperException.Usage($"The prefix {twice} stands for two addresses: give each side a name of its own.")
            : prefixes;
    }

    /// <summary>The schemes of <c>matched_by</c>, as the DataCite Ontology names them.</summary>
    private static string MatchFields(string matchedBy) => string.Join('|', matchedBy.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(route => $"datacite:{route.Replace("location_", "").Replace("funder", "fundref")}").Distinct());

    private static string SharedPids(BibRecord? source, BibRecord? target) =>
        source is null || target is null ? "" : string.Join('|', source.Pids.Intersect(target.Pids.Concat(target.LocationPids)).Select(pid => $"{pid}".Replace("|", "%7C")));

    private string? Told(string side, string key) => (results.Summary[side] as JsonObject)?[key]?.ToString();

    /// <summary>The summary of <c>link</c> gives a side by its location alone.</summary>
    private string Location(string side) => Told(side, "location") ?? $"{results.Summary[side]}";

    private string[] Row(Statement statement, string subject, string predicate, string target, int targets)
    {
        var (ours, theirs) = (Labels?.Source.Find(statement.Source), Labels?.Target.Find(statement.Target));
        var justification = statement.Reviewed is not null ? "semapv:ManualMappingCuration" : statement.Score.Length > 0 ? "semapv:CompositeMatching" : "semapv:LexicalMatching";
        var confidence = statement.Reviewed is null && double.TryParse(statement.Score, out var score) ? $"{Math.Clamp(score, 0, 1):0.###}" : "";
        return
        [
            subject, Titles.Clean(ours?.Title ?? ""), predicate, statement.Reviewed == false ? "Not" : "", target, Titles.Clean(theirs?.Title ?? ""), justification,
            statement.Reviewer.Replace('|', '/'), $"{(statement.SharesTarget ? 'n' : '1')}:{(targets > 1 ? 'n' : '1')}", confidence,
            MatchFields(statement.MatchedBy), SharedPids(ours, theirs), statement.Comment,
        ];
    }
}
