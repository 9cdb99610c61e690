using System.CommandLine;
using Mapper.Cli.Commands.Mapping;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.History;

internal sealed class PruneCommand : JobCommand
{
    private readonly ResultsOptions results = new();
    private readonly Option<string> before = new("--before") { Description = "The first run to keep: its number, or a date.", HelpName = "RUN" };
    private readonly Option<int?> olderThan = new("--older-than") { Description = "Forget the runs that are older than this.", HelpName = "DAYS" };

    public PruneCommand()
        : base("prune", "Forget the history before a run. The last run always stays.", "mapper prune out --older-than 365") =>
        Takes(results.Folder, results.Store, before, olderThan);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new PruneOptions(given.GetValue(results.Folder))
        {
            Store = given.GetValue(results.Store),
            Before = given.GetValue(before),
            OlderThan = given.GetValue(olderThan),
        };
        var summary = engine.Prune(options, cancellation);
        return new Closing(summary, $"Forgot {Plural.Of(summary.Runs, "run")} and {Plural.Of(summary.Changes, "change")}. The history starts at run {summary.FirstRun}.");
    }
}
