using Mapper.Graph.Statistics;
using Mapper.Jobs;
using Mapper.Pages;

namespace Mapper.Graph.Reports;

/// <summary>The part of a graph's report that follows its works over the years.</summary>
internal static class YearCharts
{
    private const int MostYears = 130;
    private const int MostTypes = 4;

    public static Html Of(GraphStatistics statistics)
    {
        var all = statistics.ByYear();
        var years = YearsToDraw(all, statistics.All.Works);
        var unseen = statistics.All.Works - years.Sum(WorksIn);

        // The mean of a handful of works is noise, which would set the scale for all the rest.
        var fewest = Math.Clamp(statistics.All.Works / 1000, 1, 100);
        var note = (unseen > 0 ? $"Not drawn: {Plural.Of(unseen, "work")} without a year or outside these years. " : "")
            + (fewest > 1 ? $"A mean is drawn where it rests on at least {fewest} works." : "");
        var teams = statistics.ByType().Take(MostTypes)
            .Select(type => Line(Blocks.Shorten(type.Type, 40), statistics.ByYear(type.Type), works => works.Authors.Mean));
        var reported = Chart("Reported citations per paper", Line("Mean", all, works => works.ReportedCitations.Mean));
        return Blocks.Section(
            "years",
            "By year of publication",
            note.TrimEnd(),
            Blocks.Columns(
                Chart("Papers", new Series("Works", [.. years.Select(year => (double)WorksIn(year))])),
                Chart("Authors per paper", [.. teams])),
            Blocks.Columns(
                Chart("References per paper", Line("Mean", all, works => works.References.Mean)),
                Chart("Citations per paper", Line("Mean, from this snapshot", all, works => works.Citations.Mean))),
            Blocks.Folded($"Citations as OpenAlex reports them", reported));

        long WorksIn(int year) => all.GetValueOrDefault(year)?.Works ?? 0;

        Series Line(string name, SortedDictionary<int, Cohort> byYear, Func<Cohort, double> measure) =>
            new(name, [.. years.Select(year => byYear.TryGetValue(year, out var works) && works.Works >= fewest ? measure(works) : double.NaN)]);

        Html Chart(string heading, params Series[] lines) => Blocks.Card(heading, "", LineChart.Of([.. years.Select(year => $"{year}")], lines));
    }

    /// <summary>A few misdated works would stretch the axis over empty centuries, so it ends at the last year with a fair share.</summary>
    private static List<int> YearsToDraw(SortedDictionary<int, Cohort> byYear, long works)
    {
        var last = byYear.Where(year => year.Value.Works * 10_000 >= works).Select(year => year.Key).LastOrDefault();
        var first = byYear.Keys.FirstOrDefault(year => year > last - MostYears);
        return last == 0 ? [] : [.. Enumerable.Range(first, last - first + 1)];
    }
}
