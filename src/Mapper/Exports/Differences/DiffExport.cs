using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Storage;

namespace Mapper.Exports.Differences;

/// <summary>Writes how the computed and the resolved links of two runs differ, as tables and as scripts.</summary>
internal sealed class DiffExport(DiffOptions options, Store store, Job job)
{
    private const string LinksStem = "changes";
    private const string ResolvedStem = "resolved_changes";

    public DiffSummary Write()
    {
        var to = StoredRuns.Named(store, options.To);
        var from = options.From == "0" ? null : store.Runs.Resolve(options.From);
        var runs = new RunPair(from?.Id ?? 0, to.Id);
        var scripts = new LinkScripts(options, store, runs);
        FinishedResults.CheckFreeForExport(options.Out, job);
        using var folder = new ResultFolder(options.Out, job);
        var links = folder.Table($"{LinksStem}.csv", LinkChange.Columns);
        var resolved = folder.Table($"{ResolvedStem}.csv", "source_id", "old_target_id", "new_target_id");
        var linkScripts = scripts.Start(folder, LinksStem, "links", "closeMatch");
        var resolvedScripts = scripts.Start(folder, ResolvedStem, "resolved_links", "exactMatch");
        var counts = new ChangeCounts();
        using (var stage = job.Progress.Start("Comparing"))
        {
            foreach (var change in Changes(from, to))
            {
                job.Cancellation.ThrowIfCancellationRequested();
                WriteLinks(change, links, linkScripts, counts);
                WriteResolved(change, resolved, resolvedScripts);
                stage.Advance();
            }
        }

        linkScripts.ForEach(script => script.Finish());
        resolvedScripts.ForEach(script => script.Finish());
        var total = new DiffCounts(runs, counts, resolved.Rows);
        var json = total.ToJson();
        folder.Publish(json);
        return new DiffSummary(total, json);
    }

    private static void WriteResolved(OutcomeChange change, TableWriter table, List<LinkScript> scripts)
    {
        var before = change.Before?.ResolvedTargetId ?? "";
        var after = change.After?.ResolvedTargetId ?? "";
        if (before != after)
        {
            var difference = new LinkDifference(SourceIdOf(change), before.Length == 0 ? [] : [before], after.Length == 0 ? [] : [after]);
            table.Row(difference.SourceId, before, after);
            scripts.ForEach(script => script.Add(difference));
        }
    }

    private static string SourceIdOf(OutcomeChange change) => (change.After ?? change.Before)!.SourceId;

    private IEnumerable<OutcomeChange> Changes(Run? from, Run to) => from is null
        ? new Outcomes(store, to).Read().Select(outcome => new OutcomeChange(null, outcome))
        : Outcomes.Differences(store, from, to);

    private void WriteLinks(OutcomeChange change, TableWriter table, List<LinkScript> scripts, ChangeCounts counts)
    {
        if (LinkChange.Kind(change.Before, change.After, store.Target) is { } kind)
        {
            var difference = new LinkDifference(SourceIdOf(change), change.Before?.TargetIds ?? [], change.After?.TargetIds ?? []);
            counts.Add(kind);
            table.Cell(difference.SourceId).Cell(kind).Ids(difference.Before).Ids(difference.After).EndRow();
            scripts.ForEach(script => script.Add(difference));
        }
    }
}
