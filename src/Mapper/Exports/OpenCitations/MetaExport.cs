using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenCitations;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Storage;

namespace Mapper.Exports.OpenCitations;

/// <summary>Hands the last mapping back to OpenCitations Meta: the IDs to add, the IDs that are stale, and the OMIDs to merge.</summary>
internal sealed class MetaExport(ExportMetaOptions options, Store store, Job job)
{
    public const string IdsName = "openalex_ids.csv";
    public const string StaleName = "stale_ids.csv";
    public const string MergesName = "merges.csv";

    private static readonly string[] Columns =
        ["id", "title", "author", "issue", "volume", "venue", "page", "pub_date", "type", "publisher", "editor"];

    private readonly SortedDictionary<string, long> leftOut = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, long> stale = new(StringComparer.Ordinal);
    private readonly string[] idRow = Array.ConvertAll(Columns, _ => "");

    public ExportMetaSummary Write()
    {
        var run = CheckedRun();
        using var earlier = options.Since is null ? null : new EarlierExport(Outcomes.Differences(store, StoredRuns.Named(store, options.Since), run));
        using var folder = new ResultFolder(options.Out, job);
        using var reviewed = new ResolvedFile(job);
        if (store.Format == 1 && reviewed.TryLoad(store, run) is { } problem)
        {
            throw new MapperException($"{problem} Run map again.");
        }

        using var recorded = new RecordedIds(options.Source ?? MappedDump(), job);
        using var merges = new MetaMerges(store.Source, options.MergeSplit, job);
        var ids = folder.Table(IdsName, Columns);
        var staleIds = folder.Table(StaleName, "omid", "openalex_id", "reason", "replacement_id");
        using (var stage = job.Progress.Start("Exporting", store.Source.LiveRecords))
        {
            foreach (var outcome in new Outcomes(store, run).Read())
            {
                job.Cancellation.ThrowIfCancellationRequested();
                var record = MetaRecord.Of(outcome, outcome.Resolution ?? reviewed.Of(outcome.SourceKey), recorded.Of(outcome.SourceKey));
                var before = earlier?.Of(outcome);
                if (before is not null && MetaRecord.Of(before, before.Resolution, record.Recorded) is var sent && WhyLeftOut(sent) is null)
                {
                    record = record with { Sent = sent.Link };
                }

                WriteId(record, ids);
                if (before != outcome)
                {
                    WriteStaleIds(record, staleIds);
                }

                if (record.Targets.Contains(record.Link))
                {
                    merges.Consider(outcome, isNew: before != outcome);
                }

                stage.Advance();
            }
        }

        var mergeTable = folder.Table(MergesName, "surviving_entity", "merged_entities");
        var mergedRecords = merges.Write(mergeTable);
        var counts = new MetaExportCounts(ids.Rows, leftOut, stale, mergedRecords, mergeTable.Rows);
        var json = counts.ToJson();
        folder.Publish(json);
        return new ExportMetaSummary(counts, json);
    }

    private Run CheckedRun()
    {
        var run = store.Runs.Last ?? throw new MapperException($"{store.Path} holds no finished mapping: run map first.");
        if (store.Source["format"] != MetaDump.FormatName || store.Target["format"] != OpenAlexDump.FormatName)
        {
            throw new MapperException(
                $"{store.Path} maps {store.Source["format"]} to {store.Target["format"]}, and this export needs a mapping of Meta to OpenAlex.");
        }

        FinishedResults.CheckFreeForExport(options.Out, job);
        return run;
    }

    private string MappedDump()
    {
        var location = store.Source["location"];
        if (Pipes.IsStandardInput(location) || Pipes.IsPipe(location) || location.StartsWith("/dev/fd/", StringComparison.Ordinal))
        {
            throw new MapperException($"The dump that was mapped came through a pipe, {Pipes.NameOf(location)}: give it again with --source.");
        }

        return Path.Exists(location) || Files.Remote.RemoteFiles.IsAddress(location)
            ? location
            : throw new MapperException($"The dump that was mapped, {location}, is not there: name it with --source.");
    }

    private void WriteId(MetaRecord record, TableWriter table)
    {
        if (WhyLeftOut(record) is { } reason)
        {
            leftOut[reason] = leftOut.GetValueOrDefault(reason) + 1;
            return;
        }

        idRow[0] = $"{record.Outcome.SourceId} openalex:{record.Link}";
        table.Row(idRow);
    }

    private void WriteStaleIds(MetaRecord record, TableWriter table)
    {
        foreach (var id in record.Sent is null ? record.Recorded : record.Recorded.Union([record.Sent]))
        {
            var stands = id == record.Link || (!record.IsDecided && record.Targets.Contains(id));
            if (!stands && WhyStale(id, record) is { } staleness)
            {
                stale[staleness.Reason] = stale.GetValueOrDefault(staleness.Reason) + 1;
                table.Row(record.Outcome.SourceId, id, staleness.Reason, staleness.Replacement);
            }
        }
    }

    private string? WhyLeftOut(MetaRecord record) => (record.Choice, record.Outcome.Cardinality) switch
    {
        ("", _) => "rejected",
        (null, Cardinality.Unmapped) => "unmapped",
        (null, Cardinality.OneToMany) => "multi_mapped",
        (null, Cardinality.ManyToOne) when options.SkipShared => "shared_target",
        _ when options.OnlyNew && record.Recorded.Contains(record.Link) => "already_there",
        _ when record.Link == record.Sent => "sent_before",
        _ => null,
    };

    private Staleness? WhyStale(string id, MetaRecord record) => store.Target.FollowMerges(id) switch
    {
        _ when PidScheme.OpenAlex.Parse(id) is null => new("malformed", record.Link),
        (_, Deleted: true) => new("deleted", record.Link),
        ([.., var survivor], _) => new("merged", record.IsDecided || record.Link.Length > 0 ? record.Link : survivor),
        _ when store.Target.Find(id) is null => new("absent", record.Link),
        _ when record.IsDecided => new("rejected", record.Link),
        _ when record.Link.Length > 0 => new("remapped", record.Link),
        _ when !record.Recorded.Contains(id) => new("withdrawn", ""),

        // A live ID that the mapping merely does not find may have come from a better source, so it stands.
        _ => null,
    };

    /// <param name="Outcome">What the run made of it.</param>
    /// <param name="Targets">The targets that the run found.</param>
    /// <param name="Choice">The target that a person chose: empty if all were rejected, and null if nobody decided.</param>
    /// <param name="Recorded">The OpenAlex IDs that Meta has for it.</param>
    private readonly record struct MetaRecord(Outcome Outcome, IReadOnlyList<string> Targets, string? Choice, SortedSet<string> Recorded)
    {
        /// <summary>The ID that an earlier export gave it; null if none did.</summary>
        public string? Sent { get; init; }

        public bool IsDecided => Choice is not null;

        /// <summary>The one target that stands; empty if there is none.</summary>
        public string Link => Choice ?? (Targets is [var only] ? only : "");

        public static MetaRecord Of(Outcome outcome, Resolution? resolution, SortedSet<string> recorded) =>
            new(outcome, outcome.TargetIds, resolution is { IsApplied: true } ? resolution.Choice : null, recorded);
    }

    private sealed record Staleness(string Reason, string Replacement);
}
