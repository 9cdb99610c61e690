using System.CommandLine;
using Mapper.Cli.Commands.Mapping;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.History;

internal sealed class DiffCommand : JobCommand
{
    private readonly ResultsOptions results = new();
    private readonly Option<string> output = OutOption();
    private readonly Option<string> from = new("--from") { Description = "A run's number, a date, or 0 for no links at all.", HelpName = "RUN", Required = true };
    private readonly Option<string> to = new("--to") { Description = "A run's number or a date, earlier or later. [default: the last run]", HelpName = "RUN" };
    private readonly Option<string[]> format = new Option<string[]>("--format") { Description = "Also write scripts that apply it. May be repeated." }
        .AcceptOnlyFromAmong("postgresql", "sqlite", "sparql");
    private readonly Option<string> name = new("--name")
    {
        Description = "Starts the names of the scripts' tables and graphs.",
        HelpName = "NAME",
        DefaultValueFactory = _ => "mapper",
    };
    private readonly Option<string> sourcePrefix = new("--source-prefix") { Description = "For SPARQL, what your own source IDs stand under.", HelpName = "NAME=IRI" };
    private readonly Option<string> targetPrefix = new("--target-prefix") { Description = "The same for the target's IDs.", HelpName = "NAME=IRI" };

    public DiffCommand()
        : base("diff", "Write how the links of two runs differ, as CSV, SQL or SPARQL.", "mapper diff out --from 0 --out load --format postgresql") =>
        Takes(results.Folder, results.Store, from, to, output, format, name, sourcePrefix, targetPrefix);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new DiffOptions(given.GetValue(results.Folder), given.GetRequiredValue(from), given.GetRequiredValue(output))
        {
            Store = given.GetValue(results.Store),
            To = given.GetValue(to),
            Format = Array.ConvertAll(given.GetValue(format) ?? [], each => Enum.Parse<ScriptFormat>(each, ignoreCase: true)),
            Name = given.GetRequiredValue(name),
            SourcePrefix = given.GetValue(sourcePrefix),
            TargetPrefix = given.GetValue(targetPrefix),
        };
        var summary = engine.Diff(options, cancellation);
        var changes = summary.Changes;
        return new Closing(summary, $"""
            From run {summary.From} to run {summary.To}:
              changes.csv           {changes.Added:N0} added, {changes.Removed:N0} removed, {changes.Merged:N0} merged, {changes.Changed:N0} changed
              resolved_changes.csv  {summary.ResolvedChanges:N0} with another best target
            The files are in {options.Out}.
            """);
    }
}
