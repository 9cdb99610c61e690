using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace Mapper.Identifiers;

/// <summary>Removes what never tells two identifiers apart: escapes, case, space and typography.</summary>
internal static class PidText
{
    public static string Clean(string text)
    {
        var utf8 = Encoding.UTF8.GetBytes(text);
        var room = new byte[PidScheme.RoomFor(utf8.Length)];
        return Encoding.UTF8.GetString(room, 0, Clean(utf8, room));
    }

    /// <summary>Writes the cleaned text and returns its length, which is at most three times the original.</summary>
    public static int Clean(ReadOnlySpan<byte> text, Span<byte> clean)
    {
        if (text.Length >= Vector128<byte>.Count && TryLowerPlain(text, clean))
        {
            return text.Length;
        }

        if (text.ContainsAnyExceptInRange((byte)'!', (byte)'~') || text.Contains((byte)'%'))
        {
            return CleanUnusual(text.Contains((byte)'%') ? Unescape(text) : text, clean);
        }

        Ascii.ToLower(text, clean, out var length);
        return length;
    }

    /// <summary>The usual case in one pass instead of three. The last step overlaps the one before.</summary>
    private static bool TryLowerPlain(ReadOnlySpan<byte> text, Span<byte> clean)
    {
        var unusual = Vector128<byte>.Zero;
        for (int next = 0, last = text.Length - Vector128<byte>.Count; next < text.Length; next += Vector128<byte>.Count)
        {
            var bytes = Vector128.Create(text[Math.Min(next, last)..]);
            unusual |= ~InRange(bytes, '!', '~') | Vector128.Equals(bytes, Vector128.Create((byte)'%'));
            (bytes | (InRange(bytes, 'A', 'Z') & Vector128.Create((byte)0x20))).CopyTo(clean[Math.Min(next, last)..]);
        }

        return unusual == Vector128<byte>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> InRange(Vector128<byte> bytes, char first, char last) =>
        Vector128.LessThanOrEqual(bytes - Vector128.Create((byte)first), Vector128.Create((byte)(last - first)));

    private static int CleanUnusual(ReadOnlySpan<byte> text, Span<byte> clean)
    {
        var length = 0;
        while (!text.IsEmpty)
        {
            Rune.DecodeFromUtf8(text, out var rune, out var used);
            text = text[used..];
            if (rune.Value is (>= 0x2010 and <= 0x2015) or 0x2212)
            {
                clean[length++] = (byte)'-';
            }
            else if (!IsInvisible(rune))
            {
                length += Rune.ToLowerInvariant(rune).EncodeToUtf8(clean[length..]);
            }
        }

        return length;
    }

    private static bool IsInvisible(Rune rune) =>
        Rune.IsWhiteSpace(rune) || rune.Value is < 0x20 or 0xAD or (>= 0x200B and <= 0x200F) or (>= 0x202A and <= 0x202E) or 0x2060 or 0xFEFF;

    private static ReadOnlySpan<byte> Unescape(ReadOnlySpan<byte> text)
    {
        var plain = new byte[text.Length];
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '%' && i + 2 < text.Length && char.IsAsciiHexDigit((char)text[i + 1]) && char.IsAsciiHexDigit((char)text[i + 2]))
            {
                plain[length++] = byte.Parse(text.Slice(i + 1, 2), System.Globalization.NumberStyles.AllowHexSpecifier);
                i += 2;
            }
            else
            {
                plain[length++] = text[i];
            }
        }

        return plain.AsSpan(0, length);
    }
}
