namespace Mapper.Pages;

/// <summary>How something stands. It sets a colour, so the words must say it too.</summary>
internal enum Tone
{
    Plain,
    Good,
    Warning,
    Bad,
}

/// <summary>A headline number, already formatted, with what it counts.</summary>
internal sealed record Figure(string Label, string Value, string Note = "", Tone Tone = Tone.Plain);

/// <summary>The parts that pages are put together from.</summary>
internal static class Blocks
{
    /// <param name="id">The anchor, for <see cref="Page.Menu"/>.</param>
    /// <param name="heading">Its title.</param>
    /// <param name="note">A sentence on how to read it; may be empty.</param>
    /// <param name="body">Its content.</param>
    public static Html Section(string id, string heading, string note, params IEnumerable<Html> body) =>
        $"<section id=\"{id}\"><h2>{heading}</h2>{Note(note)}{body}</section>\n";

    /// <summary>A titled box, usually for one table or chart.</summary>
    public static Html Card(string heading, string note, params IEnumerable<Html> body) =>
        $"<div class=\"card\"><h3>{heading}</h3>{Note(note)}{body}</div>\n";

    /// <summary>Side by side on a laptop, one under the other on a phone.</summary>
    public static Html Columns(params IEnumerable<Html> cards) => $"<div class=\"columns\">{cards}</div>\n";

    public static Html Figures(params IEnumerable<Figure> figures) => $"<dl class=\"figures\">{Html.Each(figures, figure =>
        $"<div class=\"{Class(figure.Tone)}\"><dt>{figure.Label}</dt><dd>{figure.Value}</dd><dd class=\"note\">{figure.Note}</dd></div>")}</dl>\n";

    /// <summary>Names with their values, such as the inputs of a run.</summary>
    public static Html Facts(params IEnumerable<(string Name, Cell Value)> facts) =>
        $"<dl class=\"facts\">{Html.Each(facts, fact => $"<dt>{fact.Name}</dt><dd>{fact.Value.Content}</dd>")}</dl>\n";

    public static Html Notice(Tone tone, Html text) => $"<p class=\"notice {Class(tone)}\">{text}</p>\n";

    public static Html Tag(string text, Tone tone = Tone.Plain) => $"<span class=\"tag {Class(tone)}\">{text}</span>";

    public static Html Note(string text) => Html.If(text.Length > 0, $"<p class=\"note\">{text}</p>");

    /// <summary>Content that stays folded until it is asked for.</summary>
    public static Html Folded(Html summary, Html body, bool open = false) => $"<details{(open ? " open" : "")}><summary>{summary}</summary>{body}</details>\n";

    /// <summary>A share such as <c>12.3%</c>. What is not nothing never reads as 0, nor what is not all as 100.</summary>
    public static string Percent(double part, double whole) => whole == 0 ? "–" : (100 * part / whole) switch
    {
        > 0 and < 0.05 => "<0.1%",
        >= 99.95 and < 100 => ">99.9%",
        var percent => $"{percent:0.0}%",
    };

    /// <summary>Bounds a user's text, so that no value can swell a page.</summary>
    public static string Shorten(string text, int length = 200) =>
        text.Length <= length ? text : $"{text.AsSpan(0, char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)}…";

    private static string Class(Tone tone) => tone switch { Tone.Good => "good", Tone.Warning => "warning", Tone.Bad => "bad", _ => "plain" };
}
