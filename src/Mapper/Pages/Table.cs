namespace Mapper.Pages;

/// <summary>A value in a table. Text, numbers and <see cref="Html"/> convert to it; numbers are set to the right.</summary>
internal sealed record Cell(Html Content, string Class = "")
{
    public bool IsNumber => Class.StartsWith("number", StringComparison.Ordinal);

    public static implicit operator Cell(string? text) => new(Html.Text(text));

    public static implicit operator Cell(Html html) => new(html);

    public static implicit operator Cell(long count) => new($"{count:N0}", count == 0 ? "number zero" : "number");

    public static implicit operator Cell(double number) => Number($"{number:#,0.###}");

    /// <summary>A number that is formatted already, such as a percentage.</summary>
    public static Cell Number(string text) => new(Html.Text(text), "number");

    /// <summary>A count, shaded by its size against the largest in its table.</summary>
    public static Cell Heat(long count, long largest) =>
        count == 0 ? count : new Cell($"{count:N0}", $"number heat{Math.Clamp((int)Math.Ceiling(4 * Math.Sqrt((double)count / largest)), 1, 4)}");
}

/// <summary>A table, which scrolls sideways where the screen is too narrow for it.</summary>
internal static class Table
{
    public static Html Of<T>(IReadOnlyList<string> headings, IEnumerable<T> items, Func<T, Cell[]> row, Cell[]? total = null) =>
        Of(headings, items.Select(row), total);

    public static Html Of(IReadOnlyList<string> headings, IEnumerable<Cell[]> rows, Cell[]? total = null)
    {
        var all = rows.ToList();
        if (all.Count == 0)
        {
            return Blocks.Note("None.");
        }

        var head = headings.Select((heading, column) =>
            Html.Of($"<th scope=\"col\"{Class(all.Exists(row => column < row.Length && row[column].IsNumber) ? "number" : "")}>{heading}</th>"));
        var foot = total is null ? Html.Empty : $"<tfoot>{Row(total)}</tfoot>";
        return $"<div class=\"scroll\"><table><thead><tr>{head}</tr></thead>\n<tbody>{Html.Each(all, Row)}</tbody>{foot}</table></div>\n";
    }

    private static Html Row(Cell[] cells)
    {
        Html row = $"<tr>";
        foreach (var cell in cells)
        {
            row.AppendFormatted(Html.Of($"<td{Class(cell.Class)}>{cell.Content}</td>"));
        }

        return $"{row}</tr>\n";
    }

    private static Html Class(string? name) => string.IsNullOrEmpty(name) ? Html.Empty : $" class=\"{name}\"";
}
