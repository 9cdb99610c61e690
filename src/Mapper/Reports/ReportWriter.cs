using Mapper.Files;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Storage;

namespace Mapper.Reports;

/// <summary>Writes <c>report.html</c>, from a run's counts and its cases alone.</summary>
internal static class ReportWriter
{
    public const string FileName = "report.html";

    public static void Write(MapResults results, RunSummary summary) =>
        Write(results.Store, results.Current, summary, results.Folder, results.Folder.DraftPath(LinkChange.FileName));

    /// <summary>Writes the last run's report again, with what the store has learnt since.</summary>
    public static void Refresh(Store store, ResultFolder folder)
    {
        var run = store.Runs.Last!;
        Write(store, run, RunSummary.Of(run), folder, Path.Combine(folder.Location, LinkChange.FileName));
    }

    private static void Write(Store store, Run run, RunSummary summary, ResultFolder folder, string changesPath)
    {
        if (ReportFigures.Load(store, run) is not { } figures)
        {
            var counter = new FigureCounter(store);
            foreach (var outcome in new Outcomes(store, run).ReadNotable())
            {
                counter.Add(outcome);
            }

            figures = counter.Finish(OutcomeTally.Of(store, run with { SummaryJson = ResultFolder.Format(summary.ToJson()) }));
            figures.Save(store, run);
        }

        folder.WriteText(FileName, MappingReport.Of(new ReportData(store, run, summary, figures, changesPath)).Offline());
    }
}
