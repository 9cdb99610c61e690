namespace Mapper.Files;

/// <summary>Tells a line that is a whole row of a table from a line of text within a quoted cell.</summary>
/// <param name="Delimiter">What parts the cells.</param>
/// <param name="Width">The header's cells, up to the last that has a name.</param>
/// <param name="MostCells">The header's cells, with the nameless ones at its end.</param>
internal sealed record RowShape(byte Delimiter, int Width, int MostCells)
{
    /// <summary>Whether the table puts a space after each delimiter, as sentences do.</summary>
    public bool IsSpaced { get; init; }

    /// <summary>
    /// Whether a line that ends within quotes has a row's cells if that quote is a letter. It may have more, having lost its
    /// closing quote.
    /// </summary>
    public bool FitsOpening(ReadOnlySpan<byte> line, LineQuoting quoting)
    {
        var quoted = line[quoting.OpenAt..];
        var cellsBefore = quoting.Delimiters + 1;
        return cellsBefore >= Width || (cellsBefore + quoted.Count(Delimiter) >= Width && !IsProse(quoted));
    }

    /// <summary>Whether a line within quotes would be a row if it stood alone.</summary>
    public bool FitsFurther(ReadOnlySpan<byte> line)
    {
        var alone = LineQuoting.Of(line, Delimiter);
        var cells = alone.Delimiters + 1 + (alone.EndsInQuotes ? line[alone.OpenAt..].Count(Delimiter) : 0);
        var quoted = LineQuoting.ClosingQuote(line) is >= 0 and var closing ? line[..closing] : line;
        var blankAtEnd = quoted.Contains(Delimiter) ? line.Length - line.TrimEnd(Delimiter).Length : 0;
        return cells >= Width && cells - blankAtEnd <= MostCells && !IsProse(quoted);
    }

    /// <summary>Whether a line that closes a quote in this column starts as a row does. Its other cells may lie on further lines.</summary>
    public bool FitsClosing(ReadOnlySpan<byte> line, int column) => LineQuoting.ClosingQuote(line) is >= 0 and var closing
        && (column == 0 || line[..closing].Contains(Delimiter)) && !IsProse(line[..closing]);

    /// <summary>
    /// Whether text has delimiters, and all are punctuation: before a space, or in a number after a word, as in "some 1,000
    /// bees".
    /// </summary>
    private bool IsProse(ReadOnlySpan<byte> text)
    {
        if (IsSpaced || Delimiter == '\t' || !text.Contains(Delimiter))
        {
            return false;
        }

        var firstSpace = text.IndexOf((byte)' ');
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] != Delimiter)
            {
                continue;
            }

            var next = at + 1 < text.Length ? (char)text[at + 1] : '\n';
            var isInNumber = firstSpace >= 0 && firstSpace < at && char.IsAsciiDigit((char)text[at - 1]) && char.IsAsciiDigit(next);
            if (next != ' ' && !isInNumber)
            {
                return false;
            }
        }

        return true;
    }
}
