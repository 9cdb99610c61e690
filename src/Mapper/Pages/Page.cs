using System.Reflection;

namespace Mapper.Pages;

/// <summary>A whole page: the shared frame around a body.</summary>
internal sealed record Page(string Title, Html Body)
{
    public const string StylesheetAddress = "/assets/mapper.css";

    /// <summary>A line under the title.</summary>
    public Html Lead { get; init; } = Html.Empty;

    /// <summary>Links in the top bar: the sections of a report, or the areas of the server.</summary>
    public IReadOnlyList<(string Address, string Label)> Menu { get; init; } = [];

    public static string Stylesheet => Asset(typeof(Page).Assembly, "mapper.css")!;

    /// <summary>An embedded stylesheet or script, by its file name; null if there is none.</summary>
    public static string? Asset(Assembly assembly, string name)
    {
        using var stream = assembly.GetManifestResourceStream(name);
        return stream is null ? null : new StreamReader(stream).ReadToEnd();
    }

    /// <summary>One file that needs nothing else. Its own policy forbids it any script and any request.</summary>
    public string Offline()
    {
        Html head = $"""<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:"><style>""";
        head.AppendLiteral(Stylesheet);
        return Frame($"{head}</style>", Html.Empty);
    }

    /// <summary>The page as the server sends it, with styles and scripts at addresses of their own.</summary>
    public string Served(Html corner, params IEnumerable<string> scripts) => Frame(
        $"""<link rel="stylesheet" href="{StylesheetAddress}">{Html.Each(scripts, name => $"<script type=\"module\" src=\"/assets/{name}\"></script>")}""", corner);

    private string Frame(Html head, Html corner) => Html.Of($"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{Title} · Mapper</title>
        <link rel="icon" href="data:,">
        {head}
        </head>
        <body>
        <header class="bar"><div><span class="brand">Mapper</span><nav>{Html.Each(Menu, item => Html.Link(item.Address, item.Label))}</nav>{corner}</div></header>
        <main>
        <h1>{Title}</h1>
        {Html.If(!Lead.IsEmpty, $"<p class=\"lead\">{Lead}</p>")}
        {Body}
        </main>
        </body>
        </html>

        """).ToString();
}
