using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Graph;

internal sealed class StatsCommand : JobCommand
{
    private readonly GraphInputOptions input = new();
    private readonly Option<string> output = OutOption();

    public StatsCommand()
        : base("stats", "Count entities, authorship and citations, and draw them by year and field.",
            "mapper graph stats fixtures/graph/openalex --results fixtures/graph/results --out out/statistics") =>
        Takes([output, .. input.All]);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new DescribeGraphOptions(input.Snapshot(given), given.GetRequiredValue(output))
        {
            Results = input.Results(given),
            AllowPartial = input.AllowPartial(given),
        };
        var graph = engine.DescribeGraph(options, cancellation);
        var before = graph.AuthorsBeforeDisambiguation is { } authors ? $" ({authors:N0} before disambiguation)" : "";
        var means = $"{graph.AuthorsPerWork:0.0} authors, {graph.ReferencesPerWork:0.0} references and {graph.CitationsPerWork:0.0} citations";
        return new Closing(graph, $"""
            {Plural.Of(graph.Works, "work")} and {Plural.Of(graph.Authors, "author")}{before}.
            A work has on average {means} from this snapshot.
            Open {graph.ReportPath} for the tables and figures.
            """);
    }
}
