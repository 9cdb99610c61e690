namespace Mapper.Files;

/// <summary>
/// The lines that a quote joins when it is still open at the end of its own. They are one row with a line break in a cell,
/// or several rows that a stray quote would swallow. Valid CSV can be either, so the lines' own shapes decide.
/// </summary>
internal sealed class QuotedLines
{
    /// <summary>So many rows within one pair of quotes settle it, which bounds how far a stray quote is followed.</summary>
    private const int RowsEnough = 1000;

    /// <summary>In a table of one column every line has a row's shape, so only a cell of few lines of words is believed.</summary>
    private const int MostLinesOfLoneCell = 10;

    private readonly RowShape shape;
    private readonly bool opensInRow;
    private int cells;
    private int lines = 1;
    private bool isOpen = true;
    private bool textFollowsQuote;
    private bool holdsRows;
    private bool hasWords;
    private bool endsWithLineBreak;

    private QuotedLines(RowShape shape, ReadOnlySpan<byte> line, LineQuoting quoting)
    {
        this.shape = line[..quoting.OpenAt].EndsWith([shape.Delimiter, (byte)' ']) ? shape with { IsSpaced = true } : shape;
        opensInRow = this.shape.FitsOpening(line, quoting);
        cells = quoting.Delimiters + 1;
        hasWords = line.Contains((byte)' ');
    }

    /// <summary>The offset after the last line that was looked at.</summary>
    public long End { get; private set; }

    /// <summary>Whether the lines ran past the limit for a row, with no row among them.</summary>
    public bool IsTooLong { get; private set; }

    /// <summary>Whether the text stops in the middle of a line of the quoted cell.</summary>
    public bool IsCutOff { get; private set; }

    public bool Closes => !isOpen;

    /// <summary>How many lines after the first would be rows on their own.</summary>
    public int FurtherRows { get; private set; }

    public bool IsStray
    {
        get
        {
            if (isOpen)
            {
                return true;
            }

            if (textFollowsQuote || cells < shape.Width || cells > shape.MostCells)
            {
                return Rows > 0;
            }

            return shape.Width == 1 ? lines > MostLinesOfLoneCell || (lines > 1 && !hasWords) : holdsRows;
        }
    }

    private int Rows => FurtherRows + (opensInRow ? 1 : 0);

    private bool AreMostlyRows => Rows >= 2 && 2 * Rows > lines;

    /// <summary>Follows the quote that the line at <paramref name="start"/> leaves open.</summary>
    public static QuotedLines Follow(LookaheadStream text, long start, LineQuoting quoting, RowShape shape)
    {
        var first = text.LineAt(start);
        var found = new QuotedLines(shape, first.TrimEnd("\r\n"u8), quoting) { End = start };
        found.Pass(first);

        // A line may close one quote and open another. Stopping past the table's width keeps many such lines from taking quadratic time.
        while (found.isOpen && found.cells <= shape.MostCells && !(found.FurtherRows >= RowsEnough && found.AreMostlyRows))
        {
            var line = text.LineAt(found.End);
            if (line.IsEmpty)
            {
                found.IsCutOff = !found.endsWithLineBreak && found.FurtherRows == 0;
                break;
            }

            if (found.End + line.Length - start > Limits.RowBytes)
            {
                found.IsTooLong = found.FurtherRows == 0;
                break;
            }

            found.Pass(line);
            found.Add(line.TrimEnd("\r\n"u8));
        }

        return found;
    }

    private void Pass(ReadOnlySpan<byte> line)
    {
        End += line.Length;
        endsWithLineBreak = line[^1] is (byte)'\r' or (byte)'\n';
    }

    private void Add(ReadOnlySpan<byte> line)
    {
        var quoting = LineQuoting.Of(line, shape.Delimiter, startsInQuotes: true);
        var isRow = shape.FitsFurther(line) || (quoting.EndsInQuotes && shape.FitsClosing(line, column: cells - 1));
        cells += quoting.Delimiters;
        isOpen = quoting.EndsInQuotes;
        textFollowsQuote |= quoting.TextFollowsQuote;
        if (!isOpen && cells > shape.MostCells)
        {
            // Blank cells past the header's last do not count against a row.
            cells = Math.Max(shape.MostCells, cells - (line.Length - line.TrimEnd(shape.Delimiter).Length));
        }

        if (!line.Trim(" \t\""u8).IsEmpty)
        {
            lines++;
            hasWords |= line.Contains((byte)' ');
            FurtherRows += isRow ? 1 : 0;
        }

        // Judged where a cell closes, since the lines of a later cell say nothing about this one.
        holdsRows |= (quoting.Delimiters > 0 || !isOpen) && AreMostlyRows;
    }
}
