using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Mapping;

internal sealed class AlignoaCommand : JobCommand
{
    private readonly Option<string> file = new("--config", "-c") { Description = "oc_alignoa's configuration file.", HelpName = "FILE", DefaultValueFactory = _ => "mapping_config.yaml" };

    public AlignoaCommand()
        : base("alignoa", "Run a configuration file of oc_alignoa, and write its three folders.", "mapper alignoa --config fixtures/exports/alignoa.yaml") =>
        Takes(file);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var summary = engine.Alignoa(new AlignoaOptions(given.GetRequiredValue(file)), cancellation);
        return new Closing(summary, $"""
            {summary.Mapped.Rows,12:N0} mapped        {summary.Mapped.Path}
            {summary.MultiMapped.Rows,12:N0} multi-mapped  {summary.MultiMapped.Path}
            {summary.NonMapped.Rows,12:N0} non-mapped    {summary.NonMapped.Path}
            The store and Mapper's own tables are in {summary.Results}.
            """);
    }
}
