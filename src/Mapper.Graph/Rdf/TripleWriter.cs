using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Mapper.Sorting;

namespace Mapper.Graph.Rdf;

/// <summary>Writes N-Triples into a buffer. Whatever bytes it is given, what it writes is a valid literal or IRI.</summary>
internal sealed partial class TripleWriter
{
    public static readonly SearchValues<byte> NeverInIri =
        SearchValues.Create([.. Enumerable.Range(0, 33).Select(code => (byte)code), .. "<>\"{}|^`\\"u8]);

    private static readonly SearchValues<byte> PlainInPath =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~/:@!$&'()*+,;="u8);

    private static readonly SearchValues<byte> EscapedInLiteral =
        SearchValues.Create([.. Enumerable.Range(0, 32).Select(code => (byte)code), 0x7F, .. "\"\\"u8]);

    private readonly EntryWriter text = new(1 << 16);
    private readonly EntryWriter subject = new();

    public ReadOnlySpan<byte> Text => text.Span;

    public long Count { get; private set; }

    public static string EscapePath(string path) =>
        Encoding.UTF8.GetString(AppendPath(new EntryWriter(), Encoding.UTF8.GetBytes(path)).Span);

    public static bool IsWebAddress(string iri) =>
        iri.StartsWith("http", StringComparison.Ordinal) && IsIri(iri) && Uri.TryCreate(iri, UriKind.Absolute, out _);

    public static bool IsIri(string iri) => AbsoluteIri().IsMatch(iri);

    public void Clear() => text.Clear();

    /// <summary>Sets the subject of the triples that follow: a valid IRI, and then any text.</summary>
    public void About(ReadOnlySpan<byte> start, ReadOnlySpan<byte> path = default) =>
        AppendPath(subject.Clear().Byte('<').Raw(start), path).Raw("> "u8);

    public void Link(Term property, Term value) => Start(property).Raw(value.Bytes).Raw(" .\n"u8);

    public void Link(Term property, ReadOnlySpan<byte> start, ReadOnlySpan<byte> path = default) =>
        AppendPath(Start(property).Byte('<').Raw(start), path).Raw("> .\n"u8);

    public void Literal(Term property, ReadOnlySpan<byte> value, Term? datatype = null)
    {
        Start(property).Byte('"');
        value = Utf8.IsValid(value) ? value : Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(value));
        for (int at; (at = value.IndexOfAny(EscapedInLiteral)) >= 0; value = value[(at + 1)..])
        {
            text.Raw(value[..at]).Byte('\\');
            var kind = "\"\\\n\r\t"u8.IndexOf(value[at]);
            if (kind >= 0)
            {
                text.Byte("\"\\nrt"u8[kind]);
            }
            else
            {
                AppendHex(text.Raw("u00"u8), value[at]);
            }
        }

        text.Raw(value).Byte('"');
        if (datatype is not null)
        {
            text.Raw("^^"u8).Raw(datatype.Bytes);
        }

        text.Raw(" .\n"u8);
    }

    private static EntryWriter AppendPath(EntryWriter iri, ReadOnlySpan<byte> path)
    {
        for (int at; (at = path.IndexOfAnyExcept(PlainInPath)) >= 0; path = path[(at + 1)..])
        {
            AppendHex(iri.Raw(path[..at]).Byte('%'), path[at]);
        }

        return iri.Raw(path);
    }

    private static void AppendHex(EntryWriter writer, byte value) =>
        writer.Byte("0123456789ABCDEF"u8[value >> 4]).Byte("0123456789ABCDEF"u8[value & 15]);

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9+.-]*:(?:[\w.~/:@!$&'()*+,;=?-]|%[0-9A-Fa-f]{2})+(?:#(?:[\w.~/:@!$&'()*+,;=?-]|%[0-9A-Fa-f]{2})*)?\z")]
    private static partial Regex AbsoluteIri();

    private EntryWriter Start(Term property)
    {
        Count++;
        return text.Raw(subject.Span).Raw(property.Bytes).Byte(' ');
    }
}
