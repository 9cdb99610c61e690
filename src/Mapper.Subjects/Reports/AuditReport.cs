using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Subjects.Audit;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Reports;

/// <summary>The page that sums up the audit of a scheme.</summary>
internal sealed class AuditReport(SchemeAudit audit, LabelAgreement? labels)
{
    public const string FileName = "report.html";
    public const int ShownRows = 15;

    private const int ShownEdges = 25;
    private const int DrawnEdges = 6;

    private readonly HashSet<(Topic Child, Topic Parent)> suspects = [.. audit.Suspects.Select(edge => (edge.Child, edge.Parent))];

    public static Cell Share(long part, long whole) => Cell.Number(Blocks.Percent(part, whole));

    public static string Name(Topic topic) => Blocks.Shorten(topic.Label, 80);

    /// <param name="drawn">Topics whose paths the user asked to see.</param>
    public Page ToPage(IReadOnlyList<Topic> drawn)
    {
        List<(string, string)> menu = [("#edges", "Suspect edges"), ("#structure", "Structure"), ("#findings", "Findings")];
        List<Html> body = [Figures(), Edges(drawn), AuditStructure.Of(audit), Findings()];
        if (labels is not null)
        {
            menu.Add(("#labels", "Labels"));
            body.Add(Agreement(labels));
        }

        return new Page($"Audit of {audit.Scheme.Name}", Html.Join(body))
        {
            Lead = $"How the scheme's concepts hang beneath its roots, and which of its edges mislead most. Equivalents count as one concept.",
            Menu = menu,
        };
    }

    private static Html Agreement(LabelAgreement labels)
    {
        var lead = $"Of {Plural.Of(labels.WorksRead, "work")}, those in a journal that is named for one field. "
            + "The direct label is a work's best-scoring root; the rolled-up one adds each concept's score to its roots.";
        var rows = labels.Fields.Where(row => row.Works > 0);
        var table = Table.Of(["Field", "Works", "Direct", "Share", "Rolled up", "Share"], rows, Row, Row(labels.Total));
        return Blocks.Section("labels", "Labels against journal names", lead, Blocks.Card("Agreement", "", table));

        static Cell[] Row(FieldAgreement row) =>
            [row.Field, row.Works, row.Direct, Share(row.Direct, row.Works), row.RolledUp, Share(row.RolledUp, row.Works)];
    }

    private Html Figures()
    {
        var all = audit.BelowRoots.Count();
        var several = audit.BelowRoots.Count(profile => profile.Roots.Count > 1);
        var unrelated = audit.BelowRoots.Count(profile => profile.RootsAreRelated == false);
        var unrelatedTone = unrelated > 0 ? Tone.Warning : Tone.Plain;
        return Blocks.Figures(
            new Figure("Concepts", $"{audit.Scheme.Topics.Count:N0}", $"under {Plural.Of(audit.Scheme.Roots.Count, "root")}"),
            new Figure("Under several roots", Blocks.Percent(several, all), Plural.Of(several, "concept")),
            new Figure("Under unrelated roots", Blocks.Percent(unrelated, all), Plural.Of(unrelated, "concept"), unrelatedTone),
            new Figure("Suspect edges", $"{audit.Suspects.Count:N0}", $"of {audit.Edges:N0}", suspects.Count > 0 ? Tone.Warning : Tone.Good));
    }

    private Html Edges(IReadOnlyList<Topic> drawn)
    {
        const string Lead = "An edge misleads each concept that lies under a root, or under the parent, through it alone. "
            + "These are leads for a reviewer, not verdicts. All are in suspect_edges.csv.";
        var table = Table.Of(
            ["Parent", "Child", "Misleads", "Why"],
            audit.Suspects.Take(ShownEdges),
            edge => [Name(edge.Parent), Name(edge.Child), edge.Misleads, Blocks.Shorten(edge.Evidence, 400)]);
        var topics = drawn.Union(audit.Suspects.Take(DrawnEdges).Select(edge => edge.Child));
        return Blocks.Section("edges", "Suspect edges", Lead, Blocks.Card("Those that mislead most", "", table), Html.Each(topics, Paths));
    }

    private Html Paths(Topic topic)
    {
        var counts = audit[topic].Paths.Select(from => $"{from.Count:N0} from {Name(from.Root)}").DefaultIfEmpty("none");
        var drawing = new TopicDrawing(audit.Scheme, topic) { IsSuspect = (child, parent) => suspects.Contains((child, parent)) };
        return Blocks.Card($"Paths to {Name(topic)}", $"Paths: {Checks.Name(counts)}. Dashed edges are suspect.", drawing.OfPaths());
    }

    private Html Findings()
    {
        var byKind = audit.Findings.ToLookup(finding => finding.Kind);
        var lead = audit.Findings.Count == 0 ? "None." : $"The first {ShownRows} of each kind. All are in findings.csv.";
        return Blocks.Section("findings", "Findings", lead, Html.Each(Checks.Kinds.Where(kind => byKind.Contains(kind.Name)), OfKind));

        Html OfKind(FindingKind kind)
        {
            var found = byKind[kind.Name];
            var table = Table.Of(["Concept", "Evidence"], found.Take(ShownRows), row => [Name(row.Topic), Blocks.Shorten(row.Evidence, 400)]);
            return Blocks.Folded($"{Blocks.Tag($"{found.Count():N0}")} <b>{kind.Name.Replace('_', ' ')}</b>: {kind.Meaning}", table);
        }
    }
}
