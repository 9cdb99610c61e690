using System.CommandLine;
using Mapper.Cli.Terminal;
using Mapper.Jobs;

namespace Mapper.Cli.Commands.Subjects;

internal sealed class AuditCommand : JobCommand
{
    private readonly Argument<string> source = new("SCHEME") { Description = "OpenAlex concepts or topics, CSO or SKOS." };
    private readonly Option<string> output = OutOption();
    private readonly Option<string> works =
        new("--works") { Description = "Works whose top-level labels are checked against their journals' names.", HelpName = "OPENALEX" };
    private readonly Option<bool> partial = Mapping.MappingOptions.AllowPartial();
    private readonly Option<string[]> draw =
        new("--draw") { Description = "A topic, by label or id, whose paths the report draws. May be repeated.", HelpName = "TOPIC" };
    private readonly Option<string> groups =
        new("--groups") { Description = "A rule file that says which roots are related.", HelpName = "FILE" };
    private readonly Option<string> journals = JournalRulesOption();

    public AuditCommand()
        : base(
            "audit",
            "Find the faults of a scheme's hierarchy, and rank its suspect edges.",
            "mapper subjects audit fixtures/schemes/concepts.jsonl --out out/audit",
            "mapper subjects audit fixtures/schemes/concepts.jsonl --works fixtures/schemes/works.jsonl --draw \"Egg tooth\" --out out/audit") =>
        Takes(source, output, works, partial, draw, groups, journals);

    public static Option<string> JournalRulesOption() =>
        new("--journal-rules") { Description = "A rule file that names fields from journals' names.", HelpName = "FILE" };

    protected override Closing Run(ParseResult given, Engine engine, CancellationToken cancellation)
    {
        var options = new AuditSchemeOptions(given.GetRequiredValue(source), given.GetRequiredValue(output))
        {
            Works = given.GetValue(works),
            AllowPartial = given.GetValue(partial),
            Draw = given.GetValue(draw) ?? [],
            Groups = given.GetValue(groups),
            JournalRules = given.GetValue(journals),
        };
        var audit = engine.AuditScheme(options, cancellation);
        List<string> lines =
        [
            $"{Plural.Of(audit.Topics, "concept")} under {Plural.Of(audit.Roots, "root")}, with {Plural.Of(audit.SuspectEdges, "suspect edge")}.",
            .. audit.Findings.Select(kind => $"  {kind.Value,8:N0}  {kind.Key}"),
        ];
        if (audit.Agreement is { } agreement)
        {
            lines.Add(agreement.ToString());
        }

        lines.Add($"See {audit.ReportPath}.");
        return new Closing(audit, string.Join('\n', lines));
    }
}
