using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;
using Mapper.Nightly;

namespace Mapper.Cli.Commands.Mapping;

internal sealed class MergeCommand : JobCommand
{
    private readonly Argument<string[]> shards = new("SHARD") { Description = "The store of each 'index --shard'.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> store = MappingOptions.Store("The store to make or update.");
    private readonly CollectionOptions collections = new();
    private readonly Option<string> maxLoss = MappingOptions.MaxLoss();
    private readonly Option<bool> allowPartial = MappingOptions.AllowPartial();

    public MergeCommand()
        : base("merge", "Join the shards of an index into one store.", "mapper merge out/shard-1.db out/shard-2.db --store out/mapper.db") =>
        Takes(shards, store, collections.Entities, collections.Column, collections.NumberRows, maxLoss, allowPartial);

    protected override Closing Run(ParseResult given, Job job)
    {
        var summary = IndexRun.Merge(given.GetRequiredValue(shards), given.GetRequiredValue(store), new ReadingPolicy { AllowPartial = given.GetValue(allowPartial) }, job, collections.Reading(given), MappingOptions.ReadMaxLoss(given, maxLoss));
        return new Closing(summary, $"{given.GetValue(store)} holds {MapText.Collection(summary["target"]!)}.");
    }
}
