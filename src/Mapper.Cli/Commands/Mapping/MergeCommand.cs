using System.CommandLine;
using Mapper.Cli.Terminal;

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

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new MergeOptions(given.GetRequiredValue(shards), given.GetRequiredValue(store))
        {
            Entities = collections.ReadEntities(given),
            Columns = given.GetValue(collections.Column) ?? [],
            NumberRows = given.GetValue(collections.NumberRows),
            MaxLoss = MappingOptions.ReadMaxLoss(given, maxLoss),
            AllowPartial = given.GetValue(allowPartial),
        };
        var summary = engine.Merge(options, cancellation);
        return new Closing(summary, MapText.Closing(summary, options.Store));
    }
}
