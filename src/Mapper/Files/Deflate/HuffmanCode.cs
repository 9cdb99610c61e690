using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Mapper.Files.Deflate;

/// <summary>One of DEFLATE's Huffman codes (RFC 1951, 3.2.2), which follows from the length of each symbol's code.</summary>
internal sealed class HuffmanCode
{
    private const int Longest = 15;
    private const int MostSymbols = 288;

    private readonly byte[] mirroredBytes = MirrorBytes();

    // For each length: where its symbols end among the sorted ones, and where its codes end, as the start of 15 bits.
    private readonly int[] ends = new int[Longest + 1];
    private readonly ushort[] limits = new ushort[Longest + 1];
    private readonly ushort[] sorted = new ushort[MostSymbols];
    private readonly (int Bits, int Length)[] codes = new (int, int)[MostSymbols];

    /// <summary>A symbol's code as it is read. Its length is 0 if it has none.</summary>
    public (int Bits, int Length) this[int symbol] => codes[symbol];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Define(ReadOnlySpan<byte> lengths)
    {
        Span<int> counts = stackalloc int[Longest + 1];
        foreach (var length in lengths)
        {
            counts[length]++;
        }

        for (int length = 0, start = 0, limit = 0; length <= Longest; start += counts[length++])
        {
            limit += length == 0 ? 0 : counts[length] << (Longest - length);
            (ends[length], limits[length]) = (start, limit <= 1 << Longest ? (ushort)limit : throw new InvalidDataException(
                "a Huffman code has more symbols than fit"));
        }

        for (var symbol = 0; symbol < lengths.Length; symbol++)
        {
            sorted[ends[lengths[symbol]]++] = (ushort)symbol;
        }

        codes.AsSpan().Clear();
        for (int length = 1, code = 0; length <= Longest; length++)
        {
            foreach (var symbol in SymbolsOf(length))
            {
                codes[symbol] = (Mirror(code), length);
                code += 1 << (Longest - length);
            }
        }
    }

    /// <summary>Takes one symbol off the input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(BitInput input)
    {
        var code = Mirror((int)input.Peek());
        var length = BitOperations.PopCount(
            Vector256.LessThanOrEqual(Vector256.Create<ushort>(limits), Vector256.Create((ushort)code)).ExtractMostSignificantBits());
        input.Position += length <= Longest ? length : throw input.Damaged("its packed data does not decode");
        return sorted[ends[length - 1] + ((code - limits[length - 1]) >> (Longest - length))];
    }

    /// <summary>Fills a table in which the next bits of the input find their symbol, with the length of its code added.</summary>
    /// <param name="table">Its size is a power of two.</param>
    /// <param name="symbols">What to enter for each symbol. Those past its end are left out.</param>
    /// <param name="absent">What to enter where the code is longer than the table's index, or left out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Tabulate(Span<DeflateSymbol> table, ReadOnlySpan<DeflateSymbol> symbols, DeflateSymbol absent)
    {
        table[0] = absent;
        for (int length = 1, size = 1; size < table.Length; length++, size *= 2)
        {
            table[..size].CopyTo(table[size..]);
            foreach (var symbol in SymbolsOf(length))
            {
                table[codes[symbol].Bits] = symbol < symbols.Length ? symbols[symbol].WithCode(length) : absent;
            }
        }
    }

    // Codes are packed from their highest bit, but read from the lowest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Mirror(int code) => ((mirroredBytes[(byte)code] << 8) | mirroredBytes[(byte)(code >> 8)]) >> 1;

    private static byte[] MirrorBytes()
    {
        var mirrored = new byte[256];
        for (var bits = 1; bits < mirrored.Length; bits++)
        {
            mirrored[bits] = (byte)((mirrored[bits >> 1] >> 1) | (bits << 7));
        }

        return mirrored;
    }

    private ReadOnlySpan<ushort> SymbolsOf(int length) => sorted.AsSpan(ends[length - 1]..ends[length]);
}
