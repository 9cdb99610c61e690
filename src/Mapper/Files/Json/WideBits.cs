using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Mapper.Files.Json;

/// <summary>
/// Arithmetic on 256 bits of a longer bit string, with a carry into the next 256. The runtime maps these vectors
/// to AVX2 on x64, to pairs of NEON registers on ARM, and to plain integers elsewhere.
/// </summary>
internal static unsafe class WideBits
{
    /// <summary>For each place, the bit of the place before it. Reads one word before the 256 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Before(ulong* bits) => (Vector256.Load(bits) << 1) | (Vector256.Load(bits - 1) >> 63);

    /// <summary>For each place, the bit of the place after it. Reads one word past the 256 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Next(ulong* bits) => (Vector256.Load(bits) >> 1) | (Vector256.Load(bits + 1) << 63);

    /// <summary>Adds two bit strings, of which the first has no bit that the second lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Add(Vector256<ulong> some, Vector256<ulong> all, ref uint carry)
    {
        // A lane that overflows makes a carry, and a lane of all ones passes one on.
        var sum = some + all;
        var passes = Vector256.Equals(sum, Vector256<ulong>.AllBitsSet).ExtractMostSignificantBits();
        var carries = (((some | (all & ~sum)).ExtractMostSignificantBits() << 1) | carry) + passes;
        carry = carries >> 4;
        return sum - Lanes(carries ^ passes);
    }

    /// <summary>Each bit becomes the parity of the bits up to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> PrefixXor(Vector256<ulong> bits, ref uint carry)
    {
        bits ^= bits << 1;
        bits ^= bits << 2;
        bits ^= bits << 4;
        bits ^= bits << 8;
        bits ^= bits << 16;
        bits ^= bits << 32;
        var odd = bits.ExtractMostSignificantBits() << 1;
        odd ^= odd << 1;
        odd ^= (odd << 2) ^ (0 - carry);
        carry = (odd >> 4) & 1;
        return bits ^ Lanes(odd);
    }

    /// <summary>All ones in each lane whose bit is set among the lowest four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Lanes(uint bits)
    {
        var lanes = Vector256.Create(1u, 1, 2, 2, 4, 4, 8, 8);
        return Vector256.Equals(Vector256.Create(bits) & lanes, lanes).AsUInt64();
    }
}
