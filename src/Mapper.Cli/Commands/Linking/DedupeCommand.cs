using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Linking;

internal sealed class DedupeCommand : JobCommand
{
    private readonly Argument<string[]> inputs = new("INPUT")
    {
        Description = "Files, folders or archives, in any mix of formats.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> output = OutOption();
    private readonly LinkingOptions linking = new();

    public DedupeCommand()
        : base(
            "dedupe",
            "Find duplicates by identifier and metadata, and write the collection without them.",
            "mapper dedupe fixtures/linking/searches --out out/dedupe") =>
        Takes([inputs, output, .. linking.All]);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new DedupeOptions(given.GetRequiredValue(inputs), given.GetRequiredValue(output))
        {
            Rules = given.GetValue(linking.Rules),
            Columns = linking.Reading.Columns(given),
            AllowPartial = linking.Reading.AllowPartial(given),
        };
        var summary = engine.Dedupe(options, cancellation);
        var files = summary.Files.Select(name => Path.Combine(options.Out, name));
        return new Closing(summary, $"""
            Found {Plural.Of(summary.Duplicates, "duplicate")} among {Plural.Of(summary.Records, "record")}.
            {summary.Clusters,10:N0}  kept in {string.Join(" and ", files.DefaultIfEmpty("no file"))}
            {summary.Doubtful,10:N0}  in {Path.Combine(options.Out, "doubtful.csv")}: pairs left apart, for review
            """);
    }
}
