namespace Mapper.Pages;

/// <param name="Label">What the bar counts.</param>
/// <param name="Value">Its length.</param>
/// <param name="Text">What stands beside it; by default the value.</param>
/// <param name="Address">Where its label leads, if anywhere.</param>
internal sealed record Bar(string Label, double Value, string? Text = null, string? Address = null);

/// <summary>Horizontal bars. Labels and values are ordinary text, so they wrap and stay legible at any width.</summary>
internal static class BarChart
{
    /// <param name="bars">In the order in which they are shown.</param>
    /// <param name="logarithmic">For counts that span orders of magnitude. Say so in the chart's note.</param>
    public static Html Of(IEnumerable<Bar> bars, bool logarithmic = false)
    {
        var all = bars.ToList();
        if (all.Count == 0)
        {
            return Blocks.Note("None.");
        }

        double Length(Bar bar) => bar.Value > 0 ? logarithmic ? Math.Log10(1 + bar.Value) : bar.Value : 0;
        var longest = all.Max(Length);
        return $"<div class=\"bars\">{Html.Each(all, bar => Row(bar, Length(bar) == 0 ? 0 : Math.Max(0.5, 100 * Length(bar) / longest)))}</div>\n";
    }

    /// <summary>One bar divided into the parts of a whole, with a legend.</summary>
    public static Html Shares(params IReadOnlyList<Bar> parts)
    {
        var whole = parts.Sum(part => part.Value);
        var start = 0.0;
        var segments = new List<Html>();
        for (var i = 0; i < parts.Count && whole > 0; i++)
        {
            var width = 100 * parts[i].Value / whole;
            segments.Add($"<rect class=\"{Colour(i)}\" x=\"{start:0.##}%\" width=\"{width:0.##}%\" height=\"100%\"/>");
            start += width;
        }

        var legend = Legend(parts.Select(part => $"{part.Label} {part.Text ?? Blocks.Percent(part.Value, whole)}"));
        return $"<svg class=\"shares\" aria-hidden=\"true\">{segments}</svg>{legend}\n";
    }

    public static Html Legend(IEnumerable<string> names) =>
        $"<ul class=\"legend\">{names.Select((name, i) => Html.Of($"<li class=\"{Colour(i)}\">{name}</li>"))}</ul>";

    public static string Colour(int series) => $"series{series % 6}";

    private static Html Row(Bar bar, double percent) => $"""
        <span>{Html.Link(bar.Address, bar.Label)}</span><svg aria-hidden="true"><rect width="{percent:0.#}%" height="100%" rx="2"/></svg>
        <span class="number">{bar.Text ?? $"{bar.Value:#,0.###}"}</span>

        """;
}
