using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Exports.Alignoa;
using Mapper.Jobs;
using Mapper.Nightly;

namespace Mapper.Cli.Commands.Mapping;

internal sealed class AlignoaCommand : JobCommand
{
    private readonly Option<string> file = new("--config", "-c") { Description = "oc_alignoa's configuration file.", HelpName = "FILE", DefaultValueFactory = _ => "mapping_config.yaml" };

    public AlignoaCommand()
        : base("alignoa", "Run a configuration file of oc_alignoa, and write its three folders.", "mapper alignoa --config fixtures/exports/alignoa.yaml") =>
        Takes(file);

    protected override string ResultsOf => "map";

    protected override Closing Run(ParseResult given, Job job)
    {
        var config = new AlignoaConfig(given.GetRequiredValue(file), job);
        var summary = AlignoaRun.Run(config, job);
        return new Closing(summary, $"""
            {(long)summary["mapped"]!,12:N0} mapped        {config.Mapped}
            {(long)summary["multi_mapped"]!,12:N0} multi-mapped  {config.MultiMapped}
            {(long)summary["non_mapped"]!,12:N0} non-mapped    {config.NonMapped}
            The store and Mapper's own tables are in {config.WorkFolder}.
            """);
    }
}
