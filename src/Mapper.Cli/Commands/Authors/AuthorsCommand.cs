using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Authors;

internal sealed class AuthorsCommand : JobCommand
{
    private readonly ClusteringOptions clustering = new();
    private readonly Option<string> output = new("--out") { Description = "The folder for the results. (REQUIRED)", HelpName = "DIR" };
    private readonly Option<string> previous = ClusteringOptions.PreviousOption();

    private readonly Option<string> decisions = new("--decisions")
    {
        Description = "Reviewers' decisions on doubtful pairs. [default: decisions.db in DIR]",
        HelpName = "FILE",
    };

    private readonly Option<string> addTo = new("--add-to")
    {
        Description = "An earlier result that the mentions join, in place of --out.",
        HelpName = "DIR",
    };

    private readonly Option<string> shard = new("--shard")
    {
        Description = "Cluster one share of the blocks, for `authors merge` to put together.",
        HelpName = "i/n",
    };

    public AuthorsCommand()
        : base(
            "authors",
            "Decide which mentions of a name are the same person.",
            "mapper authors fixtures/authors/mentions.csv --out out/authors",
            "mapper authors fixtures/authors/mentions.csv --rules paper-precision --name \"Wei Wang\" --out out/wei-wang")
    {
        // The parser would demand a required argument of the subcommands too.
        clustering.Input.Arity = ArgumentArity.ZeroOrMore;
        Takes([output, addTo, .. clustering.All, decisions, previous, shard]);
        Add(new ExplainCommand());
        Add(new EvaluateCommand());
        Add(new AuditAuthorsCommand());
        Add(new LinkAuthorsCommand());
        Add(new MergeCommand());
        Add(new FitCommand());
        Add(new RulesCommand());
    }

    public static Closing Close(AuthorsSummary summary, string folder)
    {
        var counts = $"Mentions: {summary.Mentions:N0}. Blocks: {summary.Blocks:N0}. Authors: {summary.Clusters:N0}. "
            + $"Doubtful pairs: {summary.DoubtfulPairs:N0}.\n";
        var changes = summary.Changes is { } changed
            ? $"Since the earlier result: {changed.Merges} merged, {changed.Splits} split, {changed.NewIds} new, {changed.Vanished} vanished.\n"
            : "";
        return new Closing(summary, $"{counts}{changes}Results are in {folder}; open report.html there.");
    }

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        if (given.GetValue(clustering.Input) is not [_, ..] || (given.GetValue(addTo) ?? given.GetValue(output)) is not { } folder)
        {
            throw new UsageException("Give an INPUT and --out DIR. See 'mapper authors --help'.");
        }

        if (given.GetValue(addTo) is not null)
        {
            Option[] others = [output, decisions, previous, shard, .. clustering.Kept];
            return others.FirstOrDefault(option => given.GetResult(option) is { Implicit: false }) is { } other
                ? throw new UsageException($"--add-to changes a result in place, by the rules and options that it was made with: omit {other.Name}.")
                : Close(engine.AddAuthors(clustering.Addition(given, folder), cancellation), folder);
        }

        var input = clustering.Mentions(given);
        if (given.GetValue(shard) is not { } share)
        {
            var whole = new AuthorsOptions(input, folder) { Decisions = given.GetValue(decisions), Previous = given.GetValue(previous) };
            return Close(engine.ClusterAuthors(clustering.Apply(whole, given), cancellation), folder);
        }

        if (given.GetValue(previous) is not null)
        {
            throw new UsageException("Give --previous to `authors merge`, which names the clusters, and not to a shard.");
        }

        var options = new AuthorShardOptions(input, folder, share) { Decisions = given.GetValue(decisions) };
        var summary = engine.ClusterAuthorShard(clustering.Apply(options, given), cancellation);
        var next = $"Once all are done, run: mapper authors merge {folder} --out DIR";
        return new Closing(summary, $"Shard {summary.Shard} is in {summary.Folder}. {next}");
    }
}
