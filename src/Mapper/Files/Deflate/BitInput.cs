using System.Runtime.CompilerServices;

namespace Mapper.Files.Deflate;

/// <summary>
/// A stream as bits, lowest first. Zeros lie behind the buffered bytes, so a decoder may read a little too far
/// without a test at each step; <see cref="Fill"/> finds out afterwards.
/// </summary>
internal sealed unsafe class BitInput
{
    /// <summary>How much may be read after one <see cref="Fill"/>, which is more than any block header takes.</summary>
    public const int Ahead = 1024;

    private const int Size = 1 << 16;

    private readonly byte[] buffer = GC.AllocateUninitializedArray<byte>(Size + (2 * Ahead), pinned: true);
    private Stream stream = Stream.Null;
    private int filled;
    private bool ended;

    public byte* Start => (byte*)Unsafe.AsPointer(ref buffer[0]);

    /// <summary>The bits that have been used of the buffer.</summary>
    public int Position { get; set; }

    /// <summary>A decoder that has come to this position stops and fills.</summary>
    public int Limit => 8 * (filled + (ended ? 16 : -32));

    public bool AtEnd => Fill().Position == 8 * filled;

    /// <summary>Turns to another stream.</summary>
    public void Restart(Stream next)
    {
        stream = next;
        filled = 0;
        Position = 0;
        ended = false;
    }

    /// <summary>Reads ahead, and fails if more was used than the stream has.</summary>
    public BitInput Fill()
    {
        var used = Position / 8;
        if (!ended && filled - used < Ahead)
        {
            buffer.AsSpan(used..filled).CopyTo(buffer);
            (filled, Position) = (filled - used, Position % 8);
            filled += stream.ReadAtLeast(buffer.AsSpan(filled..Size), Size - filled, throwOnEndOfStream: false);
            ended = filled < Size;
            buffer.AsSpan(filled, 2 * Ahead).Clear();
        }

        return Position <= 8 * filled ? this : throw new EndOfStreamException();
    }

    /// <summary>The error for bits that make no sense, unless they lie past the stream's end.</summary>
    public InvalidDataException Damaged(string cause)
    {
        Fill();
        return new InvalidDataException(cause);
    }

    /// <summary>The next 32 bits, which stay unread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Peek() => (uint)(Unsafe.ReadUnaligned<ulong>(Start + (Position >> 3)) >> (Position & 7));

    public int Take(int count)
    {
        var bits = Peek() & ((1u << count) - 1);
        Position += count;
        return (int)bits;
    }

    public void SkipToByte() => Position = (Position + 7) & ~7;

    /// <summary>At least one whole byte, and at most <paramref name="count"/>.</summary>
    public ReadOnlySpan<byte> TakeBytes(int count)
    {
        var bytes = AtEnd ? throw new EndOfStreamException() : buffer.AsSpan(Position / 8, Math.Min(count, filled - (Position / 8)));
        Position += 8 * bytes.Length;
        return bytes;
    }
}
