namespace Mapper.Files;

/// <summary>How the quotes of one line of a table fall, by the rules of the CSV parser.</summary>
/// <param name="Delimiters">The number of delimiters outside quotes.</param>
/// <param name="OpenAt">Where the quoted cell starts that is still open at the line's end; -1 if none is.</param>
/// <param name="TextFollowsQuote">Whether a quoted cell goes on after its closing quote, as no CSV writer's does.</param>
internal readonly record struct LineQuoting(int Delimiters, int OpenAt, bool TextFollowsQuote)
{
    private const byte Quote = (byte)'"';

    public bool EndsInQuotes => OpenAt >= 0;

    /// <param name="line">The line, without its line break.</param>
    /// <param name="delimiter">What parts the cells.</param>
    /// <param name="startsInQuotes">Whether the line goes on with a quoted cell of the line before.</param>
    public static LineQuoting Of(ReadOnlySpan<byte> line, byte delimiter, bool startsInQuotes = false)
    {
        var blanks = delimiter == '\t' ? " "u8 : " \t"u8;
        var textFollowsQuote = false;
        var rest = line;
        for (var delimiters = 0; ; delimiters++)
        {
            var continues = startsInQuotes && delimiters == 0;
            rest = continues ? rest : rest.TrimStart(blanks);
            if (continues || rest.StartsWith(Quote))
            {
                var closing = ClosingQuote(rest, from: continues ? 0 : 1);
                if (closing < 0)
                {
                    return new LineQuoting(delimiters, line.Length - rest.Length, textFollowsQuote);
                }

                rest = rest[(closing + 1)..].TrimStart(blanks);
                textFollowsQuote |= !rest.IsEmpty && rest[0] != delimiter;
            }

            var next = rest.IndexOf(delimiter);
            if (next < 0)
            {
                return new LineQuoting(delimiters, OpenAt: -1, textFollowsQuote);
            }

            rest = rest[(next + 1)..];
        }
    }

    /// <summary>The position of the first quote that is not doubled, or -1.</summary>
    public static int ClosingQuote(ReadOnlySpan<byte> text, int from = 0)
    {
        while (text[from..].IndexOf(Quote) is >= 0 and var found)
        {
            from += found + 1;
            if (!text[from..].StartsWith(Quote))
            {
                return from - 1;
            }

            from++;
        }

        return -1;
    }
}
