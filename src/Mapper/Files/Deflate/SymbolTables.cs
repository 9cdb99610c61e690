using System.Runtime.CompilerServices;

namespace Mapper.Files.Deflate;

/// <summary>
/// A block's codes as three tables, end to end: for the first symbol of a step, for the distance after a length, and for a literal after a literal.
/// What they cannot decode looks like a match that is longer than its distance, so that one test finds both.
/// </summary>
internal sealed unsafe class SymbolTables
{
    public const int FirstSize = 1 << FirstWidth;
    public const int SecondSize = 1 << 8;

    /// <summary>Added to a length that is above <see cref="ShortLength"/> or still lacks its extra bits.</summary>
    public const int Unfinished = 512;

    public const int ShortLength = 64;

    private const int FirstWidth = 10;
    private const int FirstWithExtraBits = 265;

    // A fetch gives 57 bits, and a step takes up to 13 + 21 of them. The 23 that are left hold the next first symbol and the index after it.
    private const int MostFirstBits = 13;

    private static readonly DeflateSymbol UnusualFirst = DeflateSymbol.Of(-1);
    private static readonly DeflateSymbol UnusualDistance = DeflateSymbol.Of(0);

    // As a distance it points ahead, to bytes that may be copied to no effect.
    private static readonly DeflateSymbol NoLiteral = DeflateSymbol.Of(-SymbolDecoder.Slack / 2);
    private static readonly DeflateSymbol[] SecondLiterals = DeflateSymbol.Tabulate(256, literal => NoLiteral with { Literal = (byte)literal, Literals = 1 });

    private static readonly DeflateSymbol[] Firsts = DeflateSymbol.Tabulate(286, symbol => symbol switch
    {
        < DeflateSymbol.EndOfBlock => new() { Literal = (byte)symbol, Literals = 1, Least = 1, Next = (ushort)(SecondSize * sizeof(DeflateSymbol)) },
        DeflateSymbol.EndOfBlock => UnusualFirst,
        _ => DeflateSymbol.Lengths[symbol - 257] is var length && symbol < FirstWithExtraBits
            ? length : DeflateSymbol.Of(length.Least + Unfinished, length.Bits),
    });

    private readonly DeflateSymbol[] entries = GC.AllocateUninitializedArray<DeflateSymbol>(FirstSize + (2 * SecondSize), pinned: true);

    public DeflateSymbol* Start => (DeflateSymbol*)Unsafe.AsPointer(ref entries[0]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(HuffmanCode firsts, HuffmanCode distances)
    {
        firsts.Tabulate(entries.AsSpan(0, FirstSize), Firsts, UnusualFirst);
        distances.Tabulate(entries.AsSpan(FirstSize, SecondSize), DeflateSymbol.Distances, UnusualDistance);
        firsts.Tabulate(entries.AsSpan(FirstSize + SecondSize), SecondLiterals, NoLiteral);

        // Where the extra bits of a short length are part of the index, they are added beforehand.
        for (var symbol = FirstWithExtraBits; symbol < Firsts.Length; symbol++)
        {
            var (code, codeBits) = firsts[symbol];
            for (var index = code; codeBits is > 0 and <= FirstWidth && index < FirstSize; index += 1 << codeBits)
            {
                ref var entry = ref entries[index];
                if (entry.Bits > MostFirstBits)
                {
                    entry = UnusualFirst;
                }
                else if (entry.Bits <= FirstWidth
                    && entry.Least - Unfinished + (int)DeflateSymbol.Extra((ulong)index, entry.Bits, codeBits) is <= ShortLength and var length)
                {
                    entry.Least = (short)length;
                }
            }
        }
    }
}
