using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Keywords;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class KeywordsCommand : DocumentsCommand
{
    private readonly Option<string> output = OutOption();
    private readonly Option<int> top = TopOption("The most keywords for one document.", 5);
    private readonly Option<string> corpus = CorpusOption("the rarity of words");
    private readonly Option<string> rules = RulesOption("Weights for ranking phrases, in place of the built-in ones.");

    public KeywordsCommand()
        : base("keywords", "Pick each document's key phrases.", "mapper subjects keywords fixtures/subjects/papers.jsonl --out out/keywords") =>
        Takes([Documents, output, top, corpus, rules, .. Reading.All]);

    protected override string ResultsOf => SubjectsTable;

    protected override Closing Run(ParseResult given, Job job)
    {
        var most = AtLeast(1, given, top);
        using var folder = new ResultFolder(given.GetRequiredValue(output), job);
        var weights = KeywordRules.Load(given.GetValue(rules), job);
        return Publish(folder, KeywordFinder.Run(ReadDocuments(given, job), ReadCorpus(given, corpus, job), weights, most, folder, job), "keyword");
    }
}
