using System.Text.RegularExpressions;
using Mapper.Identifiers;

namespace Mapper.Collections;

/// <summary>Gathers the identifiers that an entry gives, and tells the record's own from those of its book or journal.</summary>
internal sealed partial class PidList
{
    private readonly List<Pid> pids = [];
    private readonly List<string> unusable = [];

    /// <summary>Whether a record's type is that of a whole journal or series.</summary>
    public static bool IsSerial(string type) => Serial().IsMatch(type);

    /// <summary>Adds a field's value, which may list several.</summary>
    public PidList Add(PidScheme scheme, string text)
    {
        if (text.Length == 0)
        {
            return this;
        }

        // A DOI may hold semicolons and commas, so its list is cut only where another starts.
        var between = scheme == PidScheme.Doi ? BetweenDois() : BetweenNumbers();
        foreach (var value in between.Split(Note().Replace(text, " ").Trim()).Where(value => value.Length > 0))
        {
            if (scheme.Parse(Fields.Whole(value)) is { } pid)
            {
                pids.Add(pid);
            }
            else
            {
                unusable.Add($"{scheme.Name}:{value}");
            }
        }

        return this;
    }

    public PidList Add(PidScheme scheme, IEnumerable<string> values) => values.Aggregate(this, (list, value) => list.Add(scheme, value));

    /// <summary>Adds text that may be an identifier, such as a link, if it names its scheme or is a DOI.</summary>
    public PidList AddIfMarked(string text)
    {
        var isMarked = text.StartsWith("10.", StringComparison.Ordinal) || HasPrefix(text) || Resolver().IsMatch(text);
        if (isMarked && Pid.Recognise(text) is [var pid])
        {
            pids.Add(pid);
        }

        return this;
    }

    /// <summary>Adds a field that holds ISSNs or ISBNs without saying which.</summary>
    public PidList AddSerialNumbers(string text)
    {
        var values = BetweenNumbers().Split(Note().Replace(text, " "));
        pids.AddRange(values.Select(value => PidScheme.Issn.Parse(value) ?? PidScheme.Isbn.Parse(value)).OfType<Pid>());
        return this;
    }

    /// <summary>The record with its own identifiers. A chapter's ISBN and an article's ISSN are not its own.</summary>
    public BibRecord On(BibRecord record)
    {
        bool IsOwn(string scheme) => scheme switch
        {
            "isbn" => Book().IsMatch(record.Type) || (record.Venue.Length == 0 && !Part().IsMatch(record.Type)),
            "issn" => IsSerial(record.Type)
                || (record is { Type: "", Venue: "", Authors: [], Volume: "" } && pids.TrueForAll(pid => pid.Scheme != PidScheme.Doi)),
            _ => true,
        };

        return pids.Count + unusable.Count == 0 ? record : record with
        {
            Pids = [.. pids.Where(pid => IsOwn(pid.Scheme.Name)).Distinct()],
            UnusablePids = [.. unusable.Where(text => IsOwn(text[..text.IndexOf(':')]))],
        };
    }

    private static bool HasPrefix(string text) =>
        text.IndexOf(':') is > 0 and var colon && PidScheme.FromName(text[..colon]) is { IsPidOfWorks: true };

    [GeneratedRegex(@"(?<![:\s,;|])[,;|]?\s+(?=10\.\d|https?:|doi:)|[,;|](?=10\.\d{4,}/|https?:|doi:)", RegexOptions.IgnoreCase)]
    private static partial Regex BetweenDois();

    [GeneratedRegex(@"[,;|\n]\s*|(?<=[0-9Xx-]{7})\s+(?=\S{7})")]
    private static partial Regex BetweenNumbers();

    /// <summary>
    /// What exports write beside an identifier: <c>(pbk.)</c>, <c>[doi]</c>, Cochrane's <c>PUBMED</c>, or the next RIS field run in.
    /// </summary>
    [GeneratedRegex(@" [(\[][A-Za-z][^()\[\]]{0,30}[)\]]|\b(?:PUBMED|PMID) (?=[0-9])| [A-Z][A-Z0-9]  - .*")]
    private static partial Regex Note();

    [GeneratedRegex("""
        ^https?://(?:dx\.|www\.)?
        (?: doi\.org/ | arxiv\.org/abs/
          | (?:pubmed\.ncbi\.nlm\.nih\.gov|ncbi\.nlm\.nih\.gov/pubmed)/\d
          | (?:pmc\.ncbi\.nlm\.nih\.gov|ncbi\.nlm\.nih\.gov/pmc)/articles/ )
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Resolver();

    [GeneratedRegex("^(?:(?:edited|reference|whole)[ -])?(?:e|ed)?book$|^(?:monograph|proceedings)$", RegexOptions.IgnoreCase)]
    private static partial Regex Book();

    [GeneratedRegex("chap|section|part|article|paper|jour|^conf$|^in|entry", RegexOptions.IgnoreCase)]
    private static partial Regex Part();

    [GeneratedRegex("^(?:journal|jfull|periodical|serial|(?:book[ -])?series)$", RegexOptions.IgnoreCase)]
    private static partial Regex Serial();
}
