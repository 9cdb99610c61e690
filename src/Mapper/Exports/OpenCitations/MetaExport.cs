using System.Text.Json.Nodes;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenCitations;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Storage;

namespace Mapper.Exports.OpenCitations;

/// <summary>Hands the last mapping back to OpenCitations Meta: the IDs to add, the IDs that are stale, and the OMIDs to merge.</summary>
internal sealed class MetaExport(Store store, Job job)
{
    public const string IdsName = "openalex_ids.csv";
    public const string StaleName = "stale_ids.csv";
    public const string MergesName = "merges.csv";

    private static readonly string[] Columns = ["id", "title", "author", "issue", "volume", "venue", "page", "pub_date", "type", "publisher", "editor"];

    private readonly SortedDictionary<string, long> leftOut = new(StringComparer.Ordinal), stale = new(StringComparer.Ordinal);

    /// <summary>Where the dump is, if not where it was mapped from.</summary>
    public string? Dump { get; init; }

    /// <summary>Whether to leave out a record that has its ID already.</summary>
    public bool OnlyNew { get; init; }

    /// <summary>Whether to leave out a link whose target another record finds too, unless a person confirmed it.</summary>
    public bool SkipShared { get; init; }

    /// <summary>Whether to merge records that are diagnosed as one work though they share no PID.</summary>
    public bool MergeSplit { get; init; }

    /// <summary>Returns the summary.</summary>
    public JsonObject Write(string path)
    {
        var run = CheckedRun(path);
        using var folder = new ResultFolder(path, job);
        using var reviewed = new ReviewedLinks(store, run, job);
        using var recorded = new RecordedIds(Dump ?? MappedDump(), job);
        using var merges = new MetaMerges(store.Source, MergeSplit, job);
        var (ids, staleIds) = (folder.Table(IdsName, Columns), folder.Table(StaleName, "omid", "openalex_id", "reason", "replacement_id"));
        using (var stage = job.Progress.Start("Exporting", store.Source.LiveRecords))
        {
            var row = Array.ConvertAll(Columns, _ => "");
            foreach (var outcome in new Outcomes(store, run).Read())
            {
                job.Cancellation.ThrowIfCancellationRequested();
                var (targets, choice, known) = (outcome.TargetIds, reviewed.Of(outcome.SourceKey), recorded.Of(outcome.SourceKey));
                var link = choice ?? (targets is [var only] ? only : "");
                if (!Counted(leftOut, WhyLeftOut(outcome, choice, known.Contains(link))))
                {
                    row[0] = $"{outcome.SourceId} openalex:{link}";
                    ids.Row(row);
                }

                foreach (var id in known.Where(id => id != link && (choice is not null || !targets.Contains(id))))
                {
                    if (WhyStale(id, link, isDecided: choice is not null) is var (reason, replacement) && Counted(stale, reason))
                    {
                        staleIds.Row(outcome.SourceId, id, reason, replacement);
                    }
                }

                if (targets.Contains(link))
                {
                    merges.Consider(outcome);
                }

                stage.Advance();
            }
        }

        var mergeTable = folder.Table(MergesName, "surviving_entity", "merged_entities");
        var summary = new JsonObject { ["ids"] = ids.Rows, ["left_out"] = Json(leftOut), ["stale"] = staleIds.Rows, ["stale_reasons"] = Json(stale) };
        (summary["merged_records"], summary["merges"]) = (merges.Write(mergeTable), mergeTable.Rows);
        folder.Publish(summary);
        return summary;
    }

    private static JsonObject Json(SortedDictionary<string, long> counts) => new(counts.Select(count => KeyValuePair.Create(count.Key, (JsonNode?)count.Value)));

    private static bool Counted(SortedDictionary<string, long> counts, string name)
    {
        if (name.Length > 0)
        {
            counts[name] = counts.GetValueOrDefault(name) + 1;
        }

        return name.Length > 0;
    }

    private Run CheckedRun(string path)
    {
        var run = store.Runs.Last ?? throw new MapperException($"{store.Path} holds no finished mapping: run map first.");
        if (store.Source["format"] != MetaDump.FormatName || store.Target["format"] != OpenAlexDump.FormatName)
        {
            throw new MapperException($"{store.Path} maps {store.Source["format"]} to {store.Target["format"]}, and this export needs a mapping of Meta to OpenAlex.");
        }

        FinishedResults.CheckFreeForExport(path, job);
        return run;
    }

    private string MappedDump()
    {
        var location = store.Source["location"];
        if (Pipes.IsStandardInput(location) || Pipes.IsPipe(location) || location.StartsWith("/dev/fd/", StringComparison.Ordinal))
        {
            throw new MapperException($"The dump that was mapped came through a pipe, {Pipes.NameOf(location)}: give it again with --source.");
        }

        return Path.Exists(location) || Files.Remote.RemoteFiles.IsAddress(location) ? location
            : throw new MapperException($"The dump that was mapped, {location}, is not there: name it with --source.");
    }

    private string WhyLeftOut(Outcome outcome, string? choice, bool isKnown) => (choice, outcome.Cardinality) switch
    {
        ("", _) => "rejected",
        (null, Cardinality.Unmapped) => "unmapped",
        (null, Cardinality.OneToMany) => "multi_mapped",
        (null, Cardinality.ManyToOne) when SkipShared => "shared_target",
        _ => OnlyNew && isKnown ? "already_there" : "",
    };

    // A live ID that the mapping merely does not find may have come from a better source, so it stands.
    private (string Reason, string Replacement) WhyStale(string id, string link, bool isDecided) => store.Target.FollowMerges(id) switch
    {
        _ when PidScheme.OpenAlex.Parse(id) is null => ("malformed", link),
        (_, Deleted: true) => ("deleted", link),
        ([.., var survivor], _) => ("merged", isDecided || link.Length > 0 ? link : survivor),
        _ when store.Target.Find(id) is null => ("absent", link),
        _ => (isDecided ? "rejected" : link.Length > 0 ? "remapped" : "", link),
    };
}
