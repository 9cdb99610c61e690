using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Mapping;

internal sealed class RollbackCommand : JobCommand
{
    private readonly Argument<string> results = new("RESULTS") { Description = "The --out of map." };
    private readonly Option<string> to = new("--to") { Description = "The run to go back to: its number, or a date.", HelpName = "RUN", Required = true };
    private readonly Option<string> store = MappingOptions.Store("Its store. [default: mapper.db in RESULTS]", required: false);

    public RollbackCommand()
        : base("rollback", "Publish an earlier run's results again, as a new run. It needs no dumps.", "mapper rollback out --to 1") =>
        Takes(results, to, store);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new RollbackOptions(given.GetRequiredValue(results), given.GetRequiredValue(to)) { Store = given.GetValue(store) };
        var summary = engine.Rollback(options, cancellation);
        return new Closing(summary, $"Rolled back to run {summary.RolledBackTo}.\n{MapText.Closing(summary, options.Results)}");
    }
}
