using System.Text.Json.Nodes;
using Mapper.Files;
using Mapper.Mapping;
using Mapper.Storage;

namespace Mapper.Reports;

/// <summary>Writes <c>report.html</c>. It comes last among a run's writers, since it reads what they add to the summary.</summary>
internal sealed class ReportWriter(MapResults results) : IOutcomeWriter
{
    public const string FileName = "report.html";

    private readonly JsonObject? kept = ReportFigures.Kept(results.Store, results.Current.Outcomes);
    private readonly ReportFigures figures = new(results.Store);

    public bool NeedsOutcomes => kept is null;

    /// <summary>Writes the last run's report again, with what the store has learnt since.</summary>
    public static void Refresh(Store store, ResultFolder folder)
    {
        var run = store.Runs.Last!;
        if (ReportFigures.Kept(store, run.Outcomes) is not { } kept)
        {
            var figures = new ReportFigures(store);
            foreach (var outcome in new Outcomes(store, run).Read())
            {
                figures.Add(outcome);
            }

            kept = figures.Keep(run.Outcomes);
        }

        folder.WriteText(FileName, MappingReport.Of(new ReportData(store, run, run.Summary, kept, Path.Combine(folder.Location, Changes.FileName))).Offline());
    }

    public void Write(Outcome outcome)
    {
        if (kept is null)
        {
            figures.Add(outcome);
        }
    }

    public void Finish()
    {
        var summary = results.Summary.DeepClone().AsObject();
        summary["rejected"] = Rejects.Of(results.Job).Count;
        var data = new ReportData(results.Store, results.Current, summary, kept ?? figures.Keep(results.Current.Outcomes), results.Folder.DraftPath(Changes.FileName));
        results.Folder.WriteText(FileName, MappingReport.Of(data).Offline());
    }
}
