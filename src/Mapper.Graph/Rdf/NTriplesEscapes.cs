using System.Globalization;
using System.Text;
using Mapper.Sorting;

namespace Mapper.Graph.Rdf;

/// <summary>Reads the text of an IRI or a literal in N-Triples, and undoes its escapes.</summary>
internal static class NTriplesEscapes
{
    /// <summary>Reads from an opening mark past its closing one. Returns what is wrong, or null.</summary>
    public static string? Unescape(ref ReadOnlySpan<byte> line, byte closing, EntryWriter term)
    {
        term.Clear();
        line = line[1..];
        while (true)
        {
            var at = line.IndexOfAny(closing, (byte)'\\', (byte)'\r');
            if (at < 0 || line[at] == '\r')
            {
                return $"has no closing {(char)closing}";
            }

            term.Raw(line[..at]);
            var isEnd = line[at] == closing;
            line = line[(at + 1)..];
            if (isEnd)
            {
                return null;
            }

            // Only a literal may have an escape such as \n.
            if (!TryReadCodePoint(ref line, term) && !(closing == '"' && TryReadLetterEscape(ref line, term)))
            {
                return "has a backslash that starts no valid escape";
            }
        }
    }

    private static bool TryReadCodePoint(ref ReadOnlySpan<byte> line, EntryWriter term)
    {
        var digits = line switch { [(byte)'u', ..] => 4, [(byte)'U', ..] => 8, _ => 0 };

        // TryParse would overlook NULs at the end.
        if (digits == 0 || line.Length <= digits || line[digits] == 0
            || !uint.TryParse(line.Slice(1, digits), NumberStyles.AllowHexSpecifier, null, out var code) || !Rune.TryCreate(code, out var rune))
        {
            return false;
        }

        term.Length += rune.EncodeToUtf8(term.Reserve(4));
        line = line[(digits + 1)..];
        return true;
    }

    private static bool TryReadLetterEscape(ref ReadOnlySpan<byte> line, EntryWriter term)
    {
        var kind = line.IsEmpty ? -1 : "tbnrf\"'\\"u8.IndexOf(line[0]);
        if (kind < 0)
        {
            return false;
        }

        term.Byte("\t\b\n\r\f\"'\\"u8[kind]);
        line = line[1..];
        return true;
    }
}
