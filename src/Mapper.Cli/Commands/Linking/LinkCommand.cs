using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;
using Mapper.Linking;

namespace Mapper.Cli.Commands.Linking;

internal sealed class LinkCommand : JobCommand
{
    private readonly Option<string> source = new("--source") { Description = "The collection whose records are looked for.", HelpName = "COLLECTION", Required = true };
    private readonly Option<string> target = new("--target") { Description = "The collection to look in; the larger of the two.", HelpName = "COLLECTION", Required = true };
    private readonly Option<string> output = OutOption();
    private readonly Option<bool> oneToOne = new("--one-to-one") { Description = "Give each record at most one link, for collections that have no duplicates." };
    private readonly LinkingOptions linking = new();

    public LinkCommand()
        : base(
            "link",
            "Link the records of two collections by title, authors, year, venue, volume and pages.",
            "mapper link --source fixtures/linking/reading-list.bib --target fixtures/linking/catalogue.csv --out out/links") =>
        Takes([source, target, output, oneToOne, .. linking.All]);

    protected override Closing Run(ParseResult given, Job job)
    {
        var run = new LinkRun(given.GetRequiredValue(source), given.GetRequiredValue(target), given.GetRequiredValue(output))
        {
            OneToOne = given.GetValue(oneToOne),
            Rules = given.GetValue(linking.Rules),
            Reading = linking.Reading(given),
        };
        var summary = run.Run(job);
        long Count(string name) => (long)summary["counts"]![name]!;
        return new Closing(summary, $"""
            Linked {Count("linked_sources"):N0} of {Plural.Of(Count("source_records"), "source record")} among {Plural.Of(Count("target_records"), "target record")}.
            {Count("links"),10:N0}  in {Path.Combine(run.Out, "links.csv")}
            {Count("doubtful"),10:N0}  in {Path.Combine(run.Out, "doubtful.csv")}, for review
            """);
    }
}
