using Mapper.Jobs;
using Mapper.Pages;
using Mapper.Web.Server;

namespace Mapper.Web.Review;

/// <summary>The list of cases with its filters, the results of a search, and the form for deciding a whole filter.</summary>
internal static class QueuePage
{
    private const int PageSize = 50;
    private const int MostOptions = 40;

    public static Page List(Visit visit, bool isLoading)
    {
        var queue = visit.Queue;
        var filter = visit.Filter;
        var from = visit.Number("from");
        var tally = queue.Count(filter);
        var positions = queue.Find(filter, from).Take(PageSize + 1).ToList();
        var earlier = queue.Find(filter, Math.Min(from, queue.Index.Count) - 1, step: -1).Take(PageSize).LastOrDefault(-1);
        var rows = positions.Take(PageSize).Select(position => (Row: queue.Index[position], Status: Visit.Tag(queue[position]))).ToList();
        var actions = rows.Count == 0 ? Html.Empty : $"""
            <a class="button primary" data-key="o" href="{filter.CaseAddress(rows[0].Row.Subject)}">Review <kbd>o</kbd></a>
            <a class="button" href="{filter.Address("/all")}">Decide all {tally.Total:N0}…</a><a class="button" href="{filter.Address("/cases.csv")}">Export CSV</a>
            """;
        Html body = $"""
            {Html.If(isLoading, Blocks.Notice(Tone.Plain, $"A new run has ended. Its cases are loading, and these are the earlier ones."))}
            {Filters(visit, tally)}
            <div class="controls">{actions}{SearchBox(visit)}</div>
            {visit.Undo()}
            <div class="card">{(rows.Count == 0 ? Blocks.Note("No case fits this filter.") : Rows(visit, rows))}</div>
            <div class="controls">
            {Html.If(earlier >= 0, $"""<a class="button" data-key="k" href="{filter.Address("", ("from", $"{earlier}"))}">Earlier <kbd>k</kbd></a>""")}
            {Html.If(positions.Count > PageSize, $"""<a class="button" data-key="j" href="{filter.Address("", ("from", $"{positions.LastOrDefault()}"))}">Later <kbd>j</kbd></a>""")}
            </div>
            """;
        return new Page(visit.Kind.Label, body)
        {
            Lead = $"{Plural.Of(tally.Total, filter.Status == "all" ? "case" : $"{filter.Status} case")}, of {queue.Index.Count:N0} in the last run.",
        };
    }

    public static Page Found(Visit visit, string text, IReadOnlyList<CaseRow> found)
    {
        var rows = found.Select(row =>
            (row, visit.Queue.Index.PositionOf(row.Subject) is >= 0 and var position ? Visit.Tag(visit.Queue[position]) : Html.Empty))
                .ToList();
        return new Page(
            "Search",
            $"""<div class="controls">{SearchBox(visit, text)}</div>{Html.If(rows.Count > 0, $"<div class=\"card\">{Rows(visit, rows)}</div>")}""")
        {
            Lead = Html.Text(rows.Count == 0
                ? $"Nothing here has the id {Blocks.Shorten(text)}."
                : $"{Plural.Of(rows.Count, "record")} found by {Blocks.Shorten(text)}."),
        };
    }

    public static Page All(Visit visit)
    {
        var seen = visit.Queue.Revision;
        var filter = visit.Filter;
        var tally = visit.Queue.Count(visit.Filter);
        var decided = filter.Status is "all" or "decided" ? tally.ByStatus["decided"] : 0;
        Html form = $"""
            {Html.If(decided > 0, Blocks.Notice(Tone.Warning, $"This replaces {Plural.Of(decided, "decision")} in force."))}
            <form class="card controls" method="post" action="/{visit.Kind.Name}/all">
            {filter.Hidden()}{Site.Hidden("seen", $"{seen}")}{Site.Hidden("stamp", visit.Queue.Stamp)}
            <label class="grow">Why<input name="reason" maxlength="{Site.LongestReason}" data-stay autofocus></label>
            <button class="primary" name="verdict" value="accept">{visit.Kind.Accept}</button><button name="verdict" value="reject">{visit.Kind.Reject}</button>
            <button name="verdict" value="defer">Defer</button><a class="button" href="{filter.Address()}">Cancel</a>
            </form>
            {Blocks.Note("Accepting takes what is proposed in each case, and passes over those with no proposal. One undo takes it all back.")}
            """;
        return new Page($"Decide {Plural.Of(tally.Total, "case")} at once", form)
        {
            Lead = $"Filter: {($"{filter}" is { Length: > 0 } named ? named : "every open case")}.",
        };
    }

    public static Html SearchBox(Visit visit, string text = "") => $"""
        <form class="search" action="/{visit.Kind.Name}/search">
        <input name="q" type="search" data-key="/" value="{text}" placeholder="Search by any id" aria-label="Search by any id" required></form>
        """;

    private static Html Rows(Visit visit, IEnumerable<(CaseRow Row, Html Status)> rows) => $"""
        <ol class="cases">{Html.Each(rows, item => $"""
            <li><div>{Html.Link(visit.Filter.CaseAddress(item.Row.Subject), Blocks.Shorten(visit.Reader.Title(item.Row), 160))}
            <p>{Blocks.Shorten(item.Row.Evidence, 220)}</p></div>
            <div>{item.Status} <span class="note">{Blocks.Shorten(item.Row.Subject, 60)}</span><p>{Blocks.Shorten(FacetsOf(item.Row))}</p></div></li>
            """)}</ol>
        """;

    private static Html Filters(Visit visit, Tally tally)
    {
        var filter = visit.Filter;
        var facets = visit.Kind.Facets.Select(Html (string name, int i) =>
        {
            var chosen = filter.Values[i];
            var options = tally.ByFacet[i].OrderByDescending(option => option.Count).Take(MostOptions).ToList();
            if (visit.Queue.Index.Facets[i].Values.Count <= MostOptions)
            {
                if (chosen.Length > 0 && !options.Exists(option => option.Value == chosen))
                {
                    options.Add((chosen, 0));
                }

                return Select(name, chosen, [("", -1), .. options]);
            }

            // Too many to list, so the commonest are offered and any can be typed.
            var offered = Html.Each(options, option => $"""<option value="{option.Value}">{option.Count:N0}</option>""");
            return $"""<label class="grow">{Label(name)}<input name="{name}" value="{chosen}" list="{name}-values" placeholder="any"><datalist id="{name}-values">{offered}</datalist></label>""";
        });
        var statuses = Select("status", filter.Status, [.. Filter.Statuses.Select(status => (status, tally.ByStatus[status]))]);
        return $"""<form class="controls" action="/{visit.Kind.Name}">{statuses}{facets}<button>Filter</button></form>""";
    }

    private static Html Select(string name, string chosen, IEnumerable<(string Value, int Count)> options) => $"""
        <label class="grow">{Label(name)}<select name="{name}" data-submit>{Html.Each(options, option =>
            $"""<option value="{option.Value}"{(option.Value == chosen ? " selected" : "")}>{(option.Count < 0 ? "any" : $"{Blocks.Shorten(option.Value, 40)} ({option.Count:N0})")}</option>""")}</select></label>
        """;

    private static string Label(string name) => char.ToUpperInvariant(name[0]) + name[1..];

    private static string FacetsOf(CaseRow row) => string.Join(" · ", row.Facets.Where(value => value is not ("" or CaseIndex.Facet.None)));
}
