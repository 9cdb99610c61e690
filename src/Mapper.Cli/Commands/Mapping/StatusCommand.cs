using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Mapping;

internal sealed class StatusCommand : JobCommand
{
    private readonly ResultsOptions results = new();
    private readonly Option<int> runs = new("--runs") { Description = "How many of the latest runs to show.", HelpName = "N", DefaultValueFactory = _ => 14 };

    public StatusCommand()
        : base("status", "Show the releases in a store, its counts by night and its last failure.", "mapper status out", "mapper status --store out/mapper.db") =>
        Takes(results.Folder, results.Store, runs);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var store = given.GetValue(results.Store) ?? given.GetValue(results.Folder)
            ?? throw new UsageException("Name the results: give their folder, or --store.");
        var status = engine.Status(new StatusOptions(store) { Results = given.GetValue(results.Folder), Runs = given.GetValue(runs) });
        return new Closing(status, StatusText.Describe(status));
    }
}
