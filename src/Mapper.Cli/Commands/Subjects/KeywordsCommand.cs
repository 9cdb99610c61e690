using System.CommandLine;
using Mapper.Cli.Terminal;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class KeywordsCommand : DocumentsCommand
{
    private readonly Option<string> output = OutOption();
    private readonly Option<int> top = TopOption("The most keywords for one document.", new FindKeywordsOptions("", "").Top);
    private readonly Option<string> corpus = CorpusOption("the rarity of words");
    private readonly Option<string> rules = RulesOption("Weights for ranking phrases, in place of the built-in ones.");

    public KeywordsCommand()
        : base("keywords", "Pick each document's key phrases.", "mapper subjects keywords fixtures/subjects/papers.jsonl --out out/keywords") =>
        Takes([Documents, output, top, corpus, rules, .. Reading.All]);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new FindKeywordsOptions(given.GetRequiredValue(Documents), given.GetRequiredValue(output))
        {
            Top = given.GetValue(top),
            Corpus = given.GetValue(corpus),
            Rules = given.GetValue(rules),
            Columns = Reading.Columns(given),
            AllowPartial = Reading.AllowPartial(given),
        };
        return Close(engine.FindKeywords(options, cancellation), "keyword", "keywords");
    }
}
