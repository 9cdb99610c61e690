using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Storage;
using Mapper.Triage.Decisions;

namespace Mapper.Triage.Provenance;

/// <summary>The whole of <c>mapper provenance</c>: walks Meta's RDF beside the last run's outcomes, both in the order of their OMIDs.</summary>
internal sealed class ProvenanceRun(IReadOnlyList<string> dumps, string folderPath, string storePath, ProvenanceRules rules, Job job)
{
    /// <summary>Stands for the sources of a resource that has no snapshot, and of one whose snapshots name no source.</summary>
    public const string NoProvenance = "no_provenance", Unstated = "unstated";

    private readonly Dictionary<UnmappedKind, long> kinds = [];
    private long resources;
    private long merged;
    private long deleted;
    private long snapshotsOnly;

    /// <summary>The store's setting that keeps the summary for later reports.</summary>
    public static string SettingOf(Store store) => store.Source.Number == 1 ? "provenance" : $"{store.Source.Key} provenance";

    /// <param name="refresh">Writes the other files that show provenance again, once the store has it.</param>
    public ProvenanceCounts Run(Action<Store, ResultFolder> refresh)
    {
        if (!File.Exists(storePath))
        {
            throw new MapperException($"There is no store at {storePath}: run 'mapper map' into {folderPath} first, or name its store with --store.");
        }

        using var folder = new ResultFolder(folderPath, job);
        using var store = Migration.OpenToWrite(storePath, job).Select(folderPath);
        var run = store.Runs.Last ?? throw new MapperException($"{storePath} holds no mapping yet: run 'mapper map' first.");
        using var dump = new ProvenanceDump(rules, job);
        dump.Load(dumps);
        Join(dump, store, folder);

        var counts = new ProvenanceCounts(string.Join(' ', dumps), run.Id, resources, snapshotsOnly, merged, deleted, WriteKinds(folder));
        var json = counts.ToJson();
        store[SettingOf(store)] = json.ToJsonString();
        store.Source[StandingDecisions.MergesSetting] = $"{Guid.NewGuid():N}";
        folder.WriteText("provenance.json", ResultFolder.Format(json));
        refresh(store, folder);
        folder.PublishFiles(beforeSwap: store.Commit);
        return counts;
    }

    private void Join(ProvenanceDump dump, Store store, ResultFolder folder)
    {
        var unmapped = folder.Table("unmapped_provenance.csv", "source_id", "type", "primary_sources", "external_pid", "in_csv");
        var retired = folder.Table("retired_omids.csv", "omid", "change", "merged_into");
        store.Source.Superseded.Clear();
        var superseded = store.Source.Superseded.Edit();
        using var stage = job.Progress.Start("Joining provenance");
        foreach (var (resource, outcome) in Align(dump.Read(), Outcomes.Standing(store).Read()))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            stage.Advance();
            if (resource?.Successor is { } successor)
            {
                superseded.Put(new RetiredId(resource.Key, successor));
                WriteRetired(RecordId.Text(resource.Key), successor, retired);
            }
            else if (resource?.Type is not null)
            {
                resources++;
            }
            else if (outcome is null)
            {
                snapshotsOnly++;
            }

            if (outcome is { Cardinality: Cardinality.Unmapped })
            {
                var kind = new UnmappedKind(outcome.Type, SourcesOf(resource), HasPid: outcome.Reason != "no_pid", InCsv: true);
                WriteUnmapped(outcome.SourceId, kind, unmapped);
            }
            else if (outcome is null && resource?.Type is { } type)
            {
                WriteUnmapped(RecordId.Text(resource.Key), new UnmappedKind(type, SourcesOf(resource), resource.HasPid, InCsv: false), unmapped);
            }
        }

        superseded.Finish();
    }

    /// <summary>Each OMID of either sequence once, with what each has for it.</summary>
    private static IEnumerable<(Resource? Resource, Outcome? Outcome)> Align(IEnumerable<Resource> resources, IEnumerable<Outcome> outcomes)
    {
        using var cursor = resources.GetEnumerator();
        var hasResource = cursor.MoveNext();
        foreach (var outcome in outcomes)
        {
            while (hasResource && cursor.Current.Key.AsSpan().SequenceCompareTo(outcome.SourceKey) < 0)
            {
                yield return (cursor.Current, null);
                hasResource = cursor.MoveNext();
            }

            if (hasResource && cursor.Current.Key.AsSpan().SequenceEqual(outcome.SourceKey))
            {
                yield return (cursor.Current, outcome);
                hasResource = cursor.MoveNext();
            }
            else
            {
                yield return (null, outcome);
            }
        }

        while (hasResource)
        {
            yield return (cursor.Current, null);
            hasResource = cursor.MoveNext();
        }
    }

    private static string SourcesOf(Resource? resource) => resource?.Sources switch
    {
        null => NoProvenance,
        "" => Unstated,
        var named => named,
    };

    private static string YesOrNo(bool value) => value ? "yes" : "no";

    private void WriteRetired(string omid, byte[] successor, TableWriter table)
    {
        if (successor.Length > 0)
        {
            merged++;
            table.Row(omid, "merged", RecordId.Text(successor));
        }
        else
        {
            deleted++;
            table.Row(omid, "deleted", "");
        }
    }

    private void WriteUnmapped(string omid, UnmappedKind kind, TableWriter table)
    {
        kinds[kind] = kinds.GetValueOrDefault(kind) + 1;
        table.Row(omid, kind.Type, kind.Sources, YesOrNo(kind.HasPid), YesOrNo(kind.InCsv));
    }

    private List<UnmappedCount> WriteKinds(ResultFolder folder)
    {
        var counts = kinds.Select(kind => new UnmappedCount(kind.Key, kind.Value))
            .OrderByDescending(count => count.Records)
            .ThenBy(count => $"{count.Kind.Type}, {count.Kind.Sources}, {count.Kind.HasPid}, {count.Kind.InCsv}", StringComparer.Ordinal)
            .ToList();
        var table = folder.Table("provenance.csv", "type", "primary_sources", "external_pid", "in_csv", "records");
        foreach (var (kind, records) in counts)
        {
            table.Cell(kind.Type).Cell(kind.Sources).Cell(YesOrNo(kind.HasPid)).Cell(YesOrNo(kind.InCsv)).Cell(records).EndRow();
        }

        return counts;
    }
}
