using System.Text;
using System.Text.Unicode;
using Mapper.Jobs;

namespace Mapper.Files;

/// <summary>
/// Reads a CSV or TSV table by column name, however a spreadsheet saved it.
/// Blank rows are passed over, and rows of the wrong width or with a stray quote are rejected.
/// </summary>
internal sealed class TableReader : IDisposable
{
    private const int RowsCountedAtOnce = 1024;

    private readonly TableRows rows;
    private readonly int width;
    private int uncounted;

    public TableReader(InputFile file, TableLayout layout)
    {
        File = file;
        Columns = layout.Columns;
        width = Columns.Count - Columns.Reverse().TakeWhile(name => name.Length == 0).Count();
        rows = new TableRows(file, new RowShape((byte)layout.Delimiter, width, Columns.Count));
        for (var row = 0; row <= layout.HeaderRow; row++)
        {
            rows.SkipHeading();
        }
    }

    public InputFile File { get; }

    /// <summary>The header's names, as <see cref="TableLayout.NormalName"/> spells them.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The line on which the current row starts.</summary>
    public long Line => rows.Line;

    /// <summary>A cell of the current row, trimmed. An absent column (-1) reads as empty.</summary>
    public string this[int column] => Encoding.UTF8.GetString(Bytes(column)).Trim();

    /// <summary>Opens a table that has these columns, or fails naming the missing ones and those found.</summary>
    public static TableReader Open(InputFile file, params string[] required)
    {
        if (TableLayout.Find(file, columns => required.All(columns.Contains)) is { } layout)
        {
            return new TableReader(file, layout);
        }

        var found = (TableLayout.Find(file, columns => required.Any(columns.Contains)) ?? TableLayout.Guess(file))?.Columns
            ?? throw new MapperException($"{file.Name} is empty; it should be a table with the columns {string.Join(", ", required)}.");
        throw new MapperException(
            $"{file.Name} has no column named {string.Join(" or ", required.Except(found))}; "
                + $"its columns are {string.Join(", ", found.Take(30).Select(MapperException.Quote))}.");
    }

    /// <summary>The position of the first of these names that is a column, or -1.</summary>
    public int Find(params string[] names)
    {
        foreach (var name in names)
        {
            switch (Enumerable.Range(0, Columns.Count).Where(column => Columns[column] == name).ToList())
            {
                case [var only]:
                    return only;
                case [var first, var second, ..]:
                    throw new MapperException(
                        $"{File.Name} has two columns named {name} (columns {first + 1} and {second + 1}): rename or remove one.");
            }
        }

        return -1;
    }

    /// <summary>A cell as valid UTF-8, without NULs or the apostrophe that guards a formula. It is valid until the next row.</summary>
    public ReadOnlySpan<byte> Bytes(int column)
    {
        var cell = column < 0 ? default : rows.Cells.GetSpan(column);
        if (cell.ContainsAnyExceptInRange((byte)1, (byte)127) && (!Utf8.IsValid(cell) || cell.Contains((byte)0)))
        {
            cell = Encoding.UTF8.GetBytes(TextFile.Decode(cell, File).Replace("\0", ""));
        }

        return cell is [(byte)'\'', (byte)'=' or (byte)'+' or (byte)'-' or (byte)'@', ..] ? cell[1..] : cell;
    }

    public bool Read()
    {
        while (rows.Next())
        {
            if (!rows.HasStrayQuote && (IsBlankFrom(0) || RepeatsHeader()))
            {
                continue;
            }

            if (++uncounted == RowsCountedAtOnce)
            {
                CountRows();
            }

            if (rows.HasStrayQuote)
            {
                Reject("a quote opens in this row and does not close in it");
                continue;
            }

            if (rows.Cells.FieldCount >= width && IsBlankFrom(Columns.Count))
            {
                return true;
            }

            var lines = rows.Cells.RawRecord.Count((byte)'\n') is > 0 and var further ? $", which runs to line {Line + further}," : "";
            Reject($"the row{lines} has {Plural.Of(rows.Cells.FieldCount, "cell")} where the header has {width}");
        }

        CountRows();
        return false;
    }

    public void Reject(string reason)
    {
        CountRows();
        File.Reject(Line, reason);
    }

    public void Dispose() => rows.Dispose();

    private void CountRows()
    {
        File.Tally.Count(uncounted);
        uncounted = 0;
    }

    private bool IsBlankFrom(int first)
    {
        // Old editors end a file with Ctrl-Z.
        for (var column = first; column < rows.Cells.FieldCount; column++)
        {
            if (rows.Cells.GetSpan(column) is not ([] or [0x1A]))
            {
                return false;
            }
        }

        return true;
    }

    // Tables that were joined end to end keep their headers, and even their byte-order marks.
    private bool RepeatsHeader() =>
        width > 1 && Ascii.EqualsIgnoreCase(rows.Cells.GetSpan(0).Trim("\uFEFF\""u8), Columns[0]) && MatchesHeader();

    private bool MatchesHeader() => Enumerable.Range(1, width - 1).All(column => TableLayout.NormalName(this[column]) == Columns[column]);
}
