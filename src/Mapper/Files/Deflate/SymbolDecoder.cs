using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Mapper.Files.Deflate.SymbolTables;

namespace Mapper.Files.Deflate;

/// <summary>
/// Decodes the symbols of a DEFLATE block. In text, whether a literal or a match comes next is a toss-up, and wrong guesses
/// take most of an ordinary decoder's time. Here every step does the work of both, and only one of them has an effect.
/// </summary>
internal sealed unsafe class SymbolDecoder(BitInput input)
{
    /// <summary>How far back a match may point.</summary>
    public const int History = 1 << 15;

    /// <summary>How far past the end of the output a step may read and write.</summary>
    public const int Slack = 1024;

    /// <summary>A usual step takes at most 34 bits for a match of three bytes, and 10 for a literal.</summary>
    private const int MostBitsForAByte = 12;

    private readonly HuffmanCode firsts = new();
    private readonly HuffmanCode distances = new();
    private readonly SymbolTables tables = new();

    public void StartBlock(ReadOnlySpan<byte> firstLengths, ReadOnlySpan<byte> distanceLengths)
    {
        firsts.Define(firstLengths);
        distances.Define(distanceLengths);
        tables.Fill(firsts, distances);
    }

    /// <summary>Decodes until the input or the room runs out, or the block ends. Tells whether the block goes on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Decode(byte* window, ref int written, int capacity)
    {
        while (true)
        {
            // Once the history is full, no match can point before the start.
            written = written < History ? written : (int)(DecodeUsual(tables.Start, window + written, window + capacity) - window);
            if (written >= capacity || input.Position >= input.Limit)
            {
                return true;
            }

            var symbol = firsts.Read(input);
            if (symbol < DeflateSymbol.EndOfBlock)
            {
                window[written++] = (byte)symbol;
            }
            else if (symbol > DeflateSymbol.EndOfBlock)
            {
                var length = Value(DeflateSymbol.Lengths, symbol - DeflateSymbol.EndOfBlock - 1);
                var distance = Value(DeflateSymbol.Distances, distances.Read(input));
                Repeat(window + written, distance <= written ? distance : throw input.Damaged("a match points before the start"), length);
                written += length;
            }
            else
            {
                return false;
            }
        }
    }

    /// <summary>Copies a match that may overlap itself.</summary>
    private static void Repeat(byte* to, int distance, int length)
    {
        for (var end = to + length; to < end; to += Math.Min(distance, 8))
        {
            Unsafe.WriteUnaligned(to, Unsafe.ReadUnaligned<ulong>(to - distance));
        }
    }

    private int Value(DeflateSymbol[] symbols, int symbol) =>
        symbol < symbols.Length ? symbols[symbol].Least + input.Take(symbols[symbol].Bits) : throw input.Damaged("its packed data does not decode");

    /// <summary>
    /// Takes a match or up to two literals at each step. Stops at a long code, the block's end, or a match that overlaps
    /// itself.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private byte* DecodeUsual(DeflateSymbol* table, byte* output, byte* end)
    {
        // The loop is short of registers. So the position is an address in bits, and the output's end stands for the input's too.
        var position = (8 * (ulong)input.Start) + (ulong)input.Position;
        end = output + Math.Min(end - output, (input.Limit - input.Position) / MostBitsForAByte);

        // The bits that a step leaves over find the next symbol, while more are being fetched.
        ulong ahead = input.Peek();
        while (output < end)
        {
            var first = (nuint)ahead & (FirstSize - 1);
            var bits = Unsafe.ReadUnaligned<ulong>((byte*)(position >> 3)) >> (int)(position & 7);
            nuint firstBits = table[first].Bits;
            var rest = bits >> (int)firstBits;
            var seconds = (DeflateSymbol*)((byte*)table + table[first].Next);
            var second = (nuint)(ahead >> (int)firstBits) & (SecondSize - 1);
            nuint secondBits = seconds[FirstSize + second].Bits;
            var distance = (nuint)(seconds[FirstSize + second].Least + DeflateSymbol.Extra(rest, secondBits, seconds[FirstSize + second].CodeBits));
            var length = (nuint)table[first].Least;
            if (length <= ShortLength)
            {
                if (distance < length)
                {
                    break;
                }

                // A match overwrites the literals; after literals, the copy lands past them.
                Vector256<byte> head = Vector256.Load(output - distance), tail = Vector256.Load(output - distance + 32);
                output[0] = table[first].Literal;
                output[1] = seconds[FirstSize + second].Literal;
                nuint literals = table[first].Literals;
                head.Store(output + (2 * literals));
                tail.Store(output + (2 * literals) + 32);
                output += seconds[FirstSize + second].Literals;
            }
            else
            {
                length += (nuint)(DeflateSymbol.Extra(bits, firstBits, table[first].CodeBits) - Unfinished);
                if (distance < length)
                {
                    break;
                }

                for (var to = output; to < output + length; to += 128)
                {
                    Vector256.Load(to - distance).Store(to);
                    Vector256.Load(to - distance + 32).Store(to + 32);
                    Vector256.Load(to - distance + 64).Store(to + 64);
                    Vector256.Load(to - distance + 96).Store(to + 96);
                }
            }

            output += length;
            position += firstBits + secondBits;
            ahead = rest >> (int)secondBits;
        }

        input.Position = (int)(position - (8 * (ulong)input.Start));
        return output;
    }
}
