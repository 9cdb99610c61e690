using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Mapper.Files.Deflate;

/// <summary>Feeds a CRC-32 with 256-bit carry-less multiplication, which the library lacks and which halves its time.</summary>
internal static class WideCrc
{
    private const int Lanes = 4;

    /// <summary>Appends bytes to a CRC and copies them, which costs nothing more while they are in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AppendAndCopy(this Crc32 crc, ReadOnlySpan<byte> bytes, Span<byte> copy)
    {
        var folded = Pclmulqdq.V256.IsSupported ? bytes.Length & -(Lanes * Vector256<byte>.Count) : 0;
        if (folded > 0)
        {
            Fold(crc, MemoryMarshal.Cast<byte, Vector256<ulong>>(bytes[..folded]), MemoryMarshal.Cast<byte, Vector256<ulong>>(copy[..folded]));
        }

        crc.Append(bytes[folded..]);
        bytes[folded..].CopyTo(copy[folded..]);
    }

    /// <summary>Reduces the bytes, and the CRC so far, to 128 bytes that have the same CRC.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fold(Crc32 crc, ReadOnlySpan<Vector256<ulong>> bytes, Span<Vector256<ulong>> copy)
    {
        bytes[..Lanes].CopyTo(copy);
        var (a, b, c, d) = (bytes[0] ^ Vector256.CreateScalar<ulong>(crc.GetCurrentHashAsUInt32() ^ uint.MaxValue), bytes[1], bytes[2], bytes[3]);
        for (var at = Lanes; at < bytes.Length; at += Lanes)
        {
            var from = bytes.Slice(at, Lanes);
            var to = copy.Slice(at, Lanes);
            a = Carried(a) ^ (to[0] = from[0]);
            b = Carried(b) ^ (to[1] = from[1]);
            c = Carried(c) ^ (to[2] = from[2]);
            d = Carried(d) ^ (to[3] = from[3]);
        }

        // A new CRC inverts the first four bytes, so they are inverted beforehand.
        crc.Reset();
        crc.Append(MemoryMarshal.AsBytes([a ^ Vector256.CreateScalar<ulong>(uint.MaxValue), b, c, d]));
    }

    /// <summary>Moves bytes 1024 bits on. The factors are x^1056 and x^992 modulo the CRC's polynomial, mirrored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Carried(Vector256<ulong> bytes)
    {
        var factors = Vector256.Create(0x1E88EF372UL, 0x14A7FE880, 0x1E88EF372, 0x14A7FE880);
        return Pclmulqdq.V256.CarrylessMultiply(bytes, factors, 0x00) ^ Pclmulqdq.V256.CarrylessMultiply(bytes, factors, 0x11);
    }
}
