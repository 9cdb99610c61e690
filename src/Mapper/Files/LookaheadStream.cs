using System.Buffers;
using Mapper.Files.Containers;

namespace Mapper.Files;

/// <summary>Passes text on to a parser, and can show any bytes from the parser's current row on, by their offsets in the text.</summary>
internal sealed class LookaheadStream(Stream inner) : ReadOnlyStream
{
    private const int ReadSize = 1 << 16;

    private byte[] buffer = ArrayPool<byte>.Shared.Rent(4 * ReadSize);
    private long bufferStart;
    private int filled;
    private long passedOn;

    /// <summary>Bytes before this offset will not be asked for again.</summary>
    public long KeepFrom { get; set; }

    public override int Read(Span<byte> destination)
    {
        if (Held(passedOn).IsEmpty && !Fill())
        {
            return 0;
        }

        var count = Math.Min(destination.Length, Held(passedOn).Length);
        Held(passedOn)[..count].CopyTo(destination);
        passedOn += count;
        return count;
    }

    /// <summary>
    /// The line at an offset, with its line break. It is empty at the end of the text, and cut somewhere past the limit for
    /// a row.
    /// </summary>
    public ReadOnlySpan<byte> LineAt(long offset)
    {
        for (var searched = 0; ;)
        {
            var held = Held(offset);
            var found = held[searched..].IndexOfAny((byte)'\r', (byte)'\n');
            searched = found < 0 ? held.Length : searched + found;

            // A carriage return at the very end may be the first half of CR LF.
            if (found >= 0 && held[searched..] is not [(byte)'\r'])
            {
                return held[..(searched + (held[searched..].StartsWith("\r\n"u8) ? 2 : 1))];
            }

            if (searched > Limits.RowBytes || !Fill())
            {
                return Held(offset);
            }
        }
    }

    /// <summary>A copy of bytes that <see cref="LineAt"/> has shown.</summary>
    public byte[] Copy(long start, long end) => Held(start)[..(int)(end - start)].ToArray();

    protected override void Dispose(bool disposing)
    {
        ArrayPool<byte>.Shared.Return(buffer);
        buffer = [];
        base.Dispose(disposing);
    }

    private ReadOnlySpan<byte> Held(long offset) => buffer.AsSpan(0, filled)[(int)(offset - bufferStart)..];

    private bool Fill()
    {
        if (buffer.Length - filled < ReadSize)
        {
            MakeRoom();
        }

        var count = inner.Read(buffer, filled, ReadSize);
        filled += count;
        return count > 0;
    }

    // Half of the buffer is free afterwards, so no byte is moved more than a few times.
    private void MakeRoom()
    {
        var kept = Held(KeepFrom);
        var roomy = kept.Length > buffer.Length / 2 ? ArrayPool<byte>.Shared.Rent(2 * buffer.Length) : buffer;
        kept.CopyTo(roomy);
        if (roomy != buffer)
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }

        buffer = roomy;
        bufferStart = KeepFrom;
        filled = kept.Length;
    }
}
