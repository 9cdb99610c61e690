using Mapper.Pages;
using Mapper.Triage;
using Mapper.Triage.Causes;

namespace Mapper.Reports;

/// <summary>The parts of a report that rest on Mapper's own diagnoses.</summary>
internal static class CauseTables
{
    public static Html Causes(ReportData data)
    {
        var (crossed, found) = (data.Figures.Causes, Found(data.Now));
        var unclassified = crossed.Columns().Find(column => column.Name == Categories.Unclassified)?.Count ?? 0;
        var explained = unclassified == 0 ? ""
            : $" Of the {unclassified:N0} that the categories leave unclassified, {Blocks.Percent(unclassified - crossed[Cause.Unknown.Name, Categories.Unclassified], unclassified)} have a cause.";
        return Html.Join(
        [
            Blocks.Card("What happened, and what to do", "", Table.Of(["Cause", "Records", "What happened", "Side", "What to do"], found, cause =>
                [Html.Link($"#{cause.Name}", cause.Name), Count(data.Now, cause), Prose(cause.Meaning), cause.Side, Prose(cause.Remedy)])),
            Blocks.Card("Causes against categories", $"Records with several targets.{explained}", PaperTables.Crossed("Cause", crossed, PaperTables.CategoryNames)),
        ]);
    }

    public static Html Worst(ReportData data) => Blocks.Columns(
        Blocks.Card("DOI prefixes", "", Worst("Prefix", data.Figures.Prefixes)),
        Blocks.Card("Venues", "", Worst("Venue", data.Figures.Journals)));

    public static Html Examples(ReportData data) => Found(data.Now) is { Count: > 0 } found
        ? Html.Each(found, cause => Blocks.Folded(
            $"<strong id=\"{cause.Name}\">{cause.Name}</strong> <span class=\"note\">{cause.Meaning}</span>",
            $"<ol class=\"cases\">{Html.Each(data.Figures.Examples.GetValueOrDefault(cause.Name) ?? [], Example)}</ol>",
            open: cause == found[0]))
        : Blocks.Note("None.");

    private static Cell Prose(string text) => new(Html.Text(text), "prose");

    private static long Count(Night night, Cause cause) => night.Outcomes.Causes.Of(cause.Name) + night.Outcomes.Conflicts.Of(cause.Name);

    private static List<Cause> Found(Night night) => [.. Cause.All.Where(cause => Count(night, cause) > 0).OrderByDescending(cause => Count(night, cause))];

    private static Html Worst(string heading, Counts counts)
    {
        var (causes, total) = (counts.Columns(), counts.Total);
        return Table.Of([heading, "Cases", "Share", "Mostly"], counts.Rows(), row =>
            [Blocks.Shorten(row.Name, 80), row.Count, Cell.Number(Blocks.Percent(row.Count, total)), causes.OrderByDescending(cause => counts[row.Name, cause.Name]).First().Name]);
    }

    private static Html Example(CaseExample example)
    {
        var targets = Html.Each(example.Targets, id => $"{Links.To(id)}{(id == example.Suggested ? " (suggested)" : "")}", ", ");
        var more = example.More > 0 ? $" and {example.More:N0} more" : "";
        return $"""
            <li><div>{(example.Title.Length > 0 ? example.Title : "No title")}<p>{example.Evidence}</p></div>
            <p>{Links.To(example.Source)} → {targets}{more}</p></li>
            """;
    }
}
