using CsvHelper;
using Mapper.Files;

namespace Mapper.Collections.Lists;

/// <summary>How a list of identifiers is laid out, as its first rows show: a table or one to a line, under a heading or not.</summary>
/// <param name="Delimiter">Null for one identifier to a line, which may itself hold a comma or a semicolon.</param>
/// <param name="HeaderRow">The number of rows above the header; -1 if there is none.</param>
/// <param name="Headings">As they are written. A list without any gets <c>id</c>, or <c>column_1</c> and so on.</param>
/// <param name="Sample">The first rows below them.</param>
internal sealed record ListLayout(char? Delimiter, int HeaderRow, IReadOnlyList<string> Headings, IReadOnlyList<string[]> Sample)
{
    private const int RowsSampled = 100;

    public IReadOnlyList<string> NormalHeadings => [.. Headings.Select(TableLayout.NormalName)];

    /// <param name="file">The list.</param>
    /// <param name="named">Headings that the user says it has.</param>
    public static ListLayout Of(InputFile file, IReadOnlyList<string> named)
    {
        var head = TextFile.Peek(file);
        if (head.AsSpan().Count('\0') > head.Length / 20 || file.Path.EndsWith(".xml", StringComparison.Ordinal))
        {
            throw new MapperException($"{file.Name} is not a list or a table of text: save it as CSV.");
        }

        var wanted = named.Select(TableLayout.NormalName).ToList();
        bool IsHeading(string name) => IdColumns.IsHeading(name) || wanted.Contains(name);

        var found = TableLayout.Find(file, names => names.Any(IsHeading));
        if (found is { Columns.Count: > 1 } && Rows(head, found.Delimiter) is var headed && !headed.Take(found.HeaderRow + 1).Any(HasEvidentId))
        {
            return Table(found.Delimiter, found.HeaderRow, headed);
        }

        return GuessTable(head) ?? Lines(head, IsHeading);
    }

    /// <summary>A line without the quotes that a spreadsheet puts around a lone cell.</summary>
    public static string Unquoted(string line)
    {
        var text = line.Trim();
        return text is ['"', .. var inside, '"'] ? inside.Replace("\"\"", "\"").Trim() : text;
    }

    /// <summary>A table whose headings are unknown or absent. Most of its rows are equally wide.</summary>
    private static ListLayout? GuessTable(string head)
    {
        foreach (var delimiter in "\t;,|")
        {
            var rows = Rows(head, delimiter);
            var filled = rows.FindAll(row => !IsBlank(row));
            var usual = filled.Where(row => !IsOneSici(row)).GroupBy(row => row.Length).MaxBy(same => (same.Count(), same.Key));
            if (usual is { Key: > 1 } && 2 * usual.Count() > filled.Count)
            {
                var first = usual.First();
                var isData = HasEvidentId(first) || (first.Any(cell => long.TryParse(cell, out _)) && !filled.Exists(HasEvidentId));
                return isData
                    ? new ListLayout(delimiter, -1, [.. first.Select((_, column) => $"column_{column + 1}")], filled)
                    : Table(delimiter, rows.IndexOf(first), rows);
            }
        }

        return null;
    }

    private static ListLayout Table(char delimiter, int headerRow, List<string[]> rows)
    {
        string[] headings = [.. rows[headerRow].Reverse().SkipWhile(name => TableLayout.NormalName(name).Length == 0).Reverse()];
        return new ListLayout(delimiter, headerRow, headings, rows[(headerRow + 1)..]);
    }

    private static ListLayout Lines(string head, Func<string, bool> isHeading)
    {
        List<string> lines = [.. head.Split(["\r\n", "\n", "\r"], StringSplitOptions.None).Take(RowsSampled).Select(Unquoted)];
        var firstId = lines.FindIndex(IdColumns.IsEvident);
        var above = firstId < 0 ? lines : lines[..firstId];
        var headerRow = above.FindIndex(line => isHeading(TableLayout.NormalName(line)));

        // Without an evident identifier below it, a word may be the ID of somebody's own record.
        if (headerRow < 0 && firstId > 0 && above.FindAll(line => line.Length > 0) is [var only] && !only.Any(char.IsAsciiDigit))
        {
            headerRow = above.IndexOf(only);
        }

        return new ListLayout(null, headerRow, [headerRow < 0 ? "id" : lines[headerRow]], [.. lines.Skip(headerRow + 1).Select(line => new[] { line })]);
    }

    private static List<string[]> Rows(string head, char delimiter)
    {
        List<string[]> rows = [];
        using var reader = CsvReader.FromText(head, TableLayout.Options(delimiter));
        while (rows.Count < RowsSampled && reader.Read())
        {
            rows.Add(reader.Current.ToArray());
        }

        return rows;
    }

    private static bool IsBlank(string[] row) => row.All(cell => cell.Length == 0);

    private static bool HasEvidentId(string[] row) => row.Any(IdColumns.IsEvident);

    /// <summary>The DOIs of the 1990s end in <c>;2-X</c>.</summary>
    private static bool IsOneSici(string[] row) => row is [_, ['2', '-', _]];
}
