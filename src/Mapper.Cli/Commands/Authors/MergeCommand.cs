using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Authors;

internal sealed class MergeCommand : JobCommand
{
    private readonly Argument<string[]> shards = new("SHARDS")
    {
        Description = "The folder that the shards were given as --out.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> output = OutOption();
    private readonly Option<string> previous = ClusteringOptions.PreviousOption();

    public MergeCommand()
        : base(
            "merge",
            "Put the shards of a run together, into the result of an unsharded run.",
            "mapper authors fixtures/authors/mentions.csv --shard 1/1 --out out/shards && mapper authors merge out/shards --out out/authors") =>
        Takes(shards, output, previous);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new AuthorMergeOptions(given.GetRequiredValue(shards), given.GetRequiredValue(output))
        {
            Previous = given.GetValue(previous),
        };
        return AuthorsCommand.Close(engine.MergeAuthorShards(options, cancellation), options.Out);
    }
}
