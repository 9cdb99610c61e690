using System.CommandLine;
using Mapper.Cli.Commands.Mapping;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.History;

internal sealed class BackupCommand : JobCommand
{
    private readonly ResultsOptions results = new();
    private readonly Option<string> output = OutOption();
    private readonly Option<string> decisions = MappingOptions.Decisions();

    public BackupCommand()
        : base("backup", "Copy the store, its last results and the decisions, while they are in use.", "mapper backup out --out backup") =>
        Takes(results.Folder, results.Store, output, decisions);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new BackupOptions(given.GetValue(results.Folder), given.GetRequiredValue(output))
        {
            Store = given.GetValue(results.Store),
            Decisions = given.GetValue(decisions),
        };
        var summary = engine.Backup(options, cancellation);
        var tables = summary.Run is { } run ? $"the results of run {run}" : "no results";
        return new Closing(summary, $"{options.Out} holds the store, {tables} and {Plural.Of(summary.Decisions, "decision")}: {Sizes.Describe(summary.Bytes)}.");
    }
}
