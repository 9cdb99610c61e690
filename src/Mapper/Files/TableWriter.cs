using CsvHelper;
using Mapper.Identifiers;

namespace Mapper.Files;

/// <summary>
/// Writes a result table: UTF-8 CSV with a header and LF.
/// Text that a spreadsheet would run as a formula gets an apostrophe in front.
/// </summary>
internal sealed class TableWriter : IDisposable
{
    // The library's own guard against formulas would take every cell off its fast path.
    private static readonly CsvWriterOptions Options = new() { NewLine = "\n" };

    private readonly Stream stream;
    private readonly CsvWriter csv;

    public TableWriter(Stream stream, params ReadOnlySpan<string> columns)
        : this(stream, ',', columns)
    {
    }

    public TableWriter(Stream stream, char delimiter, ReadOnlySpan<string> columns)
    {
        csv = CsvWriter.Create(this.stream = stream, Options with { Separator = delimiter }, leaveOpen: true);
        Row(columns);
        Rows = 0;
    }

    /// <summary>The rows written below the header.</summary>
    public long Rows { get; private set; }

    public void Row(params ReadOnlySpan<string> cells)
    {
        foreach (var text in cells)
        {
            Cell(text);
        }

        EndRow();
    }

    public TableWriter Cell(string text)
    {
        csv.WriteField(text.Length > 0 && StartsFormula(text[0]) ? $"'{text}" : text);
        return this;
    }

    public TableWriter Cell(ReadOnlySpan<byte> utf8)
    {
        csv.WriteField(!utf8.IsEmpty && StartsFormula((char)utf8[0]) ? [(byte)'\'', .. utf8] : utf8);
        return this;
    }

    public TableWriter Cell(long number)
    {
        csv.WriteField(number);
        return this;
    }

    /// <summary>A number with at most four decimals, unless another format is given.</summary>
    public TableWriter Cell(double number, string format = "0.####")
    {
        csv.WriteField(number, format);
        return this;
    }

    /// <summary>A list: sorted, and separated by spaces.</summary>
    public TableWriter Cell(IEnumerable<string> items) => Cell(string.Join(' ', items.Order(StringComparer.Ordinal)));

    /// <summary>A list of records' IDs, in which row numbers sort as numbers.</summary>
    public TableWriter Ids(IEnumerable<string> ids) => Cell(string.Join(' ', ids.Order(RowNumber.Order)));

    public void EndRow()
    {
        csv.EndRecord();
        Rows++;
    }

    public void Dispose()
    {
        using (stream)
        {
            csv.Dispose();
        }
    }

    private static bool StartsFormula(char first) => first is '=' or '+' or '-' or '@' or '\t' or '\r';
}
