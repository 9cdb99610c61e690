using System.Text.Json.Nodes;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Storage;

namespace Mapper.Exports;

/// <summary>Writes the tables of a run from the store, into a folder that the other exports can read as they do the run's own.</summary>
internal static class TablesExport
{
    public static ExportTablesSummary Write(ExportTablesOptions options, Store store, Job job)
    {
        var run = StoredRuns.Named(store, options.AsOf);
        var told = run.HasSummary ? RunSummary.Of(run) : null;
        FinishedResults.CheckFreeForExport(options.Out, job);
        using var folder = new ResultFolder(options.Out, job);
        ResultTables.Write(new Outcomes(store, run), folder, job);
        var counts = OutcomeTally.Of(store, run).ToCounts().Tables;
        var json = new JsonObject
        {
            ["results"] = run.Folder,
            ["run"] = run.Id,
            ["source"] = told?.Source.ToJson(),
            ["target"] = told?.Target.ToJson(),
            ["counts"] = counts.ToJson(),
        };
        folder.Publish(json);
        return new ExportTablesSummary(run.Id, counts, json);
    }
}
