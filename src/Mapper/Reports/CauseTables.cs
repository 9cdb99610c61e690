using System.Text.Json.Nodes;
using Mapper.Pages;
using Mapper.Triage;
using Mapper.Triage.Causes;

namespace Mapper.Reports;

/// <summary>The parts of a report that rest on Mapper's own diagnoses.</summary>
internal static class CauseTables
{
    public static Html Causes(ReportData data)
    {
        var (crossed, found) = (data.Counts("causes"), Found(data.Now));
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
        Blocks.Card("DOI prefixes", "", Worst("Prefix", data.Counts("prefixes"))),
        Blocks.Card("Venues", "", Worst("Venue", data.Counts("journals"))));

    public static Html Examples(ReportData data) => Found(data.Now) is { Count: > 0 } found
        ? Html.Each(found, cause => Blocks.Folded(
            $"<strong id=\"{cause.Name}\">{cause.Name}</strong> <span class=\"note\">{cause.Meaning}</span>",
            $"<ol class=\"cases\">{Html.Each(data.Figures["examples"]![cause.Name]?.AsArray() ?? [], example => Example(example!))}</ol>",
            open: cause == found[0]))
        : Blocks.Note("None.");

    private static Cell Prose(string text) => new(Html.Text(text), "prose");

    private static long Count(Night night, Cause cause) => night.Number("causes", cause.Name) + night.Number("conflicts", cause.Name);

    private static List<Cause> Found(Night night) => [.. Cause.All.Where(cause => Count(night, cause) > 0).OrderByDescending(cause => Count(night, cause))];

    private static Html Worst(string heading, Counts counts)
    {
        var (causes, total) = (counts.Columns(), counts.Total);
        return Table.Of([heading, "Cases", "Share", "Mostly"], counts.Rows(), row =>
            [Blocks.Shorten(row.Name, 80), row.Count, Cell.Number(Blocks.Percent(row.Count, total)), causes.OrderByDescending(cause => counts[row.Name, cause.Name]).First().Name]);
    }

    private static Html Example(JsonNode example)
    {
        var targets = Html.Each(((string)example["targets"]!).Split(' '), id => $"{Links.To(id)}{(id == (string?)example["suggested"] ? " (suggested)" : "")}", ", ");
        var more = Night.NumberOf(example["more"]) is > 0 and var count ? $" and {count:N0} more" : "";
        return $"""
            <li><div>{((string?)example["title"] is { Length: > 0 } title ? title : "No title")}<p>{(string?)example["evidence"]}</p></div>
            <p>{Links.To((string)example["source"]!)} → {targets}{more}</p></li>
            """;
    }
}
