using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class LearnCommand : JobCommand
{
    private readonly Argument<string> source = new("DOCS") { Description = "OpenAlex Works, or any collection with keywords." };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> method = new Option<string>("--method")
    {
        Description = "How to infer relations.",
        DefaultValueFactory = _ => "implied",
    }.AcceptOnlyFromAmong("implied", "subsumption", "coverage", "klink");

    private readonly Option<TagSource?> from =
        new("--from") { Description = "Which subjects of OpenAlex Works to use. [default: concepts]", HelpName = "concepts|keywords" };

    private readonly Option<int?> least = new("--min-documents")
    {
        Description = "A term on fewer documents is no topic. [default: 1% of them, from 3 to 10]",
        HelpName = "N",
    };

    private readonly Option<double?> threshold =
        new("--threshold") { Description = "The least score of a relation, from 0 to 1. [default: the method's]", HelpName = "SCORE" };
    private readonly Option<string[]> seeds =
        new("--under") { Description = "Keep only the branch under this term. May be repeated.", HelpName = "TERM" };
    private readonly Option<string> relations =
        new("--relations") { Description = "A table of relations that hold, or do not, whatever the documents say.", HelpName = "FILE" };
    private readonly Option<string> decisions =
        new("--decisions") { Description = "Reviewers' decisions on a scheme, taken as fixed too.", HelpName = "FILE" };
    private readonly Option<string> rules =
        new("--rules") { Description = "A rule file with Klink-2's thresholds and generic terms.", HelpName = "FILE" };

    private readonly Option<int> size = new("--sample")
    {
        Description = "The most documents to learn from.",
        HelpName = "N",
        DefaultValueFactory = _ => new LearnSchemeOptions("", "").Sample,
    };

    private readonly ReadingOptions reading = new();

    public LearnCommand()
        : base(
            "learn",
            "Build a hierarchy from the keywords or concepts of documents.",
            "mapper subjects learn fixtures/schemes/papers.jsonl --out out/learnt",
            "mapper subjects learn fixtures/schemes/papers.jsonl --method klink --under \"semantic web\" --out out/learnt") =>
        Takes([source, output, method, from, least, threshold, seeds, relations, decisions, rules, size, .. reading.All]);

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new LearnSchemeOptions(given.GetRequiredValue(source), given.GetRequiredValue(output))
        {
            Method = Enum.Parse<HierarchyMethod>(given.GetRequiredValue(method), ignoreCase: true),
            From = given.GetValue(from),
            MinDocuments = given.GetValue(least),
            Threshold = given.GetValue(threshold),
            Under = given.GetValue(seeds) ?? [],
            Relations = given.GetValue(relations),
            Decisions = given.GetValue(decisions),
            Rules = given.GetValue(rules),
            Sample = given.GetValue(size),
            Columns = reading.Columns(given),
            AllowPartial = reading.AllowPartial(given),
        };
        var learnt = engine.LearnScheme(options, cancellation);
        var documents = $"{learnt.DocumentsUsed:N0} of {Plural.Of(learnt.Documents, "document")}";
        return new Closing(learnt, $"""
            From {documents}: {Plural.Of(learnt.Topics, "topic")}, each on at least {learnt.MinDocuments}.
            Relations: {learnt.Broader:N0} broader, {learnt.Equivalent:N0} equivalent, {learnt.ContributesTo:N0} contributes to.
            See {learnt.RelationsPath}.
            """);
    }
}
