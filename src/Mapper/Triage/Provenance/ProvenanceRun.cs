using System.Text.Json.Nodes;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Storage;
using Mapper.Triage.Decisions;

namespace Mapper.Triage.Provenance;

/// <summary>The whole of <c>mapper provenance</c>: walks Meta's RDF beside the last run's outcomes, both in the order of their OMIDs.</summary>
internal sealed class ProvenanceRun(IReadOnlyList<string> dumps, string folderPath, string storePath, ProvenanceRules rules, Job job)
{
    /// <summary>The store's setting that keeps the summary for later reports.</summary>
    public const string Setting = "provenance";

    /// <summary>Stands for the sources of a resource that has no snapshot, and of one whose snapshots name no source.</summary>
    public const string NoProvenance = "no_provenance", Unstated = "unstated";

    private readonly Dictionary<(string Type, string Sources, bool HasPid, bool InCsv), long> cells = [];
    private long resources, merged, deleted, snapshotsOnly;

    /// <param name="refresh">Writes the other files that show provenance again, once the store has it.</param>
    public JsonObject Run(Action<Store, ResultFolder> refresh)
    {
        if (!File.Exists(storePath))
        {
            throw new MapperException($"There is no store at {storePath}: run 'mapper map' into {folderPath} first, or name its store with --store.");
        }

        using var folder = new ResultFolder(folderPath, job);
        using var store = Store.OpenToWrite(storePath);
        var run = store.Runs.Last ?? throw new MapperException($"{storePath} holds no mapping yet: run 'mapper map' first.");
        using var dump = new ProvenanceDump(rules, job);
        dump.Load(dumps);
        Join(dump, store, folder);

        var summary = Summarise(run, folder);
        store[Setting] = summary.ToJsonString();
        store.Source[ResolvedTable.MergesSetting] = $"{Guid.NewGuid():N}";
        folder.WriteText("provenance.json", ResultFolder.Format(summary));
        refresh(store, folder);
        folder.PublishFiles(beforeSwap: store.Commit);
        return summary;
    }

    private void Join(ProvenanceDump dump, Store store, ResultFolder folder)
    {
        var unmapped = folder.Table("unmapped_provenance.csv", "source_id", "type", "primary_sources", "external_pid", "in_csv");
        var retired = folder.Table("retired_omids.csv", "omid", "change", "merged_into");
        store.Source.Superseded.Clear();
        var kept = store.Source.Superseded.Edit();
        using var stage = job.Progress.Start("Joining provenance");
        foreach (var (resource, outcome) in Align(dump.Read(), Outcomes.Standing(store).Read()))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            stage.Advance();
            resources += resource?.Type is null ? 0 : 1;
            if (resource?.Successor is { } successor)
            {
                kept.Put(new RetiredId(resource.Key, successor));
                retired.Row(RecordId.Text(resource.Key), successor.Length > 0 ? "merged" : "deleted", successor.Length > 0 ? RecordId.Text(successor) : "");
                (successor.Length > 0 ? ref merged : ref deleted)++;
            }
            else if (outcome is null && resource!.Type is null)
            {
                snapshotsOnly++;
            }

            if (outcome is null ? resource!.Type is not null : outcome.Cardinality == Cardinality.Unmapped)
            {
                var sources = resource?.Sources switch { null => NoProvenance, "" => Unstated, var named => named };
                var cell = (Type: outcome?.Type ?? resource!.Type!, sources, HasPid: outcome is null ? resource!.HasPid : outcome.Reason != "no_pid", InCsv: outcome is not null);
                cells[cell] = cells.GetValueOrDefault(cell) + 1;
                unmapped.Row(outcome?.SourceId ?? RecordId.Text(resource!.Key), cell.Type, sources, YesOrNo(cell.HasPid), YesOrNo(cell.InCsv));
            }
        }

        kept.Finish();
    }

    private static IEnumerable<(Resource?, Outcome?)> Align(IEnumerable<Resource> resources, IEnumerable<Outcome> outcomes)
    {
        using var left = resources.GetEnumerator();
        using var right = outcomes.GetEnumerator();
        for (bool hasLeft = left.MoveNext(), hasRight = right.MoveNext(); hasLeft || hasRight;)
        {
            var order = !hasLeft ? 1 : !hasRight ? -1 : left.Current.Key.AsSpan().SequenceCompareTo(right.Current.SourceKey);
            yield return (order <= 0 ? left.Current : null, order >= 0 ? right.Current : null);
            (hasLeft, hasRight) = (order <= 0 ? left.MoveNext() : hasLeft, order >= 0 ? right.MoveNext() : hasRight);
        }
    }

    private static string YesOrNo(bool value) => value ? "yes" : "no";

    private JsonObject Summarise(Run run, ResultFolder folder)
    {
        var table = folder.Table("provenance.csv", "type", "primary_sources", "external_pid", "in_csv", "records");
        var rows = new JsonArray();
        foreach (var ((type, sources, hasPid, inCsv), count) in cells.OrderByDescending(cell => cell.Value).ThenBy(cell => $"{cell.Key}", StringComparer.Ordinal))
        {
            table.Cell(type).Cell(sources).Cell(YesOrNo(hasPid)).Cell(YesOrNo(inCsv)).Cell(count).EndRow();
            rows.Add((JsonNode)new JsonObject { ["type"] = type, ["primary_sources"] = sources, ["external_pid"] = hasPid, ["in_csv"] = inCsv, ["records"] = count });
        }

        return new JsonObject
        {
            ["dump"] = string.Join(' ', dumps),
            ["run"] = run.Id,
            ["counts"] = new JsonObject
            {
                ["resources"] = resources,
                ["unmapped"] = cells.Values.Sum(),
                ["absent_from_csv"] = cells.Where(cell => !cell.Key.InCsv).Sum(cell => cell.Value),
                ["without_provenance"] = cells.Where(cell => cell.Key.Sources == NoProvenance).Sum(cell => cell.Value),
                ["snapshots_only"] = snapshotsOnly,
                ["merged"] = merged,
                ["deleted"] = deleted,
            },
            ["unmapped"] = rows,
        };
    }
}
