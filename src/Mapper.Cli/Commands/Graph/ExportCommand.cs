using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Graph;

internal sealed class ExportCommand : JobCommand
{
    private readonly GraphInputOptions input = new();
    private readonly Option<string> output = OutOption();
    private readonly Option<string> ownBase = new("--base")
    {
        Description = "The start of the IRIs that Mapper coins, such as those of disambiguated authors.",
        HelpName = "IRI",
        DefaultValueFactory = _ => new ExportGraphOptions("", "").Base,
    };

    public ExportCommand()
        : base("export", "Write OpenAlex and Mapper's findings as RDF.",
            "mapper graph export fixtures/graph/openalex --results fixtures/graph/results --out out/graph") =>
        Takes([output, .. input.All, ownBase]);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new ExportGraphOptions(input.Snapshot(given), given.GetRequiredValue(output))
        {
            Results = input.Results(given),
            AllowPartial = input.AllowPartial(given),
            Base = given.GetRequiredValue(ownBase),
        };
        var graph = engine.ExportGraph(options, cancellation);
        string[] nodes =
        [
            Plural.Of(graph.Works, "work"), Plural.Of(graph.Authors, "author"), Plural.Of(graph.Sources, "source"),
            Plural.Of(graph.Institutions, "institution"), Plural.Of(graph.Subjects, "subject"),
        ];
        return new Closing(graph, $"""
            Wrote {Plural.Of(graph.Triples, "triple")} to {graph.GraphPath}:
            {string.Join(", ", nodes)},
            {Plural.Of(graph.Citations, "citation")} and {Plural.Of(graph.SameAs, "owl:sameAs link")}.
            """);
    }
}
