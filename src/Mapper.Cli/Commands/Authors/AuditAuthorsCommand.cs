using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Authors;

internal sealed class AuditAuthorsCommand : JobCommand
{
    private readonly ClusteringOptions clustering = new();
    private readonly Option<string> output = OutOption();

    public AuditAuthorsCommand()
        : base("audit", "List the given author ids to merge and to split.", "mapper authors audit fixtures/authors/profiles.csv --out out/profiles") =>
        Takes([output, .. clustering.All]);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new AuthorAuditOptions(clustering.Mentions(given), given.GetRequiredValue(output));
        var summary = engine.AuditAuthors(clustering.Apply(options, given), cancellation);
        var counts = $"Profiles: {summary.Profiles:N0}. To merge: {summary.ToMerge:N0}. To split: {summary.ToSplit:N0}.";
        return new Closing(summary, $"{counts}\nSee to_merge.csv and to_split.csv in {options.Out}.");
    }
}
