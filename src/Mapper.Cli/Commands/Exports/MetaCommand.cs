using System.CommandLine;
using Mapper.Cli.Commands.Mapping;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Exports;

internal sealed class MetaCommand : JobCommand
{
    private readonly ResultsOptions results = new();
    private readonly Option<string> output = OutOption();
    private readonly Option<string> source = new("--source")
    {
        Description = "The Meta dump, for the openalex: IDs that it has. [default: the one that was mapped]",
        HelpName = "META",
    };
    private readonly Option<bool> onlyNew = new("--only-new") { Description = "Leave out the records that have their ID already." };
    private readonly Option<bool> skipShared = new("--skip-shared") { Description = "Leave out the links to a target that several records find." };
    private readonly Option<bool> mergeSplit = new("--merge-split") { Description = "Also merge the records diagnosed as split_source, which share no PID." };
    private readonly Option<string> since = new("--since") { Description = "Send only what is new since the export of this run, by its number or a date.", HelpName = "RUN" };

    public MetaCommand()
        : base("meta", "Write the IDs to add to OpenCitations Meta, its stale IDs, and the OMIDs to merge.", "mapper export meta out --out out/meta") =>
        Takes(results.Folder, results.Store, output, source, since, onlyNew, skipShared, mergeSplit);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new ExportMetaOptions(given.GetValue(results.Folder), given.GetRequiredValue(output))
        {
            Store = given.GetValue(results.Store),
            Source = given.GetValue(source),
            Since = given.GetValue(since),
            OnlyNew = given.GetValue(onlyNew),
            SkipShared = given.GetValue(skipShared),
            MergeSplit = given.GetValue(mergeSplit),
        };
        var summary = engine.ExportMeta(options, cancellation);
        return new Closing(summary, $"""
            openalex_ids.csv  {summary.Ids,12:N0}  IDs to add
            stale_ids.csv     {summary.Stale,12:N0}  IDs to remove
            merges.csv        {summary.Merges,12:N0}  sets of duplicate OMIDs
            The files are in {options.Out}.
            """);
    }
}
