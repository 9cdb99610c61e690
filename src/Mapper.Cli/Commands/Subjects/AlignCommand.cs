using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class AlignCommand : JobCommand
{
    private readonly Argument<string> source = new("SCHEME") { Description = "The scheme to map from." };
    private readonly Argument<string> target = new("OTHER") { Description = "The scheme to map to." };
    private readonly Option<string> output = OutOption();

    private readonly Option<double> threshold = new("--threshold")
    {
        Description = "The least score of a mapping, from 0 to 1.",
        HelpName = "SCORE",
        DefaultValueFactory = _ => new AlignSchemesOptions("", "", "").Threshold,
    };

    public AlignCommand()
        : base("align", "Map one scheme to another, as SSSOM.",
            "mapper subjects align fixtures/schemes/computing.csv fixtures/schemes/concepts.jsonl --out out/aligned") =>
        Takes(source, target, output, threshold);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new AlignSchemesOptions(given.GetRequiredValue(source), given.GetRequiredValue(target), given.GetRequiredValue(output))
        {
            Threshold = given.GetValue(threshold),
        };
        var aligned = engine.AlignSchemes(options, cancellation);
        var topics = $"{aligned.Exact + aligned.Close:N0} of {Plural.Of(aligned.SourceTopics, "topic")}";
        return new Closing(aligned, $"""
            Mapped {topics} of {aligned.SourceName} to {aligned.TargetName}: {aligned.Exact:N0} exactly and {aligned.Close:N0} closely.
            See {aligned.MappingsPath}.
            """);
    }
}
