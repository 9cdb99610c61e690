using System.CommandLine;
using Mapper.Cli.Commands.Mapping;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Exports;

internal sealed class SssomCommand : JobCommand
{
    private readonly ResultsOptions results = new();
    private readonly Option<string> output = OutOption();
    private readonly Option<bool> labels = new("--labels") { Description = "Add titles and shared PIDs from the store, which takes a look-up for each row." };
    private readonly Option<string> setId = new("--set-id") { Description = "The address under which the set is published.", HelpName = "IRI" };
    private readonly Option<string> license = new("--license") { Description = "The address of its licence. [default: unspecified]", HelpName = "IRI" };
    private readonly Option<string> sourcePrefix = new("--source-prefix")
    {
        Description = "What the source's IDs stand under, if they are your own.",
        HelpName = "NAME=IRI",
    };
    private readonly Option<string> targetPrefix = new("--target-prefix") { Description = "The same for the target's IDs.", HelpName = "NAME=IRI" };

    public SssomCommand()
        : base("sssom", "Write the links of map or link as SSSOM/TSV.", "mapper export sssom out --labels --out out/sssom") =>
        Takes(results.Folder, results.Store, output, labels, setId, license, sourcePrefix, targetPrefix);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new ExportSssomOptions(given.GetValue(results.Folder), given.GetRequiredValue(output))
        {
            Store = given.GetValue(results.Store),
            Labels = given.GetValue(labels),
            SetId = given.GetValue(setId),
            License = given.GetValue(license),
            SourcePrefix = given.GetValue(sourcePrefix),
            TargetPrefix = given.GetValue(targetPrefix),
        };
        var summary = engine.ExportSssom(options, cancellation);
        var path = Path.Combine(options.Out, "mappings.sssom.tsv");
        var sameAs = Plural.Of(summary.SameAs, "is", "are");
        return new Closing(summary, $"{path} has {Plural.Of(summary.Mappings, "mapping")}, of which {sameAs} owl:sameAs.");
    }
}
