using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Mapper.Kernels;

namespace Mapper.Sorting;

/// <summary>Reads the fields that an <see cref="EntryWriter"/> wrote, in the same order.</summary>
internal ref struct EntryReader(ReadOnlySpan<byte> entry)
{
    private ByteCursor bytes = new(entry);

    /// <summary>What has not been read yet.</summary>
    public readonly ReadOnlySpan<byte> Rest => bytes.Rest;

    public readonly bool AtEnd => bytes.AtEnd;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Byte() => bytes.TakeByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Raw(int length) => bytes.Take(length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Number()
    {
        var first = bytes.TakeByte();
        return first < 0x80 ? first : LongNumber(first, bytes.Take(FollowingBytes(first)));
    }

    /// <summary>How many bytes follow the first of a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FollowingBytes(byte first) => BitOperations.LeadingZeroCount(~((uint)first << 24));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Int32() => (int)Number();

    public bool Flag() => Byte() == 1;

    public uint Fixed32() => BinaryPrimitives.ReadUInt32BigEndian(Raw(4));

    public ulong Fixed64() => BinaryPrimitives.ReadUInt64BigEndian(Raw(8));

    public string Key() => Encoding.UTF8.GetString(KeyBytes()[..^1]);

    /// <summary>A key as it was written, with the NUL that ends it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> KeyBytes() => Raw(Rest.IndexOf((byte)0) + 1);

    public string Text() => Encoding.UTF8.GetString(Block());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Block() => Raw(Int32());

    private static long LongNumber(byte first, ReadOnlySpan<byte> following)
    {
        long value = first & (0x7F >> following.Length);
        foreach (var part in following)
        {
            value = (value << 8) | part;
        }

        return value;
    }
}
