using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Mapping;

internal sealed class IndexCommand : JobCommand
{
    private readonly Argument<string> target = new("OPENALEX") { Description = "The target collection." };
    private readonly Option<string> store = MappingOptions.Store("The store to make or update.");
    private readonly Option<string> shard = new("--shard") { Description = "Read only this share of the files, into a store of its own for merge.", HelpName = "i/n" };
    private readonly CollectionOptions collections = new();
    private readonly Option<string> maxLoss = MappingOptions.MaxLoss();
    private readonly Option<bool> allowPartial = MappingOptions.AllowPartial();
    private readonly Option<bool> rebuild = MappingOptions.Rebuild();

    public IndexCommand()
        : base("index", "Put a target collection into a store, so that map needs no --target.", "mapper index fixtures/openalex --store out/mapper.db") =>
        Takes(target, store, shard, collections.Entities, collections.Column, collections.NumberRows, maxLoss, allowPartial, rebuild);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new IndexOptions(given.GetRequiredValue(target), given.GetRequiredValue(store))
        {
            Shard = given.GetValue(shard),
            Entities = collections.ReadEntities(given),
            Columns = given.GetValue(collections.Column) ?? [],
            NumberRows = given.GetValue(collections.NumberRows),
            MaxLoss = MappingOptions.ReadMaxLoss(given, maxLoss),
            AllowPartial = given.GetValue(allowPartial),
            Rebuild = given.GetValue(rebuild),
        };
        var summary = engine.Index(options, cancellation);
        return new Closing(summary, MapText.Closing(summary, options.Store));
    }
}
