using Mapper.Files;
using Mapper.Files.Containers;

namespace Mapper.Collections;

/// <summary>Old Macs, and Excel on newer ones, end each line with a carriage return alone.</summary>
internal static class CarriageReturns
{
    /// <summary>The file with line feeds in their place, if its head shows such lines.</summary>
    public static InputFile AsLineFeeds(InputFile file)
    {
        var head = TextFile.Peek(file).AsSpan().Trim();
        if (head.Contains('\n') || !head.Contains('\r'))
        {
            return file;
        }

        // The byte-order mark keeps the text from being decoded a second time.
        var mark = "\uFEFF"u8.ToArray();
        return file with { Head = mark, Stream = new PeekStream(mark, new Replacing(TextFile.OpenUtf8(file)), file.Name) };
    }

    private sealed class Replacing(Stream utf8) : ReadOnlyStream
    {
        public override int Read(Span<byte> buffer)
        {
            var read = utf8.Read(buffer);
            buffer[..read].Replace((byte)'\r', (byte)'\n');
            return read;
        }
    }
}
