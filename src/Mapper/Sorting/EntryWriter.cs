using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Mapper.Sorting;

/// <summary>
/// Builds an entry, field by field, in a buffer that is used again for the next.
/// Entries sort as plain bytes, and so by their fields in turn. <see cref="EntryReader"/> reads them back.
/// </summary>
internal sealed class EntryWriter(int capacity = 256)
{
    private byte[] buffer = new byte[capacity];

    public int Length { get; set; }

    public Span<byte> Span => new(buffer, 0, Length);

    /// <summary>The array that the entry lies at the start of, until the entry outgrows it.</summary>
    public byte[] Buffer => buffer;

    public EntryWriter Clear()
    {
        Length = 0;
        return this;
    }

    /// <summary>Free space after the entry. Add what is used of it to <see cref="Length"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Reserve(int size)
    {
        if (buffer.Length - Length < size)
        {
            Grow(size);
        }

        return buffer.AsSpan(Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EntryWriter Byte(int value)
    {
        if (Length == buffer.Length)
        {
            Grow(1);
        }

        buffer[Length++] = (byte)value;
        return this;
    }

    public EntryWriter Flag(bool value) => Byte(value ? 1 : 0);

    /// <summary>Bytes that mark their own end, or that end the entry.</summary>
    public EntryWriter Raw(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Reserve(bytes.Length));
        Length += bytes.Length;
        return this;
    }

    /// <summary>A number that is not negative, in one to nine bytes. Leading one bits count the bytes that follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public EntryWriter Number(long value) => (ulong)value < 0x80 ? Byte((int)value) : LongNumber(value);

    public EntryWriter Fixed32(uint value)
    {
        BinaryPrimitives.WriteUInt32BigEndian(Reserve(4), value);
        Length += 4;
        return this;
    }

    public EntryWriter Fixed64(ulong value)
    {
        BinaryPrimitives.WriteUInt64BigEndian(Reserve(8), value);
        Length += 8;
        return this;
    }

    /// <summary>Text that sorts in code-point order. A NUL ends it, so any NUL within it becomes a space.</summary>
    public EntryWriter Key(string text)
    {
        var room = Reserve(Encoding.UTF8.GetMaxByteCount(text.Length));
        var length = Encoding.UTF8.GetBytes(text, room);
        room[..length].Replace((byte)0, (byte)' ');
        Length += length;
        return Byte(0);
    }

    /// <summary>Any text, after its length. Equal texts sort together, but not in alphabetical order.</summary>
    public EntryWriter Text(string text)
    {
        var length = Encoding.UTF8.GetByteCount(text);
        Encoding.UTF8.GetBytes(text, Number(length).Reserve(length));
        Length += length;
        return this;
    }

    /// <summary>Any bytes, after their length.</summary>
    public EntryWriter Block(ReadOnlySpan<byte> bytes) => Number(bytes.Length).Raw(bytes);

    private EntryWriter LongNumber(long value)
    {
        var extra = BitOperations.Log2((ulong)value) / 7;
        if (extra >= 8)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(value);
            return Byte(0xFF).Fixed64((ulong)value);
        }

        BinaryPrimitives.WriteUInt64BigEndian(Reserve(8), ((ulong)value << (56 - (8 * extra))) | ~(ulong.MaxValue >> extra));
        Length += extra + 1;
        return this;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int size) => Array.Resize(ref buffer, Math.Max(Length + size, (int)Math.Min(Array.MaxLength, 2L * buffer.Length)));
}
