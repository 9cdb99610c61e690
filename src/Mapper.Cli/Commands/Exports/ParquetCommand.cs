using System.CommandLine;
using Mapper.Cli.Commands.Mapping;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Exports;

internal sealed class ParquetCommand : JobCommand
{
    private readonly ResultsOptions results = new();
    private readonly Option<string> output = OutOption();

    public ParquetCommand()
        : base("parquet", "Write every table of a result folder as Parquet.", "mapper export parquet out --out out/parquet") =>
        Takes(results.Folder, results.Store, output);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new ExportParquetOptions(given.GetValue(results.Folder), given.GetRequiredValue(output))
        {
            Store = given.GetValue(results.Store),
        };
        var summary = engine.ExportParquet(options, cancellation);
        var lines = summary.Rows.Select(table => $"  {table.Key + ".parquet",-26}{table.Value,12:N0}\n");
        return new Closing(summary, $"{string.Concat(lines)}The files are in {options.Out}.");
    }
}
