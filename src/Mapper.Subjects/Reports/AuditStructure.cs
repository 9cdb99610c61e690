using Mapper.Pages;
using Mapper.Subjects.Audit;

namespace Mapper.Subjects.Reports;

/// <summary>The part of an audit's report that counts how the topics hang beneath the roots.</summary>
internal static class AuditStructure
{
    private const int ShownRoots = 20;

    private static readonly string[] Balances = [TopicProfile.Balanced, TopicProfile.SlightlyImbalanced, TopicProfile.Imbalanced];

    public static Html Of(SchemeAudit audit) =>
        Blocks.Section("structure", "Structure", "", Blocks.Columns(RootAncestors(audit), Convergence(audit)), Overlap(audit));

    private static Html RootAncestors(SchemeAudit audit)
    {
        var all = audit.BelowRoots.Count();
        var rows = audit.RootCounts().Take(AuditReport.ShownRows);
        var table = Table.Of(["Roots", "Concepts", "Share"], rows, row => [row.Roots, row.Topics, AuditReport.Share(row.Topics, all)]);
        return Blocks.Card("Root ancestors", "Concepts below the roots, by how many roots they lie under.", table);
    }

    private static Html Convergence(SchemeAudit audit)
    {
        var byDepth = Table.Of(
            ["Depth of convergence", "Concepts", "With related roots"],
            audit.ConvergenceCounts().Take(AuditReport.ShownRows),
            row => [row.Depth, row.Topics, AuditReport.Share(row.Related, row.Topics - row.Unknown)]);
        return Blocks.Card(
            "Convergence and balance",
            "Concepts under several roots, by the length of the tail that all their paths share, "
                + "and by how evenly those paths come from the roots.",
            byDepth,
            Table.Of(["Path counts", "Concepts", "With related roots"], Balances.Select(BalanceRow)));

        Cell[] BalanceRow(string balance)
        {
            var profiles = audit.BelowRoots.Where(profile => profile.Roots.Count > 1 && profile.Balance == balance).ToList();
            var related = profiles.Count(profile => profile.RootsAreRelated == true);
            var known = profiles.Count(profile => profile.RootsAreRelated is not null);
            return [balance.Replace('_', ' '), profiles.Count, AuditReport.Share(related, known)];
        }
    }

    private static Html Overlap(SchemeAudit audit)
    {
        var roots = audit.LargestRoots(ShownRoots);
        var shared = audit.Overlap(roots);
        var places = Enumerable.Range(0, roots.Count).ToList();
        var largest = places.SelectMany(row => places.Take(row).Select(column => shared[row, column])).DefaultIfEmpty().Max();
        var table = Table.Of(["Root", .. places.Select(column => $"{column + 1}")], places.Select(Row));
        return Blocks.Card("Overlap of disciplines", "The concepts under both of two roots. The diagonal has all under the one.", table);

        Cell[] Row(int row) => [$"{row + 1}\u00A0{AuditReport.Name(roots[row])}", .. places.Select(column => Count(row, column))];

        Cell Count(int row, int column) =>
            row == column ? new Cell($"<b>{shared[row, row]:N0}</b>", "number") : Cell.Heat(shared[row, column], largest);
    }
}
