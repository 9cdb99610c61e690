using System.Buffers;
using System.IO.Pipelines;

namespace Mapper.Files;

/// <summary>Whole lines of UTF-8, valid until the next block is asked for. The last may lack its line feed.</summary>
internal sealed record LineBlock(ReadOnlyMemory<byte> Bytes, long FirstLine)
{
    private long? nextLine;

    /// <summary>The number of the line after the block. Walking the lines finds it for free.</summary>
    public long NextLine => nextLine ?? FirstLine + Bytes.Span.Count((byte)'\n');

    /// <summary>The lines that are not blank, trimmed, with their numbers.</summary>
    public IEnumerable<(ReadOnlyMemory<byte> Text, long Number)> Lines()
    {
        var rest = Bytes;
        var number = FirstLine;
        for (; !rest.IsEmpty; number++)
        {
            var length = rest.Span.IndexOf((byte)'\n') is >= 0 and var end ? end + 1 : rest.Length;
            var line = rest[..length].Trim(" \t\r\n"u8);
            rest = rest[length..];

            // Files that were joined end to end keep their byte-order marks.
            line = line.Span.StartsWith("\uFEFF"u8) ? line[3..] : line;
            if (!line.IsEmpty)
            {
                yield return (line, number);
            }
        }

        nextLine = number;
    }
}

/// <summary>Reads a file of lines in blocks small enough to stay in the processor's cache, without decoding them.</summary>
internal static class LineBlocks
{
    private const int BlockSize = 1 << 18;

    /// <summary>The lines that are not blank, each counted in the file's tally and valid until the next.</summary>
    public static IEnumerable<(ReadOnlyMemory<byte> Text, long Number)> Lines(InputFile file)
    {
        foreach (var line in Read(file).SelectMany(block => block.Lines()))
        {
            file.Tally.Count(1);
            yield return line;
        }
    }

    public static IEnumerable<LineBlock> Read(InputFile file)
    {
        var pipe = PipeReader.Create(TextFile.OpenUtf8(file), new StreamPipeReaderOptions(bufferSize: BlockSize, minimumReadSize: 1024, leaveOpen: true));
        var joined = new ArrayBufferWriter<byte>();
        try
        {
            for (long line = 1, wanted = BlockSize / 2; ;)
            {
                var result = pipe.ReadAtLeastAsync((int)wanted).AsTask().GetAwaiter().GetResult();
                var rest = result.Buffer;
                while (TakeLines(ref rest, result.IsCompleted, joined) is { IsEmpty: false } lines)
                {
                    var block = new LineBlock(lines, line);
                    yield return block;
                    line = block.NextLine;
                }

                if (result.IsCompleted)
                {
                    yield break;
                }

                if (rest.Length > Limits.LineBytes)
                {
                    throw file.Error(
                        line, $"the line is longer than the limit of {Limits.LineBytes >> 20} MiB; the file should have one record on each line");
                }

                wanted = Math.Min(Math.Max(BlockSize / 2, 2 * rest.Length), Limits.LineBytes + 1);
                pipe.AdvanceTo(rest.Start, rest.End);
            }
        }
        finally
        {
            pipe.Complete();
        }
    }

    /// <summary>Takes the whole lines of the first segment as they lie, or else one line that spans segments, copied.</summary>
    private static ReadOnlyMemory<byte> TakeLines(ref ReadOnlySequence<byte> rest, bool isEnd, ArrayBufferWriter<byte> joined)
    {
        var lines = rest.First[..(rest.FirstSpan.LastIndexOf((byte)'\n') + 1)];
        if (lines.IsEmpty)
        {
            var line = rest.PositionOf((byte)'\n') is { } end ? rest.Slice(0, rest.GetPosition(1, end)) : isEnd ? rest : default;
            joined.ResetWrittenCount();
            line.CopyTo(joined.GetSpan((int)line.Length));
            joined.Advance((int)line.Length);
            lines = joined.WrittenMemory;
        }

        rest = rest.Slice(lines.Length);
        return lines;
    }
}
