using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Mapper.Files.Json;

/// <summary>
/// Checks the whole grammar of a JSON object and notes where its parts lie. It accepts exactly what <c>Utf8JsonReader</c>
/// does, at several times the speed: <see cref="JsonGrammar"/> applies the local rules, and this class those of nesting.
/// </summary>
internal sealed unsafe class JsonScanner
{
    private readonly JsonTokens tokens = new();
    private int[] indexes = [];

    /// <summary>Whether any string holds a backslash.</summary>
    public bool HasEscapes => tokens.HasEscapes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Scan(ReadOnlySpan<byte> json)
    {
        if (json is not [(byte)'{', .., (byte)'}'] || !tokens.Find(json))
        {
            return false;
        }

        // Untouched pages cost no memory, so room for the worst case is cheap.
        if (indexes.Length / 2 < json.Length + 8)
        {
            var room = json.Length + (json.Length / 2) + 8;
            indexes = GC.AllocateUninitializedArray<int>(2 * room, pinned: true);
            Brackets = (int*)Unsafe.AsPointer(ref indexes[0]);
            Closers = Brackets + room;
        }

        Items = tokens.Items;
        Colons = tokens.Colons;
        fixed (byte* text = json)
        {
            return Holds(json, text, Brackets, Closers, flat: true) || Holds(json, text, Brackets, Closers, flat: false);
        }
    }

    /// <summary>Where each bracket stands. An array of nothing but words may have no index for its brackets.</summary>
    public int* Brackets { get; private set; }

    /// <summary>For the index of each opening bracket, that of the one that closes it.</summary>
    public int* Closers { get; private set; }

    /// <summary>A mask of where keys and array elements start, at any depth, and of one place past the end.</summary>
    public ulong* Items { get; private set; }

    public ulong* Colons { get; private set; }

    /// <summary>
    /// The next place that is marked in a mask. Reading at the byte and not at the block gives a view of 56 bits or more, so
    /// the loop seldom turns.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint Next(ulong* mask, nint from)
    {
        ulong bits;
        while ((bits = Unsafe.ReadUnaligned<ulong>((byte*)mask + (from >> 3)) >> (int)(from & 7)) == 0)
        {
            from += 56;
        }

        return from + (nint)ulong.TrailingZeroCount(bits);
    }

    /// <summary>Lists the positions of the set bits. Writing four at a time, wanted or not, keeps the loop predictable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int List(ulong* mask, int blocks, int* list)
    {
        var end = list;
        for (var first = 0; first < blocks; first += 64)
        {
            var empty = ulong.MaxValue;
            for (var block = Math.Min(64, blocks - first) - 4; block >= 0; block -= 4)
            {
                empty = (empty << 4) | Vector256.Equals(Vector256.Load(mask + first + block), Vector256<ulong>.Zero).ExtractMostSignificantBits();
            }

            for (var filled = ~empty; filled != 0; filled &= filled - 1)
            {
                var block = first + BitOperations.TrailingZeroCount(filled);
                var (bits, offset) = (mask[block], 64 * block);
                var next = end;
                end += BitOperations.PopCount(bits);
                do
                {
                    next[0] = offset + BitOperations.TrailingZeroCount(bits);
                    next[1] = offset + BitOperations.TrailingZeroCount(bits &= bits - 1);
                    next[2] = offset + BitOperations.TrailingZeroCount(bits &= bits - 1);
                    next[3] = offset + BitOperations.TrailingZeroCount(bits &= bits - 1);
                    bits &= bits - 1;
                    next += 4;
                }
                while (next < end);
            }
        }

        return (int)(end - list);
    }

    /// <summary>Pairs the brackets without a branch on their kind, and marks where the text turns from object to array or back.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Pair(byte* text, int* positions, nint last, int* closer, ulong* turns, nuint deepest)
    {
        // The stack holds each open bracket's index, and in its lowest bit whether it is curly.
        var stack = stackalloc nint[Limits.JsonDepth + 2];
        nint depth = 1, wrong = 0, top = stack[1] = 1;
        for (nint index = 1; index < last; index++)
        {
            // Among the four brackets, bit 1 is set in those that open and bit 5 in the curly ones.
            nint at = positions[index], bracket = text[at], opens = (bracket >> 1) & 1, curly = (bracket >> 5) & 1;
            wrong |= (top ^ curly) & ~opens;
            closer[top >> 1] = (int)index;
            stack[depth + 1] = (2 * index) + curly;
            depth += (2 * opens) - 1;
            if ((nuint)(depth - 1) >= deepest)
            {
                return false;
            }

            turns[at >> 6] |= (ulong)((top ^ stack[depth]) & 1) << (int)at;
            top = stack[depth];
        }

        closer[0] = (int)last;
        return depth == 1 && (wrong & 1) == 0;
    }

    /// <summary>A line that holds with <paramref name="flat"/> arrays is valid; one that does not may still be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Holds(ReadOnlySpan<byte> json, byte* text, int* positions, int* closer, bool flat) => JsonGrammar.Relate(tokens, flat)
        && JsonWords.AreValid(json, new ReadOnlySpan<int>(positions, List(tokens.WordsToSpell, tokens.Blocks, positions)))
        && Pair(text, positions, List(tokens.Brackets, tokens.Blocks, positions) - 1, closer, tokens.Turns, Limits.JsonDepth - (flat ? 1u : 0))
        && JsonGrammar.FitContainers(tokens);
}
