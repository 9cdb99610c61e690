using Mapper.Mapping;
using Mapper.Pages;
using Mapper.Triage;

namespace Mapper.Reports;

/// <summary>Tables 1 to 4 and Figure 1 of OpenCitations' mapping study, for this run.</summary>
internal static class PaperTables
{
    private const int MostTypes = 10;
    private const int MostSourceSets = 30;
    private const int MostPlaceholders = 10;

    private static readonly string[] Sizes = ["2", "3", "4", "5", "6–10", "11–100", "over 100"];

    public static string[] CategoryNames => [.. Categories.All.Select(category => category.Name)];

    public static Html Mapping(ReportData data)
    {
        var legend = string.Join("; ", Categories.All.SkipLast(1).Select(category => $"{category.Name}: {category.Meaning}"));
        return Html.Join(
        [
            Blocks.Columns(Blocks.Card("Table 1. Records processed and mapped", "", Totals(data)), Blocks.Card("Figure 1. Records by their number of targets", "", Histogram(data))),
            Blocks.Card("Table 2. Records with several Works, by type and category", $"{legend}.", Crossed("Type", data.Figures.Works, CategoryNames)),
            Blocks.Card("Table 3. Records with several Sources, by type and category", "A: two Sources share an ISSN.", Crossed("Type", data.Figures.Venues, ["A", Categories.Unclassified])),
        ]);
    }

    public static Html Unmapped(ReportData data) => Html.Join(
    [
        Blocks.Card("By type and reason", "Only not_found has a PID that the target could have had.", Crossed("Type", data.Figures.Reasons, Reasons(data))),
        Placeholders(data),
        Provenance(data),
    ]);

    /// <summary>Rows against columns, shaded by size, with totals.</summary>
    public static Html Crossed(string corner, Counts counts, IReadOnlyList<string> columns)
    {
        var (largest, totals) = (counts.Largest, counts.Columns());
        return Table.Of(
            [corner, .. columns, "Total"],
            counts.Rows(),
            row => [Name(row.Name), .. columns.Select(column => Cell.Heat(counts[row.Name, column], largest)), row.Count],
            ["Total", .. columns.Select(column => (Cell)(totals.Find(total => total.Name == column)?.Count ?? 0)), counts.Total]);
    }

    private static List<string> Reasons(ReportData data) => [.. Outcome.Reasons.Where(reason => reason != "placeholder_pid" || data.Placeholders.Count > 0)];

    private static Html Placeholders(ReportData data) => data.Placeholders.Count == 0 ? Html.Empty : Blocks.Card(
        "Placeholder PIDs",
        "So many records on both sides carry these that they identify none, and count as absent. All are in placeholders.csv.",
        Table.Of(
            ["PID", "Source records", "Target records"],
            data.Placeholders.OrderByDescending(placeholder => placeholder.SourceRecords).Take(MostPlaceholders),
            placeholder => [Blocks.Shorten($"{placeholder.Pid}", 80), placeholder.SourceRecords, placeholder.TargetRecords]));

    private static string Name(string type) => type.Length == 0 ? "unspecified" : Blocks.Shorten(type, 60);

    private static Html Totals(ReportData data)
    {
        var now = data.Now;
        Cell[] Row(string name, long count, long whole) => [name, count, Cell.Number(whole == 0 ? "" : Blocks.Percent(count, whole))];
        var (targets, unmapped) = (now.Summary.Target.Records, now.Outcomes.Unmapped);
        Cell[][] rows =
        [
            .. data.Provenance is { } provenance ? [Row("Source resources in the RDF dump", (long)provenance["counts"]!["resources"]!, 0)] : Array.Empty<Cell[]>(),
            Row("Source records", now.Sources, 0),
            Row("… with a PID that can be matched", now.Outcomes.Mapped + now.Outcomes.UnmappedFor(UnmappedReason.NotFound), now.Sources),
            Row("Target records", targets, 0),
            Row("… with a PID that can be matched", data.Figures.TargetsWithPids, targets),
            Row("Mapped to exactly one target (1:1)", now.Outcomes.OneToOne + now.Outcomes.ManyToOne, now.Sources),
            Row("… which another record finds too (n:1)", now.Outcomes.ManyToOne, now.Sources),
            Row("Mapped to several targets (1:n)", now.Outcomes.OneToMany, now.Sources),
            Row("Not mapped", unmapped, now.Sources),
        ];
        return Table.Of(["", "Records", "Share"], rows);
    }

    private static Html Histogram(ReportData data)
    {
        var sizes = data.Figures.Sizes;
        return sizes.IsEmpty ? Blocks.Note("None has several.") : $"""
            {Blocks.Note("Those with several, on a logarithmic scale.")}
            {BarChart.Of(Sizes.Select(size => new Bar(size, sizes[size, ""], $"{sizes[size, ""]:N0} ({Blocks.Percent(sizes[size, ""], sizes.Total)})")), logarithmic: true)}
            <p class="note spaced">The most is {data.Figures.Largest:N0}, for {Links.To(data.Figures.LargestId)}.</p>
            """;
    }

    private static Html Provenance(ReportData data)
    {
        const string Heading = "Table 4. Unmapped records by primary source and type";
        if (data.Provenance is not { } provenance)
        {
            return Blocks.Card(Heading, "Run 'mapper provenance' on Meta's RDF dump to fill this table.");
        }

        // One count for each answer to "external PID?", by type and then by set of sources.
        var (all, with) = (new Counts(), new Counts());
        foreach (var cell in provenance["unmapped"]!.AsArray())
        {
            var (type, sources, records) = ((string)cell!["type"]!, (string)cell["primary_sources"]!, (long)cell["records"]!);
            all.Add(type, sources, records);
            with.Add(type, sources, (bool)cell["external_pid"]! ? records : 0);
        }

        var (types, largest) = (all.Rows().Take(MostTypes).ToList(), all.Largest);
        Cell[] Row(string sources, bool hasPid) =>
        [
            hasPid ? "" : Blocks.Shorten(sources.Replace(" ", " ∩ ").Replace('_', ' '), 100), hasPid ? "yes" : "no",
            .. types.Select(type => Cell.Heat(hasPid ? with[type.Name, sources] : all[type.Name, sources] - with[type.Name, sources], largest)),
        ];
        var table = Table.Of(
            ["Primary sources", "External PID?", .. types.Select(type => Name(type.Name))],
            all.Columns().Take(MostSourceSets).SelectMany(sources => new[] { Row(sources.Name, false), Row(sources.Name, true) }),
            ["Total", "", .. types.Select(type => (Cell)type.Count)]);
        var absent = (long)provenance["counts"]!["absent_from_csv"]!;
        return Blocks.Card(
            Heading,
            $"The commonest types as of run {provenance["run"]}, with the {absent:N0} resources that only the RDF dump has, such as volumes and issues. All are in provenance.csv.",
            table);
    }
}
