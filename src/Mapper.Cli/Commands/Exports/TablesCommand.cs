using System.CommandLine;
using Mapper.Cli.Commands.Mapping;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Exports;

internal sealed class TablesCommand : JobCommand
{
    private readonly ResultsOptions results = new();
    private readonly Option<string> output = OutOption();
    private readonly Option<string> asOf = MappingOptions.AsOf();

    public TablesCommand()
        : base("tables", "Write the tables of the last run, or of an earlier one, from the store.", "mapper export tables out --as-of 1 --out first-run") =>
        Takes(results.Folder, results.Store, output, asOf);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new ExportTablesOptions(given.GetValue(results.Folder), given.GetRequiredValue(output))
        {
            Store = given.GetValue(results.Store),
            AsOf = given.GetValue(asOf),
        };
        var summary = engine.ExportTables(options, cancellation);
        var lines = summary.Rows.Select(table => $"  {table.Key + ".csv",-18}{table.Value,12:N0}\n");
        return new Closing(summary, $"{string.Concat(lines)}The tables of run {summary.Run} are in {options.Out}.");
    }
}
