using System.CommandLine;
using Mapper.Cli.Commands.Mapping;
using Mapper.Cli.Terminal;
using Mapper.Jobs;
using Mapper.Reports;
using Mapper.Storage;
using Mapper.Triage.Provenance;

namespace Mapper.Cli.Commands.Review;

internal sealed class ProvenanceCommand : JobCommand
{
    private readonly Argument<string[]> dumps = new("RDF") { Description = "Meta's JSON-LD dump, or its br part: files, folders or archives.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> results = new("--out") { Description = "The result folder of 'mapper map', which is added to.", HelpName = "DIR", Required = true };
    private readonly Option<string> store = new("--store") { Description = "The store of that run. [default: mapper.db in DIR]", HelpName = "FILE" };
    private readonly Option<string> rules = new("--rules") { Description = "Your own names for primary sources and types.", HelpName = "FILE" };

    public ProvenanceCommand()
        : base("provenance", "Say where unmapped records came from, and learn Meta's merges and deletions.", "mapper provenance fixtures/provenance --out out")
    {
        Takes(dumps, results, store, rules);
    }

    protected override string ResultsOf => "map";

    protected override Closing Run(ParseResult given, Job job)
    {
        var folder = given.GetRequiredValue(results);
        var storePath = given.GetValue(store) is { } named ? MappingOptions.FindStore(named) : Path.Combine(folder, Store.DefaultName);
        var run = new ProvenanceRun(given.GetRequiredValue(dumps), folder, storePath, new ProvenanceRules(given.GetValue(rules), job), job);
        var summary = run.Run(ReportWriter.Refresh);
        long Count(string name) => (long)summary["counts"]![name]!;
        return new Closing(summary, $"""
            {Plural.Of(Count("unmapped"), "unmapped record")}: {Count("absent_from_csv"):N0} absent from the CSV dump, {Count("without_provenance"):N0} without provenance.
            Retired OMIDs: {Count("merged"):N0} merged, {Count("deleted"):N0} deleted.
            See {Path.Combine(folder, "provenance.csv")} and {Path.Combine(folder, ReportWriter.FileName)}.
            """);
    }
}
