using System.Text;
using Mapper.Kernels;
using Mapper.Sorting;

namespace Mapper.Collections.Packing;

/// <summary>
/// The two short forms of text in the store: <see cref="LetterPairs"/>, and terms, whose list is part of the store's format.
/// </summary>
internal static class PackedText
{
    private const byte Escape = 0xFF;

    // Types and versions that take one byte, the commonest first.
    private static readonly string[] Terms =
    [
        "", "article", "publishedVersion", "journal article", "submittedVersion", "acceptedVersion", "book chapter", "book-chapter",
        "dataset", "proceedings article", "preprint", "book", "other", "dissertation", "review", "conference-paper", "journal-article",
        "paratext", "letter", "reference-entry", "reference entry", "report", "editorial", "peer-review", "peer review", "erratum",
        "libguides", "journal", "proceedings", "web content", "conference-abstract", "book-review", "standard",
    ];

    private static readonly byte[][] TermBytes = [.. Terms.Select(term => Encoding.UTF8.GetBytes(term))];

    public static EntryWriter Packed(this EntryWriter entry, string text) => entry.Packed(Encoding.UTF8.GetBytes(text));

    /// <summary>Short text, and text that packing would not shorten, such as another script, is kept as it is.</summary>
    public static EntryWriter Packed(this EntryWriter entry, ReadOnlySpan<byte> text)
    {
        const int LengthRoom = 9, WorthPacking = 20;
        if (text.Length < WorthPacking)
        {
            return entry.Number(2 * text.Length).Raw(text);
        }

        var packed = entry.Reserve(LengthRoom + LetterPairs.RoomToPack(text.Length))[LengthRoom..];
        var length = LetterPairs.Pack(text, packed);
        return length < text.Length ? entry.Number((2 * length) + 1).Raw(packed[..length]) : entry.Number(2 * text.Length).Raw(text);
    }

    public static string Packed(this scoped ref EntryReader entry)
    {
        var header = entry.Int32();
        var bytes = entry.Raw(header / 2);
        if (header % 2 == 0)
        {
            return Encoding.UTF8.GetString(bytes);
        }

        var text = bytes.Length <= 512 ? stackalloc byte[2 * bytes.Length] : new byte[2 * bytes.Length];
        return Encoding.UTF8.GetString(text[..LetterPairs.Unpack(bytes, text)]);
    }

    /// <summary>A word from a short vocabulary, such as a type. Any other text is stored in full.</summary>
    public static EntryWriter Term(this EntryWriter entry, ReadOnlySpan<byte> text)
    {
        var terms = TermBytes;
        for (var code = 0; code < terms.Length; code++)
        {
            if (text.Length == terms[code].Length && text.SequenceEqual(terms[code]))
            {
                return entry.Byte(code);
            }
        }

        return entry.Byte(Escape).Block(text);
    }

    public static string Term(this scoped ref EntryReader entry) => entry.Byte() is not Escape and var code ? Terms[code] : entry.Text();

    /// <summary>A term as it was written, for copying.</summary>
    public static ReadOnlySpan<byte> TermBytesOf(this scoped ref EntryReader entry)
    {
        var start = entry.Rest;
        if (entry.Byte() == Escape)
        {
            entry.Block();
        }

        return start[..^entry.Rest.Length];
    }
}
