using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Mapping;

internal sealed class MapCommand : JobCommand
{
    private readonly Option<string> source = new("--source") { Description = "The records to look up, such as a Meta dump.", HelpName = "META", Required = true };
    private readonly Option<string> target = new("--target") { Description = "Where to look them up, such as an OpenAlex snapshot. [default: what the store holds]", HelpName = "OPENALEX" };
    private readonly CollectionOptions collections = new();
    private readonly Option<string> output = OutOption();
    private readonly Option<string> store = MappingOptions.Store("The store, which makes the next run incremental. [default: DIR/mapper.db]", required: false);
    private readonly Option<string> match = new Option<string>("--match") { Description = "Which tiers of PIDs may find targets. [default: fallback]" }.AcceptOnlyFromAmong("fallback", "paper", "all");
    private readonly Option<string> rules = new("--rules") { Description = "A rule file in place of the built-in preprint prefixes and other lists.", HelpName = "FILE" };
    private readonly Option<string> decisions = MappingOptions.Decisions();
    private readonly Option<string> maxLoss = MappingOptions.MaxLoss();
    private readonly Option<int> maxSharing = new("--max-sharing")
    {
        Description = "A PID that more records carry on each side is a placeholder, and counts as absent.",
        HelpName = "N",
        DefaultValueFactory = _ => 100,
    };

    private readonly Option<bool> linkUnmapped = new("--link-unmapped") { Description = "Propose targets for unmapped records by their metadata, in proposals.csv." };
    private readonly Option<string> metrics = new(ExitMetrics.OptionName) { Description = "Write counts and timings for Prometheus, even if the run fails.", HelpName = "FILE" };
    private readonly Option<bool> allowPartial = MappingOptions.AllowPartial();
    private readonly Option<bool> rebuild = MappingOptions.Rebuild();
    private readonly Option<bool> noTables = new("--no-tables") { Description = "Write only the store, changes.csv, the summary and the report. Stale tables are removed." };
    private readonly Option<string> sourceName = new("--source-name")
    {
        Description = "Which of the store's sources this is. [default: the one with this --out or this --source, or else a new one]",
        HelpName = "NAME",
    };

    private readonly Option<bool> reverse = new("--reverse") { Description = "Allow OpenAlex as the source with Meta as the target." };

    public MapCommand()
        : base("map", "Map one collection to another by identifier. Run it again each night.", "mapper map --source fixtures/meta.csv --target fixtures/openalex --out out") =>
        Takes(
            source, target, output, store, collections.Entities, collections.Column, collections.NumberRows,
            match, rules, decisions, maxLoss, maxSharing, metrics, linkUnmapped, allowPartial, rebuild, noTables, sourceName, reverse);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new MapOptions(given.GetRequiredValue(source), given.GetValue(target), given.GetRequiredValue(output))
        {
            Store = given.GetValue(store),
            Entities = collections.ReadEntities(given),
            Columns = given.GetValue(collections.Column) ?? [],
            NumberRows = given.GetValue(collections.NumberRows),
            MaxLoss = MappingOptions.ReadMaxLoss(given, maxLoss),
            AllowPartial = given.GetValue(allowPartial),
            Match = Enum.Parse<MatchPolicy>(given.GetValue(match) ?? "fallback", ignoreCase: true),
            MaxSharing = given.GetValue(maxSharing),
            Rules = given.GetValue(rules),
            Decisions = given.GetValue(decisions),
            LinkUnmapped = given.GetValue(linkUnmapped),
            Rebuild = given.GetValue(rebuild),
            NoTables = given.GetValue(noTables),
            SourceName = given.GetValue(sourceName),
            Reverse = given.GetValue(reverse),
        };
        var summary = engine.Map(options, cancellation);
        return new Closing(summary, MapText.Closing(summary, options.Out));
    }
}
