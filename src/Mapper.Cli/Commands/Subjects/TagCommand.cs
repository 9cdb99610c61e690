using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Schemes.Formats;
using Mapper.Subjects.Tagging;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class TagCommand : DocumentsCommand
{
    private readonly Option<string> scheme = new("--scheme") { Description = "OpenAlex concepts or topics, CSO or SKOS.", HelpName = "FILE", Required = true };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> broader = new Option<string>("--broader")
    {
        Description = "Which topics above the named and implied ones to add.",
        DefaultValueFactory = _ => "parents",
    }.AcceptOnlyFromAmong("parents", "all", "none");

    private readonly Option<string> by = new Option<string>("--by") { Description = "Also roll topics up for each venue, and list similar venues." }.AcceptOnlyFromAmong("venue");
    private readonly Option<string> corpus = CorpusOption("which words imply which topics");
    private readonly Option<string> rules = RulesOption("Weights for the evidence, in place of the built-in ones.");

    public TagCommand()
        : base("tag", "Give documents the topics of a scheme.",
            "mapper subjects tag fixtures/subjects/papers.jsonl --scheme fixtures/schemes/computing.csv --by venue --out out/topics") =>
        Takes([Documents, scheme, output, broader, by, corpus, rules, .. Reading.All]);

    protected override string ResultsOf => SubjectsTable;

    protected override Closing Run(ParseResult given, Job job)
    {
        using var folder = new ResultFolder(given.GetRequiredValue(output), job);
        var weights = TaggingRules.Load(given.GetValue(rules), job);
        var tagger = new Tagger(SchemeFile.Read(given.GetRequiredValue(scheme), job), weights, Enum.Parse<Broader>(given.GetRequiredValue(broader), ignoreCase: true));
        return Publish(folder, tagger.Run(ReadDocuments(given, job), ReadCorpus(given, corpus, job), byVenue: given.GetValue(by) is not null, folder, job), "topic");
    }
}
