using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Graph.Rdf;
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
        DefaultValueFactory = _ => GraphExport.DefaultBase,
    };

    public ExportCommand()
        : base("export", "Write OpenAlex and Mapper's findings as RDF.", "mapper graph export fixtures/graph/openalex --results fixtures/graph/results --out out/graph") =>
        Takes([output, .. input.All, ownBase]);

    protected override Closing Run(ParseResult given, Job job)
    {
        var folder = given.GetRequiredValue(output);
        var summary = GraphExport.Run(input.Read(given), folder, given.GetRequiredValue(ownBase), job);
        long Count(string name) => (long)summary["counts"]![name]!;
        string Counted(string noun) => Plural.Of(Count($"{noun}s"), noun);
        return new Closing(summary, $"""
            Wrote {Counted("triple")} to {Path.Combine(folder, GraphExport.FileName)}:
            {Counted("work")}, {Counted("author")}, {Counted("source")}, {Counted("institution")}, {Counted("subject")},
            {Counted("citation")} and {Plural.Of(Count("same_as"), "owl:sameAs link")}.
            """);
    }
}
