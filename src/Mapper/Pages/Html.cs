using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Mapper.Pages;

/// <summary>
/// Markup that is safe to show. It is made from an interpolated string, <c>Html link = $"&lt;b&gt;{title}&lt;/b&gt;"</c>, in which
/// only the literal parts are markup: every value is escaped unless it is <see cref="Html"/> already.
/// Put attribute values in quotes, and make links with <c>Link</c>.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html
{
    private readonly StringBuilder markup;

    public Html(int literalLength, int formattedCount) => markup = new StringBuilder(literalLength + (16 * formattedCount));

    public static Html Empty => new(0, 0);

    public bool IsEmpty => markup.Length == 0;

    /// <summary>Gives an interpolated string its type where nothing else does, as in a lambda or a table cell.</summary>
    public static Html Of(Html html) => html;

    public static Html Text(string? text) => $"{text}";

    public static Html Join(IEnumerable<Html> parts, string separator = "")
    {
        var all = Empty;
        var first = true;
        foreach (var part in parts)
        {
            all.AppendFormatted(first ? "" : separator);
            all.AppendFormatted(part);
            first = false;
        }

        return all;
    }

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> render, string separator = "") => Join(items.Select(render), separator);

    public static Html If(bool condition, Html html) => condition ? html : Empty;

    /// <summary>A link to a web address or to a place on this site. Any other address, such as a script, gives the text alone.</summary>
    public static Html Link(string? address, Html text) => address switch
    {
        ['#' or '?', ..] or "/" or ['/', not ('/' or '\\' or <= ' '), ..] => Of($"<a href=\"{address}\">{text}</a>"),
        not null when address.StartsWith("https://", StringComparison.Ordinal) || address.StartsWith("http://", StringComparison.Ordinal) =>
            Of($"<a href=\"{address}\" rel=\"noreferrer\">{text}</a>"),
        _ => text,
    };

    public static Html Link(string? address, string text) => Link(address, Text(text));

    public void AppendLiteral(string literal) => markup.Append(literal);

    public void AppendFormatted(Html? html) => markup.Append(html?.markup);

    public void AppendFormatted(IEnumerable<Html> parts) => AppendFormatted(Join(parts));

    public void AppendFormatted(string? text) => markup.Append(WebUtility.HtmlEncode(text));

    public void AppendFormatted(IFormattable? value, string? format = null) => AppendFormatted(value?.ToString(format, null));

    public override string ToString() => markup.ToString();
}
