using System.CommandLine;
using Mapper.Authors;
using Mapper.Cli.Terminal;
using Mapper.Jobs;
using Mapper.Reports;

namespace Mapper.Cli.Commands.Authors;

internal sealed class MergeCommand : JobCommand
{
    private readonly Argument<string[]> shards = new("SHARDS") { Description = "The folder that the shards were given as --out.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> previous = ClusteringOptions.PreviousOption();

    public MergeCommand()
        : base(
            "merge",
            "Put the shards of a run together, into the result of an unsharded run.",
            "mapper authors fixtures/authors/mentions.csv --shard 1/1 --out out/shards && mapper authors merge out/shards --out out/authors") =>
        Takes(shards, output, previous);

    protected override string ResultsOf => "authors";

    protected override Closing Run(ParseResult given, Job job)
    {
        var target = new AuthorOutput(given.GetRequiredValue(output), given.GetValue(previous), AuthorsReport.Render);
        return AuthorsCommand.Close(Disambiguation.Merge(given.GetRequiredValue(shards), target, job), target.Folder);
    }
}
