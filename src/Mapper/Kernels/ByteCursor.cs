using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Mapper.Kernels;

/// <summary>Takes bytes from the front of an entry, with one check of the bounds for each step.</summary>
internal ref struct ByteCursor(ReadOnlySpan<byte> bytes)
{
    // A bare reference keeps these methods small enough for the compiler to inline a dozen of them into one loop.
    private ref byte next = ref MemoryMarshal.GetReference(bytes);
    private int left = bytes.Length;

    public readonly ReadOnlySpan<byte> Rest => MemoryMarshal.CreateReadOnlySpan(ref next, left);

    public readonly bool AtEnd => left == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte TakeByte() => Advance(1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Take(int length) => MemoryMarshal.CreateReadOnlySpan(ref Advance(length), length);

    [DoesNotReturn]
    private static void ThrowEnded() => throw new InvalidDataException("An entry ends too early.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref byte Advance(int length)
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
