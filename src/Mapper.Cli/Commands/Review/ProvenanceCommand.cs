using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Review;

internal sealed class ProvenanceCommand : JobCommand
{
    private readonly Argument<string[]> dumps = new("RDF")
    {
        Description = "Meta's JSON-LD dump, or its br part: files, folders or archives.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> results = new("--out")
    {
        Description = "The result folder of 'mapper map', which is added to.",
        HelpName = "DIR",
        Required = true,
    };
    private readonly Option<string> store = new("--store") { Description = "The store of that run. [default: mapper.db in DIR]", HelpName = "FILE" };
    private readonly Option<string> rules = new("--rules") { Description = "Your own names for primary sources and types.", HelpName = "FILE" };

    public ProvenanceCommand()
        : base("provenance", "Say where unmapped records came from, and learn Meta's merges and deletions.", "mapper provenance fixtures/provenance --out out")
    {
        Takes(dumps, results, store, rules);
    }

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new ProvenanceOptions(given.GetRequiredValue(dumps), given.GetRequiredValue(results))
        {
            Store = given.GetValue(store),
            Rules = given.GetValue(rules),
        };
        var summary = engine.Provenance(options, cancellation);
        var unmapped = Plural.Of(summary.Unmapped, "unmapped record");
        return new Closing(summary, $"""
            {unmapped}: {summary.AbsentFromCsv:N0} absent from the CSV dump, {summary.WithoutProvenance:N0} without provenance.
            Retired OMIDs: {summary.Merged:N0} merged, {summary.Deleted:N0} deleted.
            See {Path.Combine(options.Out, "provenance.csv")} and {Path.Combine(options.Out, "report.html")}.
            """);
    }
}
