using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;
using Mapper.Nightly;

namespace Mapper.Cli.Commands.Mapping;

internal sealed class StatusCommand : JobCommand
{
    private readonly ResultsOptions results = new();
    private readonly Option<int> runs = new("--runs") { Description = "How many of the latest runs to show.", HelpName = "N", DefaultValueFactory = _ => 14 };

    public StatusCommand()
        : base("status", "Show the releases in a store, its counts by night and its last failure.", "mapper status out", "mapper status --store out/mapper.db") =>
        Takes(results.Folder, results.Store, runs);

    protected override Closing Run(ParseResult given, Job job)
    {
        if (given.GetValue(runs) < 0)
        {
            throw MapperException.Usage("--runs should be 0 or more.");
        }

        using var opened = results.OpenStore(given);
        var status = StoreStatus.Describe(opened, given.GetValue(runs));
        return new Closing(status, StatusText.Describe(status));
    }
}
