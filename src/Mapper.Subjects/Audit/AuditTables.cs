using Mapper.Files;

namespace Mapper.Subjects.Audit;

/// <summary>Writes an audit's tables.</summary>
internal static class AuditTables
{
    private const int MostOverlapping = 100;

    public static void Write(SchemeAudit audit, LabelAgreement? labels, ResultFolder folder)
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
    }

    private static void WriteProfiles(SchemeAudit audit, ResultFolder folder)
    {
        var table = folder.Table(
            "concepts.csv", "id", "label", "root_count", "roots", "paths", "convergence", "deviation", "balance", "related_roots");
        foreach (var profile in audit.BelowRoots)
        {
            table.Cell(profile.Topic.Id).Cell(profile.Topic.Label)
                .Cell(profile.Roots.Count).Cell(profile.Roots.Select(root => InList(root.Id)))
                .Cell(profile.Paths.Select(from => $"{InList(from.Root.Id)}={from.Count:0}"))
                .Cell(profile.Convergence).Cell(profile.Deviation).Cell(profile.Balance).Cell(Related(profile)).EndRow();
        }

        static string InList(string id) => id.Replace(' ', '_');

        static string Related(TopicProfile profile) => profile.RootsAreRelated switch
        {
            _ when profile.Roots.Count < 2 => "",
            true => "yes",
            false => "no",
            null => "unknown",
        };
    }

    private static void WriteOverlap(SchemeAudit audit, ResultFolder folder)
    {
        var roots = audit.LargestRoots(MostOverlapping);
        var shared = audit.Overlap(roots);
        var table = folder.Table("overlap.csv", "root", "other_root", "concepts");
        for (var row = 0; row < roots.Count; row++)
        {
            foreach (var column in Enumerable.Range(row, roots.Count - row).Where(column => shared[row, column] > 0))
            {
                table.Cell(roots[row].Label).Cell(roots[column].Label).Cell(shared[row, column]).EndRow();
            }
        }
    }
}
