using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Mapper.Files.Deflate;

/// <summary>
/// What a symbol of DEFLATE stands for (RFC 1951, 3.2.5), in a form that <see cref="SymbolDecoder"/> acts on without asking
/// for its kind.
/// </summary>
internal struct DeflateSymbol
{
    public const int EndOfBlock = 256;

    /// <summary>The bits that it takes, extra bits included.</summary>
    public byte Bits;

    /// <summary>The bits of its code alone.</summary>
    public byte CodeBits;

    public byte Literal;

    /// <summary>1 for a literal, and otherwise 0.</summary>
    public byte Literals;

    /// <summary>Its least length or distance, to which the extra bits are added.</summary>
    public short Least;

    /// <summary>Where the table for the symbol after it lies, in bytes from that of the distances.</summary>
    public ushort Next;

    public static DeflateSymbol[] Lengths { get; } = Tabulate(29, symbol =>
        symbol < 8 ? Of(symbol + 3) : symbol < 28 ? Of(((4 + (symbol % 4)) << ((symbol / 4) - 1)) + 3, extraBits: (symbol / 4) - 1) : Of(258));

    public static DeflateSymbol[] Distances { get; } = Tabulate(30, symbol =>
        symbol < 4 ? Of(symbol + 1) : Of(((2 + (symbol % 2)) << ((symbol / 2) - 1)) + 1, extraBits: (symbol / 2) - 1));

    public static DeflateSymbol Of(int least, int extraBits = 0) => new() { Least = (short)least, Bits = (byte)extraBits };

    public static DeflateSymbol[] Tabulate(int count, Func<int, DeflateSymbol> meaning)
    {
        var table = new DeflateSymbol[count];
        for (var symbol = 0; symbol < count; symbol++)
        {
            table[symbol] = meaning(symbol);
        }

        return table;
    }

    /// <summary>The extra bits of a symbol, from bits that start with its code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint Extra(ulong input, nuint bits, int codeBits) =>
        (nint)((Bmi2.X64.IsSupported ? Bmi2.X64.ZeroHighBits(input, bits) : input & ((1UL << (int)bits) - 1)) >> codeBits);

    /// <summary>Adds the length of its code to both counts of bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly DeflateSymbol WithCode(int length) =>
        Unsafe.BitCast<long, DeflateSymbol>(Unsafe.BitCast<DeflateSymbol, long>(this) + (length * 0x101));
}
