namespace Mapper.Pages;

/// <summary>One line of a chart, with a value for each of its labels. <see cref="double.NaN"/> stands for none.</summary>
internal sealed record Series(string Name, IReadOnlyList<double> Values);

/// <summary>Lines over evenly spaced labels. Places are percentages, so the plot stretches while its text keeps its size.</summary>
internal static class LineChart
{
    private const int MostDots = 40;

    // Plain loops, since LINQ over numbers is compiled at run time, and every night draws these charts.
    public static Html Of(IReadOnlyList<string> labels, params IReadOnlyList<Series> series)
    {
        var low = 0.0;
        var high = 0.0;
        var isWhole = true;
        var isEmpty = true;
        foreach (var line in series)
        {
            for (var i = 0; i < line.Values.Count; i++)
            {
                if (line.Values[i] is var value && double.IsFinite(value))
                {
                    low = Math.Min(low, value);
                    high = Math.Max(high, value);
                    isWhole &= double.IsInteger(value);
                    isEmpty = false;
                }
            }
        }

        if (isEmpty)
        {
            return Blocks.Note("None.");
        }

        var step = Math.Max(Step(high - low), isWhole ? 1 : 0);
        var first = Math.Floor(low / step);
        var scale = new Scale(labels.Count, first, Math.Max(Math.Ceiling(high / step), first + 1), step);
        var lines = series.Select((line, number) => Line(line, number, labels, scale));
        var names = series.Select(line => line.Name).ToList();
        return $"""<div class="lines"><svg role="img" aria-label="{string.Join(", ", names)}">{Axes(labels, scale)}{lines}</svg></div>{BarChart.Legend(names)}""";
    }

    private static List<Html> Axes(IReadOnlyList<string> labels, Scale scale)
    {
        var parts = new List<Html>();
        for (var tick = scale.First; tick <= scale.Last; tick++)
        {
            var y = scale.Y(tick * scale.Step);
            parts.Add($"""<line x2="100%" y1="{y:0.#}%" y2="{y:0.#}%"/><text x="-8" y="{y:0.#}%" dy="4" text-anchor="end">{Brief(tick * scale.Step)}</text>""");
        }

        for (var i = 0; i < labels.Count; i++)
        {
            if (i == 0 || i == labels.Count / 2 || i == labels.Count - 1)
            {
                parts.Add($"""<text x="{scale.X(i):0.#}%" y="100%" dy="20" text-anchor="{Anchor(scale.X(i))}">{Blocks.Shorten(labels[i], 16)}</text>""");
            }
        }

        return parts;
    }

    private static Html Line(Series line, int number, IReadOnlyList<string> labels, Scale scale)
    {
        List<Html> points = [], dots = [];
        for (var i = 0; i < Math.Min(labels.Count, line.Values.Count); i++)
        {
            if (line.Values[i] is var value && double.IsFinite(value))
            {
                points.Add($"{scale.X(i):0.##},{scale.Y(value):0.##}");
                dots.Add($"""<circle cx="{scale.X(i):0.##}%" cy="{scale.Y(value):0.##}%" r="3"><title>{line.Name}, {labels[i]}: {value:#,0.###}</title></circle>""");
            }
        }

        return $"""
            <g class="{BarChart.Colour(number)}"><svg viewBox="0 0 100 100" preserveAspectRatio="none"><polyline points="{Html.Join(points, " ")}"/></svg>
            {Html.Join(dots.Count <= MostDots ? dots : [])}</g>
            """;
    }

    /// <summary>The round distance that divides a range into at most five.</summary>
    private static double Step(double range)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(range > 0 ? range / 5 : 1)));
        return power * (range / 5 / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    private static string Anchor(double x) => x switch { 0 => "start", 100 => "end", _ => "middle" };

    private static string Brief(double value) => Math.Abs(value) switch
    {
        >= 1e9 => $"{value / 1e9:0.#}B",
        >= 1e6 => $"{value / 1e6:0.#}M",
        >= 1e4 => $"{value / 1e3:0.#}k",
        _ => $"{value:#,0.###}",
    };

    /// <summary>The plot runs from <c>First</c> to <c>Last</c> times <c>Step</c>.</summary>
    private sealed record Scale(int Labels, double First, double Last, double Step)
    {
        public double X(int index) => Labels == 1 ? 50 : 100.0 * index / (Labels - 1);

        public double Y(double value) => 100 * (Last - (value / Step)) / (Last - First);
    }
}
