using System.Text;
using Mapper.Files.Containers;

namespace Mapper.Files;

/// <summary>Decodes text as people save it: by its byte-order mark, else as UTF-16, UTF-8 or Windows-1252 by its look.</summary>
internal static class TextFile
{
    /// <summary>The encoding that a user names, or null if there is none of that name.</summary>
    public static Encoding? FindEncoding(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncodings().Select(known => known.GetEncoding())
            .FirstOrDefault(known => Squeeze(known.WebName) == Squeeze(name) || (known.CodePage == 28591 && Squeeze(name) == "latin1"));

    public static TextReader Open(InputFile file) =>
        new StreamReader(file.Stream, Detect(file), detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16, leaveOpen: true);

    /// <summary>The start of the file as text, to tell its format by. The stream is not touched.</summary>
    public static string Peek(InputFile file)
    {
        using var reader = new StreamReader(new MemoryStream(file.Head.ToArray()), Declared(file) ?? Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    /// <summary>The content as UTF-8 without a byte-order mark, for parsers that work on bytes.</summary>
    public static Stream OpenUtf8(InputFile file)
    {
        var encoding = Declared(file) ?? Encoding.UTF8;
        if (file.Head.Span.StartsWith(encoding.Preamble))
        {
            file.Stream.ReadExactly(new byte[encoding.Preamble.Length]);
        }

        return encoding is UTF8Encoding ? file.Stream
            : new PeekStream(default, Encoding.CreateTranscodingStream(file.Stream, encoding, Encoding.UTF8, leaveOpen: true), file.Name);
    }

    /// <summary>Decodes bytes that should be UTF-8 and may be Windows-1252, with a warning if they are.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, InputFile file) => Forgiving(file).GetString(bytes);

    private static Encoding Detect(InputFile file) => Declared(file) is { } declared and not UTF8Encoding ? declared : Forgiving(file);

    private static Encoding Forgiving(InputFile file) =>
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback(file));

    private static Encoding? Declared(InputFile file) => file.Head.Span switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => file.Job.Encoding,
    };

    private static string Squeeze(string name) => name.Replace("-", "").ToLowerInvariant();

    private sealed class Windows1252Fallback(InputFile file) : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(file);

        private sealed class Buffer(InputFile file) : DecoderFallbackBuffer
        {
            private string text = "";
            private int position;
            private bool warned;

            public override int Remaining => text.Length - position;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                if (!warned)
                {
                    warned = true;
                    file.Job.Warn($"{file.Name} is not UTF-8, so it is read as Windows-1252. If that is wrong, name its encoding with --encoding.");
                }

                text = CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown);
                position = 0;
                return true;
            }

            public override char GetNextChar() => position < text.Length ? text[position++] : '\0';

            public override bool MovePrevious() => position > 0 && --position >= 0;
        }
    }
}
