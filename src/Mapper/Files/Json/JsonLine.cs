using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Unicode;

namespace Mapper.Files.Json;

/// <summary>
/// One line of JSON Lines at a time, checked whole but decoded only where it is asked. Nothing is allocated for a line.
/// Its nodes and their bytes are valid until the next line is parsed, so each thread needs its own.
/// </summary>
internal sealed class JsonLine
{
    [ThreadStatic]
    private static JsonLine? ofThread;

    private byte[] unescaped = new byte[1024];
    private int unescapedLength;

    public static JsonLine OfThread => ofThread ??= new JsonLine();

    public JsonNode Root => new(this, Start, 0);

    /// <summary>Whether a string that was asked for is not valid UTF-8.</summary>
    public bool MetBadText { get; private set; }

    /// <summary>Whether a string that was asked for escapes half a surrogate pair, which reads as U+FFFD.</summary>
    public bool MetHalfPair { get; private set; }

    internal JsonScanner Scanner { get; } = new();

    internal byte[] Buffer { get; private set; } = [];

    internal int Start { get; private set; }

    internal int End { get; private set; }

    /// <summary>Whether the line, which has no space around it, is one valid JSON object.</summary>
    public bool TryParse(ReadOnlyMemory<byte> line)
    {
        var bytes = MemoryMarshal.TryGetArray(line, out var segment) ? segment : line.ToArray();
        Buffer = bytes.Array!;
        Start = bytes.Offset;
        End = bytes.Offset + bytes.Count;
        unescapedLength = 0;
        MetBadText = MetHalfPair = false;
        return Scanner.Scan(bytes);
    }

    /// <summary>Why <see cref="TryParse"/> refused the line.</summary>
    public string Problem()
    {
        var reader = new Utf8JsonReader(Buffer.AsSpan(Start..End), new JsonReaderOptions { MaxDepth = Limits.JsonDepth });
        try
        {
            while (reader.Read())
            {
            }

            return "the line is not a JSON object";
        }
        catch (JsonException error)
        {
            return error.Message.Contains("maximum configured depth", StringComparison.Ordinal)
                ? $"the JSON is nested deeper than the limit of {Limits.JsonDepth} levels"
                : $"the line is not valid JSON ({JsonErrors.Describe(error)})";
        }
    }

    /// <summary>The content of the string whose opening quote is at <paramref name="quote"/>.</summary>
    internal ReadOnlySpan<byte> StringAt(int quote)
    {
        var rest = Buffer.AsSpan((quote + 1)..End);
        var length = rest.IndexOfAny((byte)'"', (byte)'\\');
        var escaped = rest[length] == '\\';
        while (rest[length] == '\\')
        {
            length += 2 + rest[(length + 2)..].IndexOfAny((byte)'"', (byte)'\\');
        }

        MetBadText |= !System.Text.Ascii.IsValid(rest[..length]) && !Utf8.IsValid(rest[..length]);
        return escaped ? Unescape(rest[..length]) : rest[..length];
    }

    internal ReadOnlySpan<byte> Unescape(ReadOnlySpan<byte> text)
    {
        // Earlier strings of the line stay valid in the old array.
        if (unescaped.Length - unescapedLength < text.Length)
        {
            (unescaped, unescapedLength) = (new byte[Math.Max(text.Length, 2 * Math.Min(unescaped.Length, 1 << 20))], 0);
        }

        var plain = unescaped.AsSpan(unescapedLength);
        plain = plain[..JsonWords.Unescape(text, plain, out var metHalfPair)];
        MetHalfPair |= metHalfPair;
        unescapedLength += plain.Length;
        return plain;
    }
}
