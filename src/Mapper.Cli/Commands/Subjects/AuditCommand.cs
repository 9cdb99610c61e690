using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Subjects.Audit;
using Mapper.Subjects.Reports;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Formats;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class AuditCommand : JobCommand
{
    private readonly Argument<string> source = new("SCHEME") { Description = "OpenAlex concepts or topics, CSO or SKOS." };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> works = new("--works") { Description = "Works whose top-level labels are checked against their journals' names.", HelpName = "OPENALEX" };
    private readonly Option<bool> partial = Mapping.MappingOptions.AllowPartial();
    private readonly Option<string[]> draw = new("--draw") { Description = "A topic, by label or id, whose paths the report draws. May be repeated.", HelpName = "TOPIC" };
    private readonly Option<string> groups = new("--groups") { Description = "A rule file that says which roots are related.", HelpName = "FILE" };
    private readonly Option<string> journals = JournalRulesOption();

    public AuditCommand()
        : base(
            "audit",
            "Find the faults of a scheme's hierarchy, and rank its suspect edges.",
            "mapper subjects audit fixtures/schemes/concepts.jsonl --out out/audit",
            "mapper subjects audit fixtures/schemes/concepts.jsonl --works fixtures/schemes/works.jsonl --draw \"Egg tooth\" --out out/audit") =>
        Takes(source, output, works, partial, draw, groups, journals);

    public static Option<string> JournalRulesOption() => new("--journal-rules") { Description = "A rule file that names fields from journals' names.", HelpName = "FILE" };

    protected override Closing Run(ParseResult given, Job job)
    {
        if (given.GetValue(journals) is not null && given.GetValue(works) is null)
        {
            throw MapperException.Usage("--journal-rules needs --works.");
        }

        using var folder = new ResultFolder(given.GetRequiredValue(output), job);
        var (related, fields) = (RootGroups.Load(given.GetValue(groups), job), JournalFields.Load(given.GetValue(journals), job));
        var scheme = SchemeFile.Read(given.GetRequiredValue(source), job);
        var drawn = (given.GetValue(draw) ?? [])
            .Select(name => new TopicSearch(scheme).Named(name) ?? throw MapperException.Usage($"--draw {MapperException.Quote(name)} is no topic of {scheme.Name}.")).ToList();
        var audit = new SchemeAudit(scheme, related, job);
        var reading = new ReadOptions { AllowPartial = given.GetValue(partial) };
        var labels = given.GetValue(works) is { } location ? new LabelAgreement(audit, TaggedWorks.Read(location, null, reading, job), fields, job) : null;
        var summary = AuditTables.Write(audit, labels, folder);
        folder.WriteText(AuditReport.FileName, new AuditReport(audit, labels).ToPage(drawn).Offline());
        folder.Publish(summary);

        var findings = audit.Findings.CountBy(finding => finding.Kind).Select(kind => $"  {kind.Value,8:N0}  {kind.Key}\n");
        var agreement = labels?.Total is not { } total ? ""
            : $"Of {Plural.Of(total.Works, "work")}, {Blocks.Percent(total.Direct, total.Works)} agree with their journal's field, and {Blocks.Percent(total.RolledUp, total.Works)} rolled up.\n";
        return new Closing(summary, $"""
            {Plural.Of(audit.Scheme.Topics.Count, "concept")} under {Plural.Of(audit.Scheme.Roots.Count, "root")}, with {Plural.Of(audit.Suspects.Count, "suspect edge")}.
            {string.Concat(findings)}{agreement}See {Path.Combine(folder.Location, AuditReport.FileName)}.
            """);
    }
}
