using System.Text;
using Mapper.Collections.Packing;
using Mapper.Identifiers;

namespace Mapper.Collections.OpenAlex;

/// <summary>What OpenAlex's values mean, whichever format they come in.</summary>
internal static class OpenAlexValues
{
    /// <summary>The scheme of a key in a Work's <c>ids</c>, if Mapper matches on it.</summary>
    public static PidScheme? OwnScheme(ReadOnlySpan<byte> key) => key.Length switch
    {
        3 when key.SequenceEqual("doi"u8) => PidScheme.Doi,
        4 when key.SequenceEqual("pmid"u8) => PidScheme.Pmid,
        5 when key.SequenceEqual("pmcid"u8) => PidScheme.Pmcid,
        _ => null,
    };

    /// <summary>Whether this key of a location may hold a DOI, PMID or PMCID. Which one does differs by era.</summary>
    public static bool MayHoldPid(ReadOnlySpan<byte> key) =>
        key.SequenceEqual("landing_page_url"u8) || key.SequenceEqual("id"u8)
        || key.SequenceEqual("doi"u8) || key.SequenceEqual("native_id"u8);

    public static void AddLocationPids(ReadOnlySpan<byte> text, RecordBuilder builder)
    {
        if (IsDoi(text))
        {
            builder.AddLocationPid(PidScheme.Doi, text);
        }

        if (PmcNumber(text) is { IsEmpty: false } number)
        {
            builder.AddLocationPid(PidScheme.Pmcid, number);
        }

        if (PubMedNumber(text) is { IsEmpty: false } pmid)
        {
            builder.AddLocationPid(PidScheme.Pmid, pmid);
        }
    }

    /// <summary>A publisher's own address may hold a DOI with more after it, so only resolvers and bare DOIs count.</summary>
    public static bool IsDoi(ReadOnlySpan<byte> text) => Starts(text, "10."u8) || Starts(text, "doi:"u8)
        || Starts(text, "https://doi.org/"u8) || Starts(text, "http://doi.org/"u8)
        || Starts(text, "https://dx.doi.org/"u8) || Starts(text, "http://dx.doi.org/"u8);

    /// <summary>The digits of a PMCID in a location's address or ID. The number in Europe PMC's OAI ID is not one.</summary>
    public static ReadOnlySpan<byte> PmcNumber(ReadOnlySpan<byte> text)
    {
        for (int at; (at = text.IndexOfAny((byte)'/', (byte)':')) >= 0; text = text[(at + 1)..])
        {
            var rest = text[at..];
            var length = Starts(rest, "/articles/pmc"u8) ? 13 : Starts(rest, "/pmc/articles/"u8) ? 14
                : Starts(rest, ":pubmedcentral.nih.gov:"u8) && at >= 3 && Starts(text[(at - 3)..], "oai"u8) ? 23 : 0;
            var number = rest[length..];
            if (length > 0 && number is [>= (byte)'0' and <= (byte)'9', ..])
            {
                return number.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and var end ? number[..end] : number;
            }
        }

        return default;
    }

    /// <summary>The digits of a PMID in a location's ID or address. A bare number may be any repository's, and so is not one.</summary>
    public static ReadOnlySpan<byte> PubMedNumber(ReadOnlySpan<byte> text)
    {
        text = text.EndsWith((byte)'/') ? text[..^1] : text;
        var before = text[..(text.LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') + 1)];
        var isPubMed = Ascii.EqualsIgnoreCase(before, "pmid:"u8)
            || Ends(before, "pubmed.ncbi.nlm.nih.gov/"u8) || Ends(before, "ncbi.nlm.nih.gov/pubmed/"u8);
        return isPubMed ? text[before.Length..] : default;
    }

    /// <summary>A lone authorship without a name counts as none, since a Parquet column shows an empty list in the same way.</summary>
    public static int AuthorCount(int authorships, ReadOnlySpan<byte> firstAuthor) => authorships == 1 && firstAuthor.IsEmpty ? 0 : authorships;

    /// <summary>The year at the start of a date or number.</summary>
    public static int? Year(ReadOnlySpan<byte> text) => Digits(text, 0, 4) is > 0 and var year ? year : null;

    /// <summary>A date, or a date and time to the second.</summary>
    public static DateTime? Time(ReadOnlySpan<byte> text)
    {
        var year = Digits(text, 0, 4);
        var month = Digits(text, 5, 2);
        var day = Digits(text, 8, 2);
        if (year is 0 or 9999 || month is 0 or > 12 || day == 0)
        {
            return null;
        }

        // Adding the day and time cannot fail, whatever their digits.
        var intoMonth = new TimeSpan(day - 1, Digits(text, 11, 2), Digits(text, 14, 2), Digits(text, 17, 2));
        return new DateTime(year, month, 1, 0, 0, 0, DateTimeKind.Utc) + intoMonth;
    }

    private static int Digits(ReadOnlySpan<byte> text, int start, int count)
    {
        var number = 0;
        for (var at = start; at < start + count; at++)
        {
            if (at >= text.Length || !char.IsAsciiDigit((char)text[at]))
            {
                return 0;
            }

            number = (number * 10) + text[at] - '0';
        }

        return number;
    }

    private static bool Ends(ReadOnlySpan<byte> text, ReadOnlySpan<byte> end) =>
        text.Length >= end.Length && Ascii.EqualsIgnoreCase(text[^end.Length..], end);

    private static bool Starts(ReadOnlySpan<byte> text, ReadOnlySpan<byte> start) =>
        text.Length >= start.Length && (text[1] | 0x20) == (start[1] | 0x20) && Ascii.EqualsIgnoreCase(text[..start.Length], start);
}
