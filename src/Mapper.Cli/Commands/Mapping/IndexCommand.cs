using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;
using Mapper.Nightly;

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

    protected override Closing Run(ParseResult given, Job job)
    {
        var (location, path) = (given.GetRequiredValue(target), given.GetRequiredValue(store));
        var policy = new ReadingPolicy { AllowPartial = given.GetValue(allowPartial), Rebuild = given.GetValue(rebuild) };
        if (given.GetValue(shard) is { } share)
        {
            var read = IndexRun.OneShard(location, path, Shard.Parse(share), policy, job, collections.Reading(given));
            return new Closing(read, $"Shard {read["shard"]} is in {path}, with {read["files"]} of the files.");
        }

        var summary = IndexRun.Whole(location, path, policy, job, collections.Reading(given), MappingOptions.ReadMaxLoss(given, maxLoss));
        return new Closing(summary, $"{path} holds {MapText.Collection(summary["target"]!)}.");
    }
}
