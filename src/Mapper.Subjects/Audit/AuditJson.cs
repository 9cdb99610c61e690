using System.Text.Json.Nodes;

namespace Mapper.Subjects.Audit;

/// <summary>An audit as <c>summary.json</c> gives it.</summary>
internal static class AuditJson
{
    public static JsonObject Of(SchemeAudit audit, LabelAgreement? labels)
    {
        var json = new JsonObject
        {
            ["scheme"] = audit.Scheme.Name,
            ["counts"] = new JsonObject
            {
                ["concepts"] = audit.Scheme.Topics.Count,
                ["roots"] = audit.Scheme.Roots.Count,
                ["edges"] = audit.Edges,
                ["suspect_edges"] = audit.Suspects.Count,
            },
            ["root_ancestors"] = RootAncestors(audit),
            ["convergence"] = Convergence(audit),
            ["findings"] = Findings(audit),
        };
        if (labels?.Total is { } total)
        {
            json["labels"] = new JsonObject
            {
                ["works_read"] = labels.WorksRead,
                ["works"] = total.Works,
                ["direct"] = total.Direct,
                ["rolled_up"] = total.RolledUp,
            };
        }

        return json;
    }

    /// <summary>Every number of roots up to the greatest, even one that no topic has.</summary>
    private static JsonObject RootAncestors(SchemeAudit audit)
    {
        var topics = audit.RootCounts().ToDictionary(row => row.Roots, row => row.Topics);
        var most = topics.Keys.DefaultIfEmpty().Max();
        var json = new JsonObject();
        for (var roots = 0; roots <= most; roots++)
        {
            json[$"{roots}"] = topics.GetValueOrDefault(roots);
        }

        return json;
    }

    private static JsonObject Convergence(SchemeAudit audit)
    {
        var json = new JsonObject();
        foreach (var row in audit.ConvergenceCounts())
        {
            json[$"{row.Depth}"] = new JsonObject { ["concepts"] = row.Topics, ["related"] = row.Related, ["unknown"] = row.Unknown };
        }

        return json;
    }

    private static JsonObject Findings(SchemeAudit audit)
    {
        var json = new JsonObject();
        foreach (var kind in Checks.Kinds)
        {
            json[kind.Name] = audit.Findings.Count(finding => finding.Kind == kind.Name);
        }

        return json;
    }
}
