using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Mapper.Files.Json;

/// <summary>The spelling of JSON's numbers, literals and escapes.</summary>
internal static class JsonWords
{
    private const uint Null = 'n' | ('u' << 8) | ('l' << 16) | ('l' << 24);
    private const uint True = 't' | ('r' << 8) | ('u' << 16) | ('e' << 24);
    private const ulong False = 'f' | ('a' << 8) | ('l' << 16) | ('s' << 24) | ((ulong)'e' << 32);

    public static readonly SearchValues<byte> Boundaries = SearchValues.Create(",:[]{}\" \t\r\n"u8);

    /// <summary>Whether the word around each position is a number, true, false or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AreValid(ReadOnlySpan<byte> json, ReadOnlySpan<int> positions)
    {
        foreach (var at in positions)
        {
            // Most are literals, in an order that no branch predictor guesses: test for all three at once.
            if (at + 8 <= json.Length)
            {
                var text = BinaryPrimitives.ReadUInt64LittleEndian(json.Slice(at, 8));
                var isFalse = (text & 0xFF_FFFF_FFFF) == False;
                var next = (byte)(text >> (32 + (8 * Unsafe.BitCast<bool, byte>(isFalse))));
                if ((((uint)text == Null) | ((uint)text == True) | isFalse) & ((next == ',') | (next == '}')) & !char.IsAsciiDigit((char)json[at - 1]))
                {
                    continue;
                }
            }

            if (!IsWordAround(json, at))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether text that follows a backslash starts with a valid escape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsEscape(ReadOnlySpan<byte> text) => text[0] == 'u'
        ? text.Length > 4 && char.IsAsciiHexDigit((char)text[1]) & char.IsAsciiHexDigit((char)text[2])
            & char.IsAsciiHexDigit((char)text[3]) & char.IsAsciiHexDigit((char)text[4])
        : (char)text[0] is '"' or '\\' or '/' or 'b' or 'f' or 'n' or 'r' or 't';

    /// <summary>Writes a string's content without escapes and returns its length. Half a surrogate pair becomes U+FFFD.</summary>
    public static int Unescape(ReadOnlySpan<byte> text, Span<byte> plain, out bool metHalfPair)
    {
        metHalfPair = false;
        var length = 0;
        for (int slash; (slash = text.IndexOf((byte)'\\')) >= 0;)
        {
            text[..slash].CopyTo(plain[length..]);
            length += slash;
            text = text[slash..];
            if (text[1] != 'u')
            {
                plain[length++] = (byte)((char)text[1] switch { 'b' => '\b', 'f' => '\f', 'n' => '\n', 'r' => '\r', 't' => '\t', var other => other });
                text = text[2..];
            }
            else if (text[6..].StartsWith("\\u"u8) && Rune.TryCreate(Unit(text), Unit(text[6..]), out var pair))
            {
                length += pair.EncodeToUtf8(plain[length..]);
                text = text[12..];
            }
            else
            {
                var isWhole = Rune.TryCreate(Unit(text), out var single);
                metHalfPair |= !isWhole;
                length += (isWhole ? single : Rune.ReplacementChar).EncodeToUtf8(plain[length..]);
                text = text[6..];
            }
        }

        text.CopyTo(plain[length..]);
        return length + text.Length;
    }

    private static char Unit(ReadOnlySpan<byte> escape) => (char)int.Parse(escape[2..6], NumberStyles.AllowHexSpecifier);

    private static bool IsWordAround(ReadOnlySpan<byte> json, int at)
    {
        while (!IsBoundary(json[at - 1]))
        {
            at--;
        }

        var text = json[at..];
        var rest = text.StartsWith("null"u8) || text.StartsWith("true"u8) ? text[4..] : text.StartsWith("false"u8) ? text[5..] : PastNumber(text);
        return !rest.IsEmpty && IsBoundary(rest[0]);
    }

    private static bool IsBoundary(byte character) =>
        (char)character is ',' or ':' or '[' or ']' or '{' or '}' or '"' or ' ' or '\t' or '\r' or '\n';

    /// <summary>What follows the number at the start; empty if there is none. The text ends in a brace, so it cannot run out.</summary>
    private static ReadOnlySpan<byte> PastNumber(ReadOnlySpan<byte> text)
    {
        text = text[0] == '-' ? text[1..] : text;
        text = text[0] == '0' ? text[1..] : PastDigits(text);
        text = text is [(byte)'.', ..] ? PastDigits(text[1..]) : text;
        return text is [(byte)'e' or (byte)'E', var sign, ..] ? PastDigits(text[(sign is (byte)'+' or (byte)'-' ? 2 : 1)..]) : text;
    }

    private static ReadOnlySpan<byte> PastDigits(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is > 0 and var end ? text[end..] : default;
}
