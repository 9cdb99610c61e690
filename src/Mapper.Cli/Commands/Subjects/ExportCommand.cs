using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class ExportCommand : JobCommand
{
    private readonly Argument<string> source = new("SCHEME") { Description = "OpenAlex concepts or topics, CSO or SKOS." };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> decisions =
        new("--decisions") { Description = "Reviewers' decisions, to apply and check.", HelpName = "FILE" };
    private readonly Option<string> release =
        new("--release") { Description = "The name of the new version, such as 1.1.", HelpName = "NAME" };

    public ExportCommand()
        : base("export", "Write a scheme as SKOS and as CSO's CSV, with any decisions applied.",
            "mapper subjects export fixtures/schemes/computing.csv --out out/scheme") =>
        Takes(source, output, decisions, release);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new ExportSchemeOptions(given.GetRequiredValue(source), given.GetRequiredValue(output))
        {
            Decisions = given.GetValue(decisions),
            Release = given.GetValue(release),
        };
        var scheme = engine.ExportScheme(options, cancellation);
        var files = $"{Path.GetFileName(scheme.SkosPath)} and {Path.GetFileName(scheme.CsoPath)}";
        return new Closing(scheme, $"Wrote {Plural.Of(scheme.Topics, "topic")} to {files} in {options.Out}.");
    }
}
