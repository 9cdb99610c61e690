using System.Text.RegularExpressions;
using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Collections.Lists;

/// <summary>One file of a list to look up: a spreadsheet with identifiers in some columns, or one identifier to a line.</summary>
internal sealed partial class IdList
{
    private readonly InputFile file;
    private readonly ListLayout layout;

    private IdList(InputFile file, ListLayout layout, IReadOnlyList<IdColumn> columns)
    {
        this.file = file;
        this.layout = layout;
        Columns = columns;
    }

    public IReadOnlyList<string> Headings => layout.Headings;

    /// <summary>Those that hold identifiers, in the order that they are tried.</summary>
    public IReadOnlyList<IdColumn> Columns { get; }

    /// <param name="file">The list.</param>
    /// <param name="named">The columns that hold the identifiers, if the user names them.</param>
    public static IdList Open(InputFile file, IReadOnlyList<string> named)
    {
        var layout = ListLayout.Of(file, named);
        return new IdList(file, layout, IdColumns.Choose(file.Name, layout.NormalHeadings, layout.Sample, named));
    }

    /// <summary>The cells of each row that is not blank.</summary>
    public IEnumerable<string[]> Rows() => layout.Delimiter is { } delimiter ? TableRows(delimiter) : Lines();

    /// <summary>What a row may be asking for, likeliest first. The texts of one reading are asked for together.</summary>
    public IEnumerable<string[]> Readings(string[] row)
    {
        foreach (var column in Columns)
        {
            var cell = Fields.Whole(row[column.Position]);
            if (GroupedNumber().IsMatch(cell))
            {
                cell = string.Concat(cell.Where(char.IsAsciiDigit));
            }

            if (cell.Length == 0 || Fields.IsMissing(cell))
            {
                continue;
            }

            foreach (var text in PastedText.Readings(cell).Distinct())
            {
                yield return [Marked(text, column.Scheme)];
            }

            // Meta's own id cell lists several, and so do people.
            var several = Array.ConvertAll(cell.Split([' ', '\n', '|'], StringSplitOptions.RemoveEmptyEntries), text => Marked(text.TrimEnd(';', ','), column.Scheme));
            if (several.Length > 1 && several.Any(IdColumns.IsEvident))
            {
                yield return Array.FindAll(several, IdColumns.IsEvident);
            }
        }
    }

    /// <summary>Under a heading that names a scheme, bare text is of that scheme.</summary>
    private static string Marked(string text, PidScheme? scheme) =>
        scheme is not null && scheme != PidScheme.Doi && !IdColumns.IsEvident(text) && scheme.Parse(text) is { } pid ? $"{pid}" : text;

    /// <summary>A spreadsheet may format a PMID as a number with its thousands apart.</summary>
    [GeneratedRegex(@"^[1-9][0-9]{0,2}([,.' \u00A0\u202F])[0-9]{3}(?:\1[0-9]{3})*$")]
    private static partial Regex GroupedNumber();

    private IEnumerable<string[]> TableRows(char delimiter)
    {
        using var table = new TableReader(file, new TableLayout(delimiter, layout.HeaderRow, layout.NormalHeadings));
        while (table.Read())
        {
            yield return [.. Headings.Select((_, column) => table[column])];
        }
    }

    private IEnumerable<string[]> Lines()
    {
        foreach (var (line, number) in TextLines.Read(file))
        {
            var text = ListLayout.Unquoted(line);
            if (number > layout.HeaderRow + 1 && text.Length > 0)
            {
                file.Tally.Count(1);
                yield return [text];
            }
        }
    }
}
