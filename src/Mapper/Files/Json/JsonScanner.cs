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
    private int[] brackets = [];
    private int[] closers = [];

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
        if (brackets.Length < json.Length + 8)
        {
            var room = json.Length + (json.Length / 2) + 8;
            (brackets, closers) = (GC.AllocateUninitializedArray<int>(room), GC.AllocateUninitializedArray<int>(room));
        }

        fixed (byte* text = json)
        fixed (int* positions = brackets, closer = closers)
        {
            return Holds(json, text, positions, closer, flat: true) || Holds(json, text, positions, closer, flat: false);
        }
    }

    /// <summary>Where the bracket with this index stands. An array of nothing but words may have no index for its brackets.</summary>
    public int Bracket(int index) => brackets[index];

    /// <summary>The index of the bracket that closes the one with this index.</summary>
    public int Closer(int index) => closers[index];

    /// <summary>Where the next key or array element starts, at any depth; past the end if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextItem(int from) => Next(tokens.Items, from);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextColon(int from) => Next(tokens.Colons, from);

    // Reading at the byte and not at the block gives a view of 56 bits or more, so the loop seldom turns.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Next(ulong* mask, int from)
    {
        ulong bits;
        while ((bits = Unsafe.ReadUnaligned<ulong>((byte*)mask + (from >> 3)) >> (from & 7)) == 0)
        {
            from += 56;
        }

        return from + BitOperations.TrailingZeroCount(bits);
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
    private static bool Pair(byte* text, int* positions, int count, int* closer, ulong* turns, uint deepest)
    {
        // The stack holds each open bracket's index, and in its lowest bit whether it is curly.
        var stack = stackalloc int[Limits.JsonDepth + 2];
        nint depth = 1;
        int wrong = 0, top = stack[1] = 1;
        for (var index = 1; index < count - 1; index++)
        {
            // Among the four brackets, bit 1 is set in those that open and bit 5 in the curly ones.
            var at = positions[index];
            int opens = (text[at] >> 1) & 1, curly = (text[at] >> 5) & 1;
            wrong |= (top ^ curly) & ~opens;
            closer[top >> 1] = index;
            stack[depth + 1] = (2 * index) + curly;
            depth += (2 * opens) - 1;
            if ((nuint)(depth - 1) >= deepest)
            {
                return false;
            }

            turns[at >> 6] |= (ulong)((top ^ stack[depth]) & 1) << at;
            top = stack[depth];
        }

        closer[0] = count - 1;
        return depth == 1 && (wrong & 1) == 0;
    }

    /// <summary>A line that holds with <paramref name="flat"/> arrays is valid; one that does not may still be.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Holds(ReadOnlySpan<byte> json, byte* text, int* positions, int* closer, bool flat) => JsonGrammar.Relate(tokens, flat)
        && JsonWords.AreValid(json, new ReadOnlySpan<int>(positions, List(tokens.WordsToSpell, tokens.Blocks, positions)))
        && Pair(text, positions, List(tokens.Brackets, tokens.Blocks, positions), closer, tokens.Turns, Limits.JsonDepth - (flat ? 1u : 0))
        && JsonGrammar.FitContainers(tokens);
}
