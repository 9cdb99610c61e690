using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Authors;

internal sealed class LinkAuthorsCommand : JobCommand
{
    private readonly Argument<string> results = new("RESULTS") { Description = "The folder that `mapper map` wrote." };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> source = new("--source") { Description = "The mapping's source, if it has moved.", HelpName = "PATH" };
    private readonly Option<string> target = new("--target") { Description = "The mapping's target, if it has moved.", HelpName = "PATH" };

    private readonly Option<bool> allowPartial = new("--allow-partial")
    {
        Description = "Read a snapshot although parts that its manifest lists are absent.",
    };

    public LinkAuthorsCommand()
        : base(
            "link",
            "Link the authors of a mapping's source to those of its target, through the linked works.",
            "mapper map --source fixtures/meta.csv --target fixtures/openalex --out out/map && mapper authors link out/map --out out/agents") =>
        Takes(results, output, source, target, allowPartial);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new AuthorLinkOptions(given.GetRequiredValue(results), given.GetRequiredValue(output))
        {
            Source = given.GetValue(source),
            Target = given.GetValue(target),
            AllowPartial = given.GetValue(allowPartial),
        };
        var summary = engine.LinkAuthors(options, cancellation);
        var counts = $"Mentions on linked works: {summary.Mentions:N0}. Paired: {summary.Paired:N0}. Links: {summary.Links:N0}. "
            + $"Merge candidates: {summary.MergeCandidates:N0}.";
        return new Closing(summary, $"{counts}\nSee author_links.csv in {options.Out}.");
    }
}
