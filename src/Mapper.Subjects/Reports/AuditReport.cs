using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Subjects.Audit;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Reports;

/// <summary>The page that sums up the audit of a scheme.</summary>
internal sealed class AuditReport(SchemeAudit audit, LabelAgreement? labels)
{
    public const string FileName = "report.html";

    private const int ShownEdges = 25;
    private const int DrawnEdges = 6;
    private const int ShownRoots = 20;
    private const int ShownRows = 15;

    private readonly HashSet<(Topic, Topic)> suspects = [.. audit.Suspects.Select(edge => (edge.Child, edge.Parent))];
    private readonly int belowRoots = audit.BelowRoots.Count();

    /// <param name="drawn">Topics whose paths the user asked to see.</param>
    public Page ToPage(IReadOnlyList<Topic> drawn) => new($"Audit of {audit.Scheme.Name}", Html.Join([Figures(), Edges(drawn), Structure(), Findings(), Labels()]))
    {
        Lead = $"How the scheme's concepts hang beneath its roots, and which of its edges mislead most. Equivalents count as one concept.",
        Menu = [("#edges", "Suspect edges"), ("#structure", "Structure"), ("#findings", "Findings"), .. labels is null ? [] : new[] { ("#labels", "Labels") }],
    };

    private static Cell Share(long part, long whole) => Cell.Number(Blocks.Percent(part, whole));

    private static string Name(Topic topic) => Blocks.Shorten(topic.Label, 80);

    private Html Figures()
    {
        var (several, unrelated) = (audit.BelowRoots.Count(profile => profile.Roots.Count > 1), audit.BelowRoots.Count(profile => profile.RootsAreRelated == false));
        return Blocks.Figures(
            new Figure("Concepts", $"{audit.Scheme.Topics.Count:N0}", $"under {Plural.Of(audit.Scheme.Roots.Count, "root")}"),
            new Figure("Under several roots", Blocks.Percent(several, belowRoots), Plural.Of(several, "concept")),
            new Figure("Under unrelated roots", Blocks.Percent(unrelated, belowRoots), Plural.Of(unrelated, "concept"), unrelated > 0 ? Tone.Warning : Tone.Plain),
            new Figure("Suspect edges", $"{audit.Suspects.Count:N0}", $"of {audit.Scheme.Topics.Sum(topic => topic.Parents.Count):N0}", suspects.Count > 0 ? Tone.Warning : Tone.Good));
    }

    private Html Edges(IReadOnlyList<Topic> drawn) => Blocks.Section(
        "edges",
        "Suspect edges",
        "An edge misleads each concept that lies under a root, or under the parent, through it alone. These are leads for a reviewer, not verdicts. All are in suspect_edges.csv.",
        Blocks.Card("Those that mislead most", "", Table.Of(["Parent", "Child", "Misleads", "Why"], audit.Suspects.Take(ShownEdges), edge =>
            [Name(edge.Parent), Name(edge.Child), edge.Misleads, Blocks.Shorten(edge.Evidence, 400)])),
        Html.Each(drawn.Union(audit.Suspects.Take(DrawnEdges).Select(edge => edge.Child)), topic => Blocks.Card(
            $"Paths to {Name(topic)}",
            $"Paths: {Checks.Name(audit[topic].Paths.Select(from => $"{from.Count:N0} from {Name(from.Root)}").DefaultIfEmpty("none"))}. Dashed edges are suspect.",
            new TopicDrawing(audit.Scheme, topic) { IsSuspect = (child, parent) => suspects.Contains((child, parent)) }.OfPaths())));

    private Html Structure()
    {
        var several = audit.BelowRoots.Where(profile => profile.Roots.Count > 1).ToLookup(profile => profile.Balance);
        var roots = audit.LargestRoots(ShownRoots);
        var shared = audit.Overlap(roots);
        var largest = roots.SelectMany((_, row) => Enumerable.Range(0, row).Select(column => shared[row, column])).DefaultIfEmpty().Max();
        Cell Overlap(int row, int column) => row == column ? new Cell($"<b>{shared[row, row]:N0}</b>", "number") : Cell.Heat(shared[row, column], largest);
        return Blocks.Section(
            "structure",
            "Structure",
            "",
            Blocks.Columns(
                Blocks.Card("Root ancestors", "Concepts below the roots, by how many roots they lie under.", Table.Of(
                    ["Roots", "Concepts", "Share"], audit.RootCounts().Take(ShownRows), row => [row.Roots, row.Topics, Share(row.Topics, belowRoots)])),
                Blocks.Card(
                    "Convergence and balance",
                    "Concepts under several roots, by the length of the tail that all their paths share, and by how evenly those paths come from the roots.",
                    Table.Of(["Depth of convergence", "Concepts", "With related roots"], audit.ConvergenceCounts().Take(ShownRows), row =>
                        [row.Depth, row.Topics, Share(row.Related, row.Topics - row.Unknown)]),
                    Table.Of(["Path counts", "Concepts", "With related roots"], [TopicProfile.Balanced, TopicProfile.SlightlyImbalanced, TopicProfile.Imbalanced], (string balance) =>
                    [
                        balance.Replace('_', ' '), several[balance].Count(),
                        Share(several[balance].Count(profile => profile.RootsAreRelated == true), several[balance].Count(profile => profile.RootsAreRelated is not null)),
                    ]))),
            Blocks.Card("Overlap of disciplines", "The concepts under both of two roots. The diagonal has all under the one.", Table.Of(
                ["Root", .. roots.Select((_, column) => $"{column + 1}")],
                roots.Select((root, row) => (Cell[])[$"{row + 1}\u00A0{Name(root)}", .. roots.Select((_, column) => Overlap(row, column))]))));
    }

    private Html Findings()
    {
        var byKind = audit.Findings.ToLookup(finding => finding.Kind);
        return Blocks.Section("findings", "Findings", audit.Findings.Count == 0 ? "None." : $"The first {ShownRows} of each kind. All are in findings.csv.", Html.Each(
            Checks.Kinds.Where(kind => byKind.Contains(kind.Kind)),
            kind => Blocks.Folded(
                $"{Blocks.Tag($"{byKind[kind.Kind].Count():N0}")} <b>{kind.Kind.Replace('_', ' ')}</b>: {kind.Meaning}",
                Table.Of(["Concept", "Evidence"], byKind[kind.Kind].Take(ShownRows), finding => [Name(finding.Topic), Blocks.Shorten(finding.Evidence, 400)]))));
    }

    private Html Labels() => labels is null ? Html.Empty : Blocks.Section(
        "labels",
        "Labels against journal names",
        $"Of {Plural.Of(labels.WorksRead, "work")}, those in a journal that is named for one field. The direct label is a work's best-scoring root; the rolled-up one adds each concept's score to its roots.",
        Blocks.Card("Agreement", "", Table.Of(["Field", "Works", "Direct", "Share", "Rolled up", "Share"], labels.Fields.Where(row => row.Works > 0), Agreement, Agreement(labels.Total))));

    private static Cell[] Agreement(FieldAgreement row) => [row.Field, row.Works, row.Direct, Share(row.Direct, row.Works), row.RolledUp, Share(row.RolledUp, row.Works)];
}
