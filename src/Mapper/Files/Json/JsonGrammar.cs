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
        ulong* allWords = tokens.Words, letters = tokens.Letters, valueEnds = tokens.ValueEnds,
            allOpens = tokens.Opens, allCommas = tokens.Commas, allColons = tokens.Colons;
        nint at = 0;
        for (nint end = tokens.Blocks; at < end; at += 4, group++)
        {
            Vector256<ulong> space = group->Spaces, strings = group->Strings, words = Vector256.Load(allWords + at), colons = Vector256.Load(allColons + at);
            Vector256<ulong> opens = Vector256.Load(allOpens + at) & ~space, commas = Vector256.Load(allCommas + at) & ~space,
                closes = group->Brackets & ~opens;

            // No number goes on after a leading zero; other words are spelt out later.
            Vector256<ulong> afterWord = Before(allWords + at), beforeDigit = Next(tokens.DigitsAndArrayEnds + at);
            wrong |= group->Zeros & ~afterWord & beforeDigit & Next(allWords + at);
            (Vector256.Load(letters + at) & ~Before(letters + at)).Store(tokens.WordsToSpell + at);

            var pastValues = Before(valueEnds + at) & ~(space | (words & afterWord));
            var pastOpens = Before(allOpens + at);
            var items = (pastOpens | Before(allCommas + at)) & ~(space | closes);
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
