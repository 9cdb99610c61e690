using Mapper.Files;
using Mapper.Mapping;
using Mapper.Storage;

namespace Mapper.Reports;

/// <summary>Writes <c>report.html</c>. It comes last among a run's writers, since it reads what they add to the summary.</summary>
internal sealed class ReportWriter(MapResults results) : IOutcomeWriter
{
    public const string FileName = "report.html";

    private readonly ReportFigures? kept = ReportFigures.Load(results.Store, results.Current);
    private readonly FigureCounter counter = new(results.Store);

    public bool NeedsOutcomes => kept is null;

    /// <summary>Writes the last run's report again, with what the store has learnt since.</summary>
    public static void Refresh(Store store, ResultFolder folder)
    {
        var run = store.Runs.Last!;
        if (ReportFigures.Load(store, run) is not { } figures)
        {
            var counter = new FigureCounter(store);
            foreach (var outcome in new Outcomes(store, run).Read())
            {
                counter.Add(outcome);
            }

            figures = counter.Finish();
            figures.Save(store, run);
        }

        var data = new ReportData(store, run, RunSummary.Of(run), figures, Path.Combine(folder.Location, Changes.FileName));
        folder.WriteText(FileName, MappingReport.Of(data).Offline());
    }

    public void Write(Outcome outcome)
    {
        if (kept is null)
        {
            counter.Add(outcome);
        }
    }

    public RunSummary Finish(RunSummary summary)
    {
        var figures = kept ?? counter.Finish();
        figures.Save(results.Store, results.Current);
        var data = new ReportData(results.Store, results.Current, summary, figures, results.Folder.DraftPath(Changes.FileName));
        results.Folder.WriteText(FileName, MappingReport.Of(data).Offline());
        return summary;
    }
}
