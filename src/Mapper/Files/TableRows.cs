using System.Text;
using CsvHelper;

namespace Mapper.Files;

/// <summary>
/// Parts a table's text into rows. The parser takes one line at a time, so no quote can swallow a row;
/// lines are joined only where <see cref="QuotedLines"/> finds that they are one.
/// </summary>
internal sealed class TableRows : IDisposable
{
    private readonly InputFile file;
    private readonly CsvReaderOptions options;
    private readonly LookaheadStream text;
    private readonly CsvReader lines;
    private RowShape shape;
    private long joinedUntil;
    private bool isMalformed;
    private bool hasPlainRow;

    public TableRows(InputFile file, RowShape shape)
    {
        this.file = file;
        this.shape = shape;
        options = TableLayout.Options((char)shape.Delimiter);
        text = new LookaheadStream(TextFile.OpenUtf8(file));
        Cells = lines = CsvReader.Create(text, options with
        {
            AllowLineBreaksInQuotes = false,
            TrackLineNumbers = true,
            MaxRecordSize = Limits.RowBytes,
            OnMalformedRecord = _ => isMalformed = true,
        });
    }

    /// <summary>The parser that stands on the current row.</summary>
    public CsvReader Cells { get; private set; }

    /// <summary>The line on which the current row starts.</summary>
    public long Line => lines.LineNumber;

    /// <summary>Whether the current row opens a quote that it does not close, which leaves its cells in doubt.</summary>
    public bool HasStrayQuote { get; private set; }

    /// <summary>Passes the header, or a row above it.</summary>
    public void SkipHeading()
    {
        if (NextLine() && OpenQuote() is { } quoting)
        {
            var quoted = Follow(quoting);
            if (!quoted.Closes || quoted.FurtherRows > 0)
            {
                throw file.Error(
                    Line, "a quote opens in or above the header and takes in the rows below it: remove the quote, or close it");
            }

            joinedUntil = quoted.End;
        }

        shape = shape with { IsSpaced = IsSpaced(lines.RawRecord) };
    }

    public bool Next()
    {
        if (!NextLine())
        {
            return false;
        }

        if (OpenQuote() is not { } quoting)
        {
            if (!hasPlainRow)
            {
                LearnSpacing();
            }

            return true;
        }

        var quoted = Follow(quoting);
        if (!quoted.IsStray)
        {
            joinedUntil = quoted.End;
            Parse(text.Copy(lines.ByteOffset, quoted.End));
        }
        else if (shape.Delimiter == '\t')
        {
            // Many programs write tabs without any quoting, and a quote is then a letter.
            Parse(WithQuoteAsLetter(lines.RawRecord, quoting.OpenAt));
        }
        else
        {
            HasStrayQuote = true;
        }

        return true;
    }

    public void Dispose()
    {
        ReturnToLines();
        lines.Dispose();
    }

    private bool NextLine()
    {
        ReturnToLines();
        HasStrayQuote = false;
        try
        {
            do
            {
                isMalformed = false;
                if (!lines.Read())
                {
                    return false;
                }

                text.KeepFrom = lines.ByteOffset;
            }
            while (text.KeepFrom < joinedUntil);
            return true;
        }
        catch (CsvFormatException error)
        {
            throw TooLong(Math.Max(error.LineNumber, 1));
        }
    }

    /// <summary>Rows may be spaced under a header that is not.</summary>
    private void LearnSpacing()
    {
        var row = lines.RawRecord;
        hasPlainRow = row.Count(shape.Delimiter) + 1 >= shape.Width;
        if (hasPlainRow && !row.Contains((byte)'"') && IsSpaced(row))
        {
            shape = shape with { IsSpaced = true };
        }
    }

    private bool IsSpaced(ReadOnlySpan<byte> line) => line.Count([shape.Delimiter, (byte)' ']) == line.Count(shape.Delimiter);

    private LineQuoting? OpenQuote() =>
        isMalformed && LineQuoting.Of(lines.RawRecord, shape.Delimiter) is { EndsInQuotes: true } quoting ? quoting : null;

    private QuotedLines Follow(LineQuoting quoting) => QuotedLines.Follow(text, lines.ByteOffset, quoting, shape) switch
    {
        { IsTooLong: true } => throw TooLong(Line),
        { IsCutOff: true } => throw file.Error(
            Line, "a quote opens in this row and never closes, so the file is cut off or the quote is stray"),
        var quoted => quoted,
    };

    private MapperException TooLong(long line) =>
        file.Error(line, $"the row is longer than the limit of {Limits.RowBytes >> 20} MiB; look for a quote that never closes");

    private byte[] WithQuoteAsLetter(ReadOnlySpan<byte> line, int quote)
    {
        var end = line[quote..].IndexOf(shape.Delimiter) is >= 0 and var length ? quote + length : line.Length;

        // Latin-1 keeps every byte as it is, whatever the file's encoding.
        var cell = Encoding.Latin1.GetString(line[quote..end]).Replace("\"", "\"\"");
        return [.. line[..quote], .. Encoding.Latin1.GetBytes($"\"{cell}\""), .. line[end..]];
    }

    private void Parse(byte[] row)
    {
        Cells = CsvReader.Create(row, options);
        Cells.Read();
    }

    private void ReturnToLines()
    {
        if (Cells != lines)
        {
            Cells.Dispose();
            Cells = lines;
        }
    }
}
