using System.Text.Json.Nodes;
using Mapper.Files;

namespace Mapper.Subjects.Audit;

/// <summary>Writes an audit's tables and makes its summary.</summary>
internal static class AuditTables
{
    private const int MostOverlapping = 100;

    public static JsonObject Write(SchemeAudit audit, LabelAgreement? labels, ResultFolder folder)
    {
        WriteProfiles(audit, folder);
        WriteOverlap(audit, folder);
        var findings = folder.Table("findings.csv", "id", "label", "finding", "evidence");
        foreach (var (topic, kind, evidence) in audit.Findings)
        {
            findings.Row(topic.Id, topic.Label, kind, evidence);
        }

        var edges = folder.Table("suspect_edges.csv", "child_id", "child", "parent_id", "parent", "misleads", "reasons", "evidence");
        foreach (var edge in audit.Suspects)
        {
            edges.Cell(edge.Child.Id).Cell(edge.Child.Label).Cell(edge.Parent.Id).Cell(edge.Parent.Label).Cell(edge.Misleads)
                .Cell(edge.Reasons.Select(reason => reason.Name)).Cell(edge.Evidence).EndRow();
        }

        // Written even without Works, so that an earlier run's table does not pass for this one's.
        var agreement = folder.Table("label_agreement.csv", "field", "works", "direct", "rolled_up");
        foreach (var row in labels?.Fields ?? [])
        {
            agreement.Cell(row.Field).Cell(row.Works).Cell(row.Direct).Cell(row.RolledUp).EndRow();
        }

        return Summary(audit, labels);
    }

    private static void WriteProfiles(SchemeAudit audit, ResultFolder folder)
    {
        var table = folder.Table("concepts.csv", "id", "label", "root_count", "roots", "paths", "convergence", "deviation", "balance", "related_roots");
        foreach (var profile in audit.BelowRoots)
        {
            table.Cell(profile.Topic.Id).Cell(profile.Topic.Label).Cell(profile.Roots.Count).Cell(profile.Roots.Select(root => InList(root.Id)))
                .Cell(profile.Paths.Select(from => $"{InList(from.Root.Id)}={from.Count:0}")).Cell(profile.Convergence).Cell(profile.Deviation).Cell(profile.Balance)
                .Cell(profile.Roots.Count < 2 ? "" : profile.RootsAreRelated switch { true => "yes", false => "no", null => "unknown" }).EndRow();
        }

        static string InList(string id) => id.Replace(' ', '_');
    }

    private static void WriteOverlap(SchemeAudit audit, ResultFolder folder)
    {
        var roots = audit.LargestRoots(MostOverlapping);
        var (shared, table) = (audit.Overlap(roots), folder.Table("overlap.csv", "root", "other_root", "concepts"));
        for (var row = 0; row < roots.Count; row++)
        {
            foreach (var column in Enumerable.Range(row, roots.Count - row).Where(column => shared[row, column] > 0))
            {
                table.Cell(roots[row].Label).Cell(roots[column].Label).Cell(shared[row, column]).EndRow();
            }
        }
    }

    private static JsonObject Summary(SchemeAudit audit, LabelAgreement? labels)
    {
        var counts = audit.RootCounts().ToDictionary();
        var found = audit.Findings.CountBy(finding => finding.Kind).ToDictionary();
        var summary = new JsonObject
        {
            ["scheme"] = audit.Scheme.Name,
            ["counts"] = new JsonObject
            {
                ["concepts"] = audit.Scheme.Topics.Count,
                ["roots"] = audit.Scheme.Roots.Count,
                ["edges"] = audit.Scheme.Topics.Sum(topic => topic.Parents.Count),
                ["suspect_edges"] = audit.Suspects.Count,
            },
            ["root_ancestors"] = Of(Enumerable.Range(0, counts.Keys.DefaultIfEmpty().Max() + 1).Select(roots => ($"{roots}", (JsonNode)counts.GetValueOrDefault(roots)))),
            ["convergence"] = Of(audit.ConvergenceCounts().Select(row =>
                ($"{row.Depth}", (JsonNode)new JsonObject { ["concepts"] = row.Topics, ["related"] = row.Related, ["unknown"] = row.Unknown }))),
            ["findings"] = Of(Checks.Kinds.Select(kind => (kind.Kind, (JsonNode)found.GetValueOrDefault(kind.Kind)))),
        };
        if (labels?.Total is { } total)
        {
            summary["labels"] = new JsonObject { ["works_read"] = labels.WorksRead, ["works"] = total.Works, ["direct"] = total.Direct, ["rolled_up"] = total.RolledUp };
        }

        return summary;

        static JsonObject Of(IEnumerable<(string Key, JsonNode Value)> members) => new(members.Select(member => KeyValuePair.Create(member.Key, (JsonNode?)member.Value)));
    }
}
