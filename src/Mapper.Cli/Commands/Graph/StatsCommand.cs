using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Files;
using Mapper.Graph.Reports;
using Mapper.Graph.Statistics;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Graph;

internal sealed class StatsCommand : JobCommand
{
    private readonly GraphInputOptions input = new();
    private readonly Option<string> output = OutOption();

    public StatsCommand()
        : base("stats", "Count entities, authorship and citations, and draw them by year and field.",
            "mapper graph stats fixtures/graph/openalex --results fixtures/graph/results --out out/statistics") => Takes([output, .. input.All]);

    protected override Closing Run(ParseResult given, Job job)
    {
        using var results = new ResultFolder(given.GetRequiredValue(output), job);
        var statistics = new GraphStatistics(input.Read(given), job);
        var summary = StatisticsTables.Write(statistics, results);
        results.WriteText("report.html", GraphReport.Of(statistics).Offline());
        results.Publish(summary);
        var (all, authors) = (statistics.All, statistics.Counts.Single(count => count.Name == "authors"));
        return new Closing(summary, $"""
            {Plural.Of(all.Works, "work")} and {Plural.Of(authors.After, "author")}{(statistics.HasClusters ? $" ({authors.Before:N0} before disambiguation)" : "")}.
            A work has on average {all.Authors.Mean:0.0} authors, {all.References.Mean:0.0} references and {all.Citations.Mean:0.0} citations from this snapshot.
            Open {Path.Combine(results.Location, "report.html")} for the tables and figures.
            """);
    }
}
