using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Mapper.Authors;
using Mapper.Authors.Clustering;
using Mapper.Authors.Results;
using Mapper.Cli.Terminal;
using Mapper.Jobs;
using Mapper.Reports;
using Mapper.Storage.Decisions;

namespace Mapper.Cli.Commands.Authors;

internal sealed class AuthorsCommand : JobCommand
{
    private readonly ClusteringOptions clustering = new();
    private readonly Option<string> output = new("--out") { Description = "The folder for the results. (REQUIRED)", HelpName = "DIR" };
    private readonly Option<string> previous = ClusteringOptions.PreviousOption();
    private readonly Option<string> decisions = new("--decisions") { Description = "Reviewers' decisions on doubtful pairs. [default: decisions.db in DIR]", HelpName = "FILE" };
    private readonly Option<string> shard = new("--shard") { Description = "Cluster one share of the blocks, for `authors merge` to put together.", HelpName = "i/n" };

    public AuthorsCommand()
        : base(
            "authors",
            "Decide which mentions of a name are the same person.",
            "mapper authors fixtures/authors/mentions.csv --out out/authors",
            "mapper authors fixtures/authors/mentions.csv --rules paper-precision --name \"Wei Wang\" --out out/wei-wang")
    {
        // The parser would demand a required argument of the subcommands too.
        clustering.Input.Arity = ArgumentArity.ZeroOrOne;
        Takes([output, .. clustering.All, decisions, previous, shard]);
        foreach (var command in new Command[] { new ExplainCommand(), new EvaluateCommand(), new MergeCommand(), new FitCommand(), new RulesCommand() })
        {
            Add(command);
        }
    }

    public static Closing Close(JsonObject summary, string folder)
    {
        long Count(string name) => summary["counts"]![name]!.Deserialize<long>();
        var changes = summary["changes"] is { } changed ? $"Since the earlier result: {changed["merges"]} merged, {changed["splits"]} split, {changed["new_ids"]} new.\n" : "";
        return new Closing(
            summary,
            $"Mentions: {Count("mentions"):N0}. Blocks: {Count("blocks"):N0}. Authors: {Count("clusters"):N0}. Doubtful pairs: {Count("doubtful"):N0}.\n" +
            $"{changes}Results are in {folder}; open report.html there.");
    }

    protected override Closing Run(ParseResult given, Job job)
    {
        if (given.GetValue(clustering.Input) is null || given.GetValue(output) is not { } folder)
        {
            throw MapperException.Usage("Give an INPUT and --out DIR. See 'mapper authors --help'.");
        }

        var options = clustering.Read(given, job);
        options = options with { Pairs = ReviewedPairs.AddTo(options.Pairs, DecisionFile.ForRun(given.GetValue(decisions), DecisionFile.In(folder), job), job) };
        if (given.GetValue(shard) is not { } share)
        {
            return Close(Disambiguation.Run(options, new AuthorOutput(folder, given.GetValue(previous), AuthorsReport.Render), job), folder);
        }

        var own = given.GetValue(previous) is null ? Shard.Parse(share) : throw MapperException.Usage("Give --previous to `authors merge`, which names the clusters, and not to a shard.");
        var summary = Disambiguation.RunShard(options with { Shard = own }, folder, job);
        return new Closing(summary, $"Shard {own} is in {Shards.FolderOf(folder, own)}. Once all are done, run: mapper authors merge {folder} --out DIR");
    }
}
