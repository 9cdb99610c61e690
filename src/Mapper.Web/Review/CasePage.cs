using System.IO.Hashing;
using System.Text;
using Mapper.Pages;
using Mapper.Storage.Decisions;
using Mapper.Text;
using Mapper.Web.Server;

namespace Mapper.Web.Review;

/// <summary>One case: its records side by side, and the buttons and keys that decide it.</summary>
internal static class CasePage
{
    /// <summary>As many as there are digit keys.</summary>
    private const int CardsShown = 9;

    private const int LongestValue = 1500;

    /// <summary>Stands in the form for the evidence that the reviewer saw.</summary>
    public static string Digest(string basis) => $"{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(basis)):x}";

    public static Page Of(Visit visit, CaseRow row, int position, Html? warning = null, string reason = "")
    {
        var kind = visit.Kind;
        var filter = visit.Filter;
        var skip = visit.Number("skip");

        // Read before the decision, so that whatever is decided in between counts as unseen.
        var seen = visit.Site.Decisions.Revision;
        var decision = visit.Queue.DecisionOn(row.Subject);
        var status = CaseQueue.StatusOf(decision, row, visit.Reader);
        var cards = visit.Reader.Cards(row, skip, CardsShown + 1);
        var shown = cards.Take(CardsShown + 1).ToList();
        var canDecide = row.Ids.Length > 0 || decision is not null;
        Html buttons = $"""
            <button class="primary" name="verdict" value="accept" data-key="a"{(row.Proposed.Length == 0 ? " disabled" : "")}>{kind.Accept} <kbd>a</kbd></button>
            <button name="verdict" value="reject" data-key="r">{kind.Reject} <kbd>r</kbd></button>
            <button name="verdict" value="defer" data-key="d">Defer <kbd>d</kbd></button>
            <input class="grow" name="reason" value="{reason}" maxlength="{Site.LongestReason}" data-key="w" data-stay placeholder="Why (w)" aria-label="Why">
            """;
        Html body = $"""
            {visit.Undo()}{warning}{Standing(visit, decision, status)}
            {Blocks.Notice(Tone.Plain, $"{Blocks.Shorten(row.Evidence, LongestValue)} {visit.Reader.Advice(row)}")}
            <form method="post" action="/{kind.Name}/case">
            {filter.Hidden()}{Site.Hidden("id", row.Subject)}{Site.Hidden("seen", $"{seen}")}{Site.Hidden("basis", Digest(visit.Reader.Basis(row)))}
            <div class="controls">{Html.If(canDecide, buttons)}{Step(visit, position, -1, "Previous", "k")}{Step(visit, position, 1, "Next", "j")}
            <a class="button" data-key="q" href="{filter.Address()}">Queue <kbd>q</kbd></a></div>
            <div class="records">{shown.Select((card, i) => Card(card, shown[i > 0 ? 0 : Math.Min(1, shown.Count - 1)], i, row))}</div>
            </form>
            <div class="controls">
            {Html.If(skip > 0, $"""<a class="button" href="{filter.Address("/case", ("id", row.Subject), ("skip", $"{Math.Max(0, skip - CardsShown)}"))}">Earlier records</a>""")}
            {Html.If(cards.Count > shown.Count, $"""<a class="button" data-key="m" href="{filter.Address("/case", ("id", row.Subject), ("skip", $"{skip + CardsShown}"))}">More records <kbd>m</kbd></a>""")}
            </div>
            {visit.Reader.Details(row)}{History(visit, row)}
            """;
        var facets = kind.Facets.Zip(row.Facets).Where(facet => facet.Second is not ("" or CaseIndex.Facet.None))
            .Select(facet => $"{facet.First} {facet.Second}");
        return new Page(Blocks.Shorten(visit.Reader.Title(row), 160), body)
        {
            Lead = $"{Html.If(position >= 0 || decision is not null, Visit.Tag(status))} {Blocks.Shorten(string.Join(" · ", facets))}",
        };
    }

    private static Html Standing(Visit visit, Decision? decision, CaseStatus status) => decision is null ? Html.Empty : Blocks.Notice(
        status switch { CaseStatus.Reopened => Tone.Bad, CaseStatus.Deferred => Tone.Warning, _ => Tone.Good },
        $"""
        {(status == CaseStatus.Reopened ? "The evidence has changed since this decision, so it is no longer applied. " : "")}
        <strong>{Blocks.Shorten(visit.Describe(decision))}</strong>, by {Blocks.Shorten(decision.Reviewer)} on {decision.When:yyyy-MM-dd}. {Blocks.Shorten(decision.Reason, LongestValue)}
        """);

    private static Html Step(Visit visit, int position, int step, string label, string key) =>
        position >= 0 && visit.Queue.Find(visit.Filter, position + step, step).FirstOrDefault(-1) is >= 0 and var next
            ? $"""<a class="button" data-key="{key}" href="{visit.Filter.CaseAddress(visit.Queue.Index[next].Subject)}">{label} <kbd>{key}</kbd></a>"""
            : Html.Empty;

    private static Html Card(RecordCard card, RecordCard compared, int number, CaseRow row)
    {
        var isProposed = card.IsCandidate && card.Id == row.Proposed;
        var fields = card.Fields.Zip(compared.Fields, (field, other) =>
        {
            var agrees = field.Name == RecordCard.TypeField && TypeNames.Agree(field.Value, other.Value);
            return Html.Of($"<div><dt>{field.Name}</dt><dd>{Marked(field.Value, agrees ? field.Value : other.Value)}</dd></div>");
        });
        return $"""
            <article class="card{(isProposed ? " proposed" : "")}">
            <header><div><span class="note">{card.Role}{(isProposed ? ", proposed" : "")}</span><h3>{Links.To(card.Id)}</h3></div>
            {Html.If(card.IsCandidate, $"""<button name="choice" value="{card.Id}" data-key="{number}">Choose <kbd>{number}</kbd></button>""")}</header>
            <dl>{fields}</dl>
            </article>
            """;
    }

    /// <summary>Marks the words that the other record lacks, whatever their case and accents. Where it has no value, nothing differs.</summary>
    private static Html Marked(string value, string other)
    {
        var theirs = Blocks.Shorten(other, LongestValue);
        var words = Titles.Words(theirs).ToHashSet();
        var tokens = theirs.Split(' ');
        return value.Length == 0 ? Html.Text("–") : Html.Each(
            Blocks.Shorten(value, LongestValue).Split(' '),
            word =>
                other.Length == 0 || tokens.Contains(word) || (Links.Address(word) is null && Titles.Words(word).All(words.Contains))
                    ? Links.To(word)
                    : $"<mark>{Links.To(word)}</mark>",
            " ");
    }

    private static Html History(Visit visit, CaseRow row) =>
        visit.Site.Decisions.History(visit.Kind.Name, row.Subject).Take(50).ToList() is { Count: > 0 } history
        ? Blocks.Folded($"History", Table.Of(["When (UTC)", "Who", "Decision", "Why"], history, entry =>
        [
            $"{entry.Decision.When:yyyy-MM-dd HH:mm}", Blocks.Shorten(entry.Decision.Reviewer),
            Blocks.Shorten(visit.Describe(entry.Decision)) + (entry.Undone ? " (undone)" : ""), Blocks.Shorten(entry.Decision.Reason, LongestValue),
        ]))
        : Html.Empty;
}
