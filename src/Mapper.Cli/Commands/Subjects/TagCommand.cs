using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class TagCommand : DocumentsCommand
{
    private readonly Option<string> scheme =
        new("--scheme") { Description = "OpenAlex concepts or topics, CSO or SKOS.", HelpName = "FILE", Required = true };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> broader = new Option<string>("--broader")
    {
        Description = "Which topics above the named and implied ones to add.",
        DefaultValueFactory = _ => "parents",
    }.AcceptOnlyFromAmong("parents", "all", "none");

    private readonly Option<string> by = new Option<string>("--by")
    {
        Description = "Also roll topics up for each venue, and list similar venues.",
    }.AcceptOnlyFromAmong("venue");

    private readonly Option<string> corpus = CorpusOption("which words imply which topics");
    private readonly Option<string> rules = RulesOption("Weights for the evidence, in place of the built-in ones.");

    public TagCommand()
        : base("tag", "Give documents the topics of a scheme.",
            "mapper subjects tag fixtures/subjects/papers.jsonl --scheme fixtures/schemes/computing.csv --by venue --out out/topics") =>
        Takes([Documents, scheme, output, broader, by, corpus, rules, .. Reading.All]);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new TagOptions(given.GetRequiredValue(Documents), given.GetRequiredValue(scheme), given.GetRequiredValue(output))
        {
            Broader = Enum.Parse<BroaderTopics>(given.GetRequiredValue(broader), ignoreCase: true),
            By = given.GetValue(by) is null ? TagGrouping.None : TagGrouping.Venue,
            Corpus = given.GetValue(corpus),
            Rules = given.GetValue(rules),
            Columns = Reading.Columns(given),
            AllowPartial = Reading.AllowPartial(given),
        };
        return Close(engine.Tag(options, cancellation), "topic", "topics");
    }
}
