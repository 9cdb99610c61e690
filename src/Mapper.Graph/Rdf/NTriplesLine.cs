using System.Buffers;
using Mapper.Sorting;

namespace Mapper.Graph.Rdf;

/// <summary>
/// Parses one statement of RDF 1.1 N-Triples. Its terms come without brackets, quotes or escapes, and last until the next.
/// </summary>
internal sealed class NTriplesLine
{
    private static readonly SearchValues<byte> InScheme = SearchValues.Create([.. LettersAndDigits, .. "+-."u8]);
    private static readonly SearchValues<byte> InLanguage = SearchValues.Create([.. LettersAndDigits, .. "-"u8]);
    private static readonly SearchValues<byte> InBlankNode =
        SearchValues.Create([.. LettersAndDigits, .. "_-.:"u8, .. Enumerable.Range(128, 128).Select(code => (byte)code)]);

    private readonly EntryWriter subject = new();
    private readonly EntryWriter predicate = new();
    private readonly EntryWriter value = new();
    private readonly EntryWriter datatype = new();

    public ReadOnlySpan<byte> Subject => subject.Span;

    public ReadOnlySpan<byte> Predicate => predicate.Span;

    public ReadOnlySpan<byte> Object => value.Span;

    public bool HasLiteral { get; private set; }

    private static ReadOnlySpan<byte> LettersAndDigits => "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"u8;

    /// <summary>Returns what is wrong with a line of UTF-8, or null if it is a statement.</summary>
    public string? Parse(ReadOnlySpan<byte> line)
    {
        if (Resource(ref line, subject) is { } badSubject)
        {
            return $"the subject {badSubject}";
        }

        line = line.TrimStart(" \t"u8);
        if (Iri(ref line, predicate) is { } badPredicate)
        {
            return $"the predicate {badPredicate}";
        }

        line = line.TrimStart(" \t"u8);
        HasLiteral = line is [(byte)'"', ..];
        if ((HasLiteral ? Literal(ref line) : Resource(ref line, value)) is { } badObject)
        {
            return $"the object {badObject}";
        }

        if (line.TrimStart(" \t"u8) is not [(byte)'.', .. var rest])
        {
            return "no full stop follows the object";
        }

        var isBlankOrComment = rest.TrimStart(" \t"u8) is [] or [(byte)'#', ..] && !rest.Contains((byte)'\r');
        return isBlankOrComment ? null : "text follows the full stop";
    }

    /// <summary>The start of a text, as far as it is made of the allowed bytes.</summary>
    private static ReadOnlySpan<byte> Leading(ReadOnlySpan<byte> text, SearchValues<byte> allowed)
    {
        var end = text.IndexOfAnyExcept(allowed);
        return end < 0 ? text : text[..end];
    }

    private static string? Resource(ref ReadOnlySpan<byte> line, EntryWriter term)
    {
        if (!line.StartsWith("_:"u8))
        {
            return Iri(ref line, term);
        }

        var name = Leading(line, InBlankNode).TrimEnd((byte)'.');
        term.Clear().Raw(name);
        line = line[name.Length..];
        return name is [_, _, not ((byte)'-' or (byte)'.'), ..] ? null : "is a blank node without a valid label";
    }

    private static string? Iri(ref ReadOnlySpan<byte> line, EntryWriter term)
    {
        if (line is not [(byte)'<', ..])
        {
            return "is not an IRI in angle brackets";
        }

        if (NTriplesEscapes.Unescape(ref line, (byte)'>', term) is { } fault)
        {
            return fault;
        }

        var iri = term.Span;
        var forbidden = iri.IndexOfAny(TripleWriter.NeverInIri);
        if (forbidden >= 0)
        {
            return $"holds U+{iri[forbidden]:X4}, which no IRI may";
        }

        var colon = iri.IndexOfAnyExcept(InScheme);
        return colon > 0 && iri[colon] == ':' && char.IsAsciiLetter((char)iri[0]) ? null : "is not an absolute IRI";
    }

    private string? Literal(ref ReadOnlySpan<byte> line)
    {
        if (NTriplesEscapes.Unescape(ref line, (byte)'"', value) is { } fault)
        {
            return fault;
        }

        if (line.StartsWith("^^"u8))
        {
            line = line[2..];
            return Iri(ref line, datatype) is { } badType ? $"has a datatype that {badType}" : null;
        }

        if (line is not [(byte)'@', .. var rest])
        {
            return null;
        }

        var tag = Leading(rest, InLanguage);
        var dash = tag.IndexOf((byte)'-');
        var language = dash < 0 ? tag : tag[..dash];
        line = rest[tag.Length..];
        var isValid = !language.IsEmpty && !language.ContainsAnyInRange((byte)'0', (byte)'9') && tag[^1] != '-' && tag.IndexOf("--"u8) < 0;
        return isValid ? null : "has an invalid language tag";
    }
}
