using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;
using Mapper.Linking.Deduplication;

namespace Mapper.Cli.Commands.Linking;

internal sealed class DedupeCommand : JobCommand
{
    private readonly Argument<string[]> inputs = new("INPUT") { Description = "Files, folders or archives, in any mix of formats.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> output = OutOption();
    private readonly LinkingOptions linking = new();

    public DedupeCommand()
        : base("dedupe", "Find duplicates by identifier and metadata, and write the collection without them.", "mapper dedupe fixtures/linking/searches --out out/dedupe") =>
        Takes([inputs, output, .. linking.All]);

    protected override Closing Run(ParseResult given, Job job)
    {
        var run = new DedupeRun(given.GetRequiredValue(inputs), given.GetRequiredValue(output))
        {
            Rules = given.GetValue(linking.Rules),
            Reading = linking.Reading(given),
        };
        var summary = run.Run(job);
        long Count(string name) => (long)summary["counts"]![name]!;
        var files = summary["deduplicated"]!.AsArray().Select(name => Path.Combine(run.Out, (string)name!));
        return new Closing(summary, $"""
            Found {Plural.Of(Count("duplicates"), "duplicate")} among {Plural.Of(Count("records"), "record")}.
            {Count("clusters"),10:N0}  kept in {string.Join(" and ", files.DefaultIfEmpty("no file"))}
            {Count("doubtful"),10:N0}  in {Path.Combine(run.Out, "doubtful.csv")}: pairs left apart, for review
            """);
    }
}
