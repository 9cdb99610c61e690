using CsvHelper;

namespace Mapper.Files;

/// <summary>Where a table's header is, what it says and what parts its cells.</summary>
/// <param name="Delimiter">Comma, semicolon, tab or bar.</param>
/// <param name="HeaderRow">The number of rows above the header, such as a title.</param>
/// <param name="Columns">The header's names in lower case, with an underscore for each run of spaces, hyphens or dots.</param>
internal sealed record TableLayout(char Delimiter, int HeaderRow, IReadOnlyList<string> Columns)
{
    private const int RowsSearched = 30;

    /// <summary>The first row, under any delimiter, that passes for the header; null if none does.</summary>
    public static TableLayout? Find(InputFile file, Func<IReadOnlyList<string>, bool> isHeader) =>
        Candidates(TextFile.Peek(file)).Where(layout => isHeader(layout.Columns)).MinBy(layout => (layout.HeaderRow, -layout.Columns.Count));

    /// <summary>The likeliest header of a table whose columns are not known: the first row as wide as most.</summary>
    public static TableLayout? Guess(InputFile file) => Candidates(TextFile.Peek(file))
        .Where(row => row.Columns.Count(name => name.Length > 0) >= Math.Min(2, row.Columns.Count))
        .GroupBy(row => (row.Delimiter, row.Columns.Count))
        .MaxBy(rows => (rows.Key.Count > 1, rows.Count(), rows.Key.Count))?.First();

    public static string NormalName(string name) =>
        string.Join('_', name.ToLowerInvariant()
            .Split([' ', '\u00A0', '\uFEFF', '\u200B', '\t', '\r', '\n', '-', '_', '.'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Reads every row as it stands, so that rows can be counted down to the header.</summary>
    public static CsvReaderOptions Options(char delimiter) => new()
    {
        Separator = delimiter,
        HasHeader = false,
        SkipEmptyLines = false,
        TrimWhitespace = true,
        TrimInsideQuotes = true,
    };

    private static IEnumerable<TableLayout> Candidates(string head)
    {
        foreach (var delimiter in ",;\t|")
        {
            using var reader = CsvReader.FromText(head, Options(delimiter));
            for (var row = 0; row < RowsSearched && reader.Read(); row++)
            {
                string[] names = [.. reader.Current.ToArray().Select(NormalName)];
                if (names.Any(name => name.Length > 0))
                {
                    yield return new TableLayout(delimiter, row, names);
                }
            }
        }
    }
}
