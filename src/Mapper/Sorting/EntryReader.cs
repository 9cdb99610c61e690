using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Mapper.Sorting;

/// <summary>Reads the fields that an <see cref="EntryWriter"/> wrote, in the same order.</summary>
internal ref struct EntryReader(ReadOnlySpan<byte> entry)
{
    // A bare reference keeps these methods small enough for the compiler to inline a dozen of them into one loop.
    private ref byte next = ref MemoryMarshal.GetReference(entry);
    private int left = entry.Length;

    /// <summary>What has not been read yet.</summary>
    public readonly ReadOnlySpan<byte> Rest => MemoryMarshal.CreateReadOnlySpan(ref next, left);

    public readonly bool AtEnd => left == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Byte() => Take(1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Raw(int length) => MemoryMarshal.CreateReadOnlySpan(ref Take(length), length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Number()
    {
        ref var first = ref Take(1);
        return first < 0x80 ? first : LongNumber(first, Raw(FollowingBytes(first)));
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

    [System.Diagnostics.CodeAnalysis.DoesNotReturn]
    private static void ThrowEnded() => throw new InvalidDataException("An entry ends too early.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref byte Take(int length)
    {
        if ((uint)length > (uint)left)
        {
            ThrowEnded();
        }

        ref var start = ref next;
        next = ref Unsafe.Add(ref next, length);
        left -= length;
        return ref start;
    }
}
