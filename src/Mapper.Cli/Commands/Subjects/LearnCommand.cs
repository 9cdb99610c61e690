using System.CommandLine;
using System.Text.Json.Nodes;
using Mapper.Cli.Terminal;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Learning;
using Mapper.Subjects.Learning.Klink;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Revisions;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class LearnCommand : JobCommand
{
    private readonly Argument<string> source = new("DOCS") { Description = "OpenAlex Works, or any collection with keywords." };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> method = new("--method") { Description = "How to infer relations.", DefaultValueFactory = _ => LearningMethod.Names[0] };
    private readonly Option<TagSource?> from = new("--from") { Description = "Which subjects of OpenAlex Works to use. [default: concepts]", HelpName = "concepts|keywords" };
    private readonly Option<int?> least = new("--min-documents") { Description = "A term on fewer documents is no topic. [default: 1% of them, from 3 to 10]", HelpName = "N" };
    private readonly Option<double?> threshold = new("--threshold") { Description = "The least score of a relation, from 0 to 1. [default: the method's]", HelpName = "SCORE" };
    private readonly Option<string[]> seeds = new("--under") { Description = "Keep only the branch under this term. May be repeated.", HelpName = "TERM" };
    private readonly Option<string> relations = new("--relations") { Description = "A table of relations that hold, or do not, whatever the documents say.", HelpName = "FILE" };
    private readonly Option<string> decisions = new("--decisions") { Description = "Reviewers' decisions on a scheme, taken as fixed too.", HelpName = "FILE" };
    private readonly Option<string> rules = new("--rules") { Description = "A rule file with Klink-2's thresholds and generic terms.", HelpName = "FILE" };
    private readonly Option<int> size = new("--sample") { Description = "The most documents to learn from.", HelpName = "N", DefaultValueFactory = _ => CorpusSample.DefaultSize };
    private readonly ReadingOptions reading = new("keywords");

    public LearnCommand()
        : base(
            "learn",
            "Build a hierarchy from the keywords or concepts of documents.",
            "mapper subjects learn fixtures/schemes/papers.jsonl --out out/learnt",
            "mapper subjects learn fixtures/schemes/papers.jsonl --method klink --under \"semantic web\" --out out/learnt") =>
        Takes([source, output, method.AcceptOnlyFromAmong([.. LearningMethod.Names]), from, least, threshold, seeds, relations, decisions, rules, size, .. reading.All]);

    protected override Closing Run(ParseResult given, Job job)
    {
        if (given.GetValue(least) < 1 || given.GetValue(size) < 1 || given.GetValue(threshold) is not (null or (>= 0 and <= 1)))
        {
            throw MapperException.Usage("--min-documents and --sample should be at least 1, and --threshold between 0 and 1.");
        }

        if (given.GetValue(rules) is not null && given.GetValue(method) != "klink")
        {
            throw MapperException.Usage("--rules needs --method klink.");
        }

        using var folder = new ResultFolder(given.GetRequiredValue(output), job);
        var chosen = LearningMethod.Named(given.GetRequiredValue(method), KlinkRules.Load(given.GetValue(rules), job));
        var revision = SchemeDecisions.Load(given.GetValue(decisions));
        if (given.GetValue(relations) is { } table)
        {
            revision.Read(table, job);
        }

        var (location, options) = (given.GetRequiredValue(source), reading.Read(given));
        var sample = CorpusSample.Of(location, TaggedWorks.Read(location, given.GetValue(from), options, job), given.GetValue(size), job);
        options.CheckColumnsWereFound();
        var corpus = sample.Build();
        var task = new LearningTask(given.GetValue(least) ?? LearningTask.UsualLeastPapers(corpus), given.GetValue(threshold), new FixedRelations(corpus, revision));
        var counts = new LearntScheme(chosen, task, given.GetValue(seeds) ?? [], job).Write(folder);
        if ((int)counts["topics"]! == 0 && task.LeastPapers > 1)
        {
            job.Warn($"No topic was learnt. Give more documents, or a --min-documents under {task.LeastPapers}.");
        }

        var summary = new JsonObject
        {
            ["method"] = given.GetValue(method),
            ["min_documents"] = task.LeastPapers,
            ["documents"] = new JsonObject { ["read"] = sample.Read, ["without_subjects"] = sample.Untagged, ["used"] = corpus.Papers.Count },
            ["counts"] = counts,
        };
        folder.Publish(summary);
        return new Closing(summary, $"""
            From {corpus.Papers.Count:N0} of {Plural.Of(sample.Read, "document")}: {Plural.Of((int)counts["topics"]!, "topic")}, each on at least {task.LeastPapers}.
            Relations: {(int)counts["broader"]!:N0} broader, {(int)counts["equivalent"]!:N0} equivalent, {(int)counts["contributes_to"]!:N0} contributes to.
            See {Path.Combine(folder.Location, "relations.csv")}.
            """);
    }
}
