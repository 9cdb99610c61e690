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
/// <param name="options">Where the set goes, and what it says of itself.</param>
/// <param name="results">The results that are exported.</param>
/// <param name="labels">The store in which to look up titles and shared PIDs; null to leave them out.</param>
/// <param name="job">The run.</param>
internal sealed class SssomExport(ExportSssomOptions options, FinishedResults results, Store? labels, Job job)
{
    private const string SameAs = "owl:sameAs";
    private const string CrossReference = "oboInOwl:hasDbXref";

    private static readonly string[] Columns =
    [
        "subject_id", "subject_label", "predicate_id", "predicate_modifier", "object_id", "object_label", "mapping_justification",
        "author_label", "mapping_cardinality", "confidence", "subject_match_field", "match_string", "comment",
    ];

    private readonly Curies sources = new("source", results.Source.Format, options.SourcePrefix);
    private readonly Curies targets = new("target", results.Target.Format, options.TargetPrefix);
    private readonly SssomCounts counts = new();

    public ExportSssomSummary Write()
    {
        if (!results.Tables.Exists(name => name is "one_to_one" or "links"))
        {
            throw new MapperException($"{results.Folder} holds no mapping: give the --out of map or link.");
        }

        var fingerprint = Fingerprint.Of(results.Source.Location, results.Target.Location);
        (string, string)[] metadata =
        [
            ("mapping_set_id", Iri("--set-id", options.SetId) ?? $"urn:mapper:mapping:{fingerprint}"),
            ("license", Iri("--license", options.License) ?? SssomTable.NoLicense),
            ("subject_source_version", results.Source.Release),
            ("object_source_version", results.Target.Release),
            ("mapping_tool", "Mapper"),
        ];
        using var folder = results.ExportTo(options.Out);
        using var mappings = new SssomMappings(sources, targets, job);
        mappings.Gather(results);
        using (var table = SssomTable.Start(folder.Create(SssomTable.FileName), Prefixes(), metadata, Columns))
        using (var stage = job.Progress.Start("Writing"))
        {
            foreach (var group in mappings.Read())
            {
                job.Cancellation.ThrowIfCancellationRequested();
                group.ForEach(mapping => WriteRow(table, mapping, group.Count));
                stage.Advance(group.Count);
            }
        }

        var json = counts.ToJson(results.Folder);
        folder.Publish(json, results.CheckUnchanged);
        return new ExportSssomSummary(counts, json);
    }

    private static string? Iri(string option, string? text) => text is null || Curies.IsIri(text)
        ? text
        : throw MapperException.Usage($"{option} should be a full address, such as https://example.org/terms, not {MapperException.Quote(text)}.");

    /// <summary>The schemes of <c>matched_by</c>, as the DataCite Ontology names them.</summary>
    private static string MatchFields(string matchedBy) => string.Join('|', matchedBy.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(route => $"datacite:{route.Replace("location_", "").Replace("funder", "fundref")}").Distinct());

    private static string SharedPids(BibRecord? source, BibRecord? target)
    {
        if (source is null || target is null)
        {
            return "";
        }

        return string.Join('|', source.Pids.Intersect(target.Pids.Concat(target.LocationPids)).Select(pid => $"{pid}".Replace("|", "%7C")));
    }

    private static string Justification(SssomMapping mapping) => mapping switch
    {
        { Curation: not Curation.None } => "semapv:ManualMappingCuration",
        { Score.Length: > 0 } => "semapv:CompositeMatching",
        _ => "semapv:LexicalMatching",
    };

    private List<(string Prefix, string Address)> Prefixes()
    {
        var prefixes = sources.Used.Union(targets.Used).Union([Curies.Declaration("datacite"), Curies.Declaration("oboInOwl")]).ToList();
        if (prefixes.CountBy(each => each.Prefix).FirstOrDefault(each => each.Value > 1).Key is { } twice)
        {
            throw MapperException.Usage($"The prefix {twice} stands for two addresses: give each side a name of its own.");
        }

        return prefixes;
    }

    private void WriteRow(TableWriter table, SssomMapping mapping, int targetCount)
    {
        var isCurated = mapping.Curation != Curation.None;
        var isSure = isCurated || (targetCount == 1 && mapping is { SharesTarget: false, IsInConflict: false, Score: "" });
        var source = labels?.Source.Find(mapping.Source);
        var target = labels?.Target.Find(mapping.Target);
        table.Row(
            sources.Of(mapping.Source),
            Titles.Clean(source?.Title ?? ""),
            isSure ? SameAs : CrossReference,
            mapping.Curation == Curation.Rejected ? "Not" : "",
            targets.Of(mapping.Target),
            Titles.Clean(target?.Title ?? ""),
            Justification(mapping),
            mapping.Reviewer.Replace('|', '/'),
            $"{(mapping.SharesTarget ? 'n' : '1')}:{(targetCount > 1 ? 'n' : '1')}",
            !isCurated && double.TryParse(mapping.Score, out var score) ? $"{Math.Clamp(score, 0, 1):0.###}" : "",
            MatchFields(mapping.MatchedBy),
            SharedPids(source, target),
            mapping.Comment);

        if (mapping.Curation == Curation.Rejected)
        {
            counts.Rejected++;
        }
        else if (isSure)
        {
            counts.SameAs++;
        }
        else
        {
            counts.CrossReferences++;
        }
    }
}
