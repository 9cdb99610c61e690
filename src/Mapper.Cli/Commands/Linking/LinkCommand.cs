using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Linking;

internal sealed class LinkCommand : JobCommand
{
    private readonly Option<string> source = new("--source")
    {
        Description = "The collection whose records are looked for.",
        HelpName = "COLLECTION",
        Required = true,
    };
    private readonly Option<string> target = new("--target")
    {
        Description = "The collection to look in; the larger of the two.",
        HelpName = "COLLECTION",
        Required = true,
    };
    private readonly Option<string> output = OutOption();
    private readonly Option<bool> oneToOne = new("--one-to-one")
    {
        Description = "Give each record at most one link, for collections that have no duplicates.",
    };
    private readonly LinkingOptions linking = new();

    public LinkCommand()
        : base(
            "link",
            "Link the records of two collections by title, authors, year, venue, volume and pages.",
            "mapper link --source fixtures/linking/reading-list.bib --target fixtures/linking/catalogue.csv --out out/links") =>
        Takes([source, target, output, oneToOne, .. linking.All]);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new LinkOptions(given.GetRequiredValue(source), given.GetRequiredValue(target), given.GetRequiredValue(output))
        {
            OneToOne = given.GetValue(oneToOne),
            Rules = given.GetValue(linking.Rules),
            Columns = linking.Reading.Columns(given),
            AllowPartial = linking.Reading.AllowPartial(given),
        };
        var summary = engine.Link(options, cancellation);
        var sources = Plural.Of(summary.SourceRecords, "source record");
        return new Closing(summary, $"""
            Linked {summary.LinkedSources:N0} of {sources} among {Plural.Of(summary.TargetRecords, "target record")}.
            {summary.Links,10:N0}  in {Path.Combine(options.Out, "links.csv")}
            {summary.Doubtful,10:N0}  in {Path.Combine(options.Out, "doubtful.csv")}, for review
            """);
    }
}
