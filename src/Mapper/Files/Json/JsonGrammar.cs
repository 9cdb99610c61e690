using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Mapper.Files.Json.WideBits;

namespace Mapper.Files.Json;

/// <summary>What may follow what in JSON, as arithmetic on the masks of <see cref="JsonTokens"/>.</summary>
internal static unsafe class JsonGrammar
{
    /// <summary>Checks the rules that need no knowledge of nesting.</summary>
    /// <param name="tokens">The line.</param>
    /// <param name="flat">
    /// Whether an array that is empty or starts with a digit must hold only words. Its brackets then need no pairing;
    /// in a Work, those of the abstract are most of all brackets.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Relate(JsonTokens tokens, bool flat)
    {
        Vector256<ulong> wrong = default, mayBeFlat = flat ? Vector256<ulong>.AllBitsSet : default;
        uint inName = 0, inFlat = 0;
        var group = tokens.Groups;
        nint at = 0;
        for (nint end = tokens.Blocks; at < end; at += 4, group++)
        {
            Vector256<ulong> space = group->Spaces, strings = group->Strings, words = Vector256.Load(tokens.Words + at), colons = Vector256.Load(tokens.Colons + at);
            Vector256<ulong> opens = Vector256.Load(tokens.Opens + at) & ~space, commas = Vector256.Load(tokens.Commas + at) & ~space, closes = group->Brackets & ~opens;

            // No number goes on after a leading zero; other words are spelt out later.
            Vector256<ulong> afterWord = Before(tokens.Words + at), beforeDigit = Next(tokens.DigitsAndArrayEnds + at);
            wrong |= group->Zeros & ~afterWord & beforeDigit & Next(tokens.Words + at);
            (Vector256.Load(tokens.Letters + at) & ~Before(tokens.Letters + at)).Store(tokens.WordsToSpell + at);

            var pastValues = Before(tokens.ValueEnds + at) & ~(space | (words & afterWord));
            var pastOpens = Before(tokens.Opens + at);
            var items = (pastOpens | Before(tokens.Commas + at)) & ~(space | closes);
            wrong |= ((pastValues & ~(colons | closes)) ^ commas) | (closes & ~(pastValues | pastOpens));

            // Adding the first bit of a run to the run carries to the place after it.
            var pastNames = Add(items & strings, strings | space, ref inName) & ~(strings | space);
            wrong |= colons & ~pastNames;

            var flatOpens = opens & group->Squares & beforeDigit & mayBeFlat;
            var mayLieInFlat = words | commas | space;
            var carried = Add(flatOpens, flatOpens | mayLieInFlat, ref inFlat);
            var flatCloses = carried & ~mayLieInFlat;
            wrong |= flatCloses & ~(closes & group->Squares);

            group->NeedArray = ((items & ~strings) | (pastNames & ~colons)) & (carried | ~mayLieInFlat);
            (group->Brackets & ~(flatOpens | flatCloses)).Store(tokens.Brackets + at);
            items.Store(tokens.Items + at);
            Vector256<ulong>.Zero.Store(tokens.Turns + at);
        }

        tokens.Items[at] = 1;
        return wrong == Vector256<ulong>.Zero;
    }

    /// <summary>Checks that objects hold only keys with values, and arrays no keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool FitContainers(JsonTokens tokens)
    {
        var wrong = Vector256<ulong>.Zero;
        uint inArray = 0;
        ulong* allTurns = tokens.Turns, colons = tokens.Colons;
        var group = tokens.Groups;
        for (nint at = 0, end = tokens.Blocks; at < end; at += 4, group++)
        {
            var turns = Vector256.Load(allTurns + at);
            var arrays = PrefixXor(turns, ref inArray) ^ turns;
            wrong |= (group->NeedArray & ~arrays) | (Vector256.Load(colons + at) & arrays);
        }

        return wrong == Vector256<ulong>.Zero;
    }
}
