namespace Mapper.Triage.Evidence;

/// <summary>What publishers write into a DOI besides a serial number.</summary>
internal static class DoiShape
{
    public static ReadOnlySpan<char> Prefix(string doi) => doi.AsSpan(0, Math.Max(0, doi.IndexOf('/')));

    public static ReadOnlySpan<char> Suffix(string doi) => doi.AsSpan(doi.IndexOf('/') + 1);

    /// <summary>The DOI without its version mark (<c>/v2</c>, <c>.v2</c>, <c>.pub2</c>), and the number; 0 where it has none.</summary>
    /// <param name="doi">In normal form.</param>
    /// <param name="bareNumbers">Whether <c>.2</c> and <c>/2</c> count, which elsewhere number the articles of an issue.</param>
    public static (string Stem, int Number) Version(string doi, bool bareNumbers)
    {
        var end = doi.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1;
        var mark = doi.Length - end is not (1 or 2) ? 0 : doi.AsSpan(0, end) switch
        {
            [.., '.' or '/' or '-' or '_', 'v'] => 2,
            [.., >= '0' and <= '9', 'v'] when bareNumbers => 1,
            [.., '.', 'p', 'u', 'b'] => 4,
            [.., >= '0' and <= '9', '.' or '/'] when bareNumbers => 1,
            _ => 0,
        };
        return mark > 0 && end - mark > doi.IndexOf('/') ? (doi[..(end - mark)], int.Parse(doi.AsSpan(end))) : (doi, 0);
    }

    /// <summary>The ISBN in the DOI of a whole book; null for a chapter, whose DOI runs on after it, and for anything else.</summary>
    public static string? BookIsbn(string doi)
    {
        var suffix = Suffix(doi);
        var start = suffix.IndexOf("978") is >= 0 and var at ? at : suffix.IndexOf("979");
        if (start < 0 || (start > 0 && char.IsAsciiDigit(suffix[start - 1])))
        {
            return null;
        }

        Span<char> isbn = stackalloc char[13];
        var count = 0;
        var end = start;
        for (; end < suffix.Length && count < 13 && (char.IsAsciiDigit(suffix[end]) || suffix[end] == '-'); end++)
        {
            if (suffix[end] != '-')
            {
                isbn[count++] = suffix[end];
            }
        }

        var rest = suffix[end..];
        return count == 13 && (rest is "" or ".001.0001" || DoiPatterns.Fits(rest, ".????.x$")) ? new string(isbn) : null;
    }
}
