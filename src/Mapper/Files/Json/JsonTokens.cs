using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static Mapper.Files.Json.WideBits;

namespace Mapper.Files.Json;

/// <summary>
/// A line of JSON as bit masks, one bit for each byte and one mask for each kind of token.
/// Rules such as "a comma follows a value" then become arithmetic on masks, 256 bytes at a time.
/// </summary>
internal sealed unsafe class JsonTokens
{
    private const int FlatMasks = 11;

    // Rules that look at a neighbour read one word before a mask, and find zeros there.
    private const int Margin = 4;

    private byte[] memory = [];
    private int capacity;
    private JsonCharacters* kinds;
    private ulong* masks;
    private bool hasControls;

    /// <summary>How many words of 64 bits each mask takes; a multiple of four.</summary>
    public int Blocks { get; private set; }

    public bool HasEscapes { get; private set; }

    /// <summary>The masks that no rule shifts, for each 256 characters.</summary>
    public Group* Groups { get; private set; }

    /// <summary>The characters of numbers, true, false and null.</summary>
    public ulong* Words => Mask(0);

    /// <summary>Those of <see cref="Words"/> that are no digits.</summary>
    public ulong* Letters => Mask(1);

    public ulong* DigitsAndArrayEnds => Mask(2);

    /// <summary>Words, closing quotes and closing brackets. This and the next two masks take in the spaces that follow.</summary>
    public ulong* ValueEnds => Mask(3);

    public ulong* Opens => Mask(4);

    public ulong* Commas => Mask(5);

    public ulong* Colons => Mask(6);

    /// <summary>
    /// The start of each key and array element, and one bit past the end. <see cref="JsonGrammar"/> fills this and the next
    /// two.
    /// </summary>
    public ulong* Items => Mask(7);

    /// <summary>The brackets that have to be paired.</summary>
    public ulong* Brackets => Mask(8);

    /// <summary>A place within each word that is more than a plain whole number.</summary>
    public ulong* WordsToSpell => Mask(9);

    /// <summary>The brackets at which the text turns from object to array or back, once they are paired.</summary>
    public ulong* Turns => Mask(10);

    /// <summary>Makes the masks of a line that starts and ends with a brace, and tells whether its strings are sound.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Find(ReadOnlySpan<byte> json)
    {
        var whole = json.Length / JsonCharacters.Size;
        Blocks = 4 * (whole + 1);
        if (capacity < Blocks + (2 * Margin))
        {
            Allocate((Blocks + (Blocks / 2) + 132) & ~3);
        }

        fixed (byte* text = json)
        {
            JsonCharacters.Classify(text, kinds, whole);
        }

        var tail = stackalloc byte[JsonCharacters.Size];
        new Span<byte>(tail, JsonCharacters.Size).Fill((byte)' ');
        json[(whole * JsonCharacters.Size)..].CopyTo(new Span<byte>(tail, JsonCharacters.Size));
        JsonCharacters.Classify(tail, kinds + whole, 1);
        return SettleUnusual(json) && SetStringsApart() && !(hasControls && HasControlInString(json));
    }

    private ulong* Mask(int index) => masks + ((nint)index * capacity);

    /// <summary>Checks the escapes, and unmarks them and the quotes that they escape. Tabs and line ends become spaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SettleUnusual(ReadOnlySpan<byte> json)
    {
        (HasEscapes, hasControls) = (false, false);
        var escaped = -1;
        for (var group = 0; group < Blocks / 4; group++)
        {
            var unusual = kinds[group].Unusual;
            for (var lanes = ~Vector256.Equals(unusual, Vector256<ulong>.Zero).ExtractMostSignificantBits() & 15; lanes != 0; lanes &= lanes - 1)
            {
                var lane = BitOperations.TrailingZeroCount(lanes);
                for (var bits = unusual[lane]; bits != 0; bits &= bits - 1)
                {
                    var at = (group * JsonCharacters.Size) + (lane * 64) + BitOperations.TrailingZeroCount(bits);
                    if (json[at] != '\\')
                    {
                        hasControls = true;
                        JsonCharacters.Unmark(kinds, at, isSpace: (char)json[at] is '\t' or '\r' or '\n');
                    }
                    else if (at != escaped)
                    {
                        (escaped, HasEscapes) = (at + 1, true);
                        if (!JsonWords.IsEscape(json[escaped..]))
                        {
                            return false;
                        }

                        JsonCharacters.Unmark(kinds, at);
                        JsonCharacters.Unmark(kinds, escaped);
                    }
                }
            }
        }

        return true;
    }

    /// <summary>Finds the strings, and the tokens outside them. False if the last string has no end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SetStringsApart()
    {
        Vector256<ulong> earlierSpaces = default, space = default;
        uint inString = 0;
        ulong* words = Words, letters = Letters, digits = DigitsAndArrayEnds, valueEnds = ValueEnds, opens = Opens, commas = Commas, colons = Colons;
        var group = Groups;
        var kind = kinds;
        nint at = 0;
        for (nint end = Blocks; at < end; at += 4, kind++, group++)
        {
            // This mask covers a string's opening quote but not its closing one.
            var opened = PrefixXor(kind->Quotes, ref inString);
            Vector256<ulong> strings = opened | kind->Quotes, middle = kind->Middle, low = kind->Low;
            Vector256<ulong> marks = kind->High & ~strings, plain = ~(strings | kind->High), brackets = marks & middle, separators = marks & ~middle;
            earlierSpaces |= space;
            space = plain & middle & ~low;
            group->Spaces = space;
            group->Strings = strings;
            group->Brackets = brackets;
            group->Squares = brackets & ~kind->Bit5;
            group->Zeros = plain & middle & low;
            (plain ^ space).Store(words + at);
            (plain & ~(middle | low)).Store(letters + at);
            ((plain | (brackets & ~kind->Bit5)) & low).Store(digits + at);
            ((plain ^ space) | (strings & ~opened) | (brackets & low)).Store(valueEnds + at);
            (brackets & ~low).Store(opens + at);
            (separators & ~low).Store(commas + at);
            (separators & low).Store(colons + at);
        }

        (words[at], digits[at]) = (0, 0);

        // The line is padded with spaces, so its last group always has some.
        TakeInSpaces(earlierSpaces == Vector256<ulong>.Zero ? Math.Max(0, at - 8) : 0);
        return inString == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeInSpaces(nint at)
    {
        uint afterValue = 0, afterOpen = 0, afterComma = 0;
        ulong* valueEnds = ValueEnds, opens = Opens, commas = Commas;
        var group = Groups + (at / 4);
        for (nint end = Blocks; at < end; at += 4, group++)
        {
            Extend(valueEnds + at, group->Spaces, ref afterValue);
            Extend(opens + at, group->Spaces, ref afterOpen);
            Extend(commas + at, group->Spaces, ref afterComma);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Extend(ulong* mask, Vector256<ulong> spaces, ref uint carry)
        {
            var marked = Vector256.Load(mask);
            (marked | (spaces & ~Add(marked, marked | spaces, ref carry))).Store(mask);
        }
    }

    private bool HasControlInString(ReadOnlySpan<byte> json)
    {
        for (int at = 0, gap; (gap = json[at..].IndexOfAnyInRange((byte)0, (byte)31)) >= 0; at++)
        {
            at += gap;
            if (((Groups[at / JsonCharacters.Size].Strings[(at / 64) % 4] >> at) & 1) != 0)
            {
                return true;
            }
        }

        return false;
    }

    private void Allocate(int blocks)
    {
        memory = GC.AllocateArray<byte>(32 + (blocks / 4 * (sizeof(JsonCharacters) + sizeof(Group) + (32 * FlatMasks))), pinned: true);
        kinds = (JsonCharacters*)(((nint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(memory)) + 31) & ~31);
        Groups = (Group*)(kinds + (blocks / 4));
        masks = (ulong*)(Groups + (blocks / 4)) + Margin;
        capacity = blocks;
    }

    internal struct Group
    {
        public Vector256<ulong> Spaces;

        /// <summary>With both their quotes.</summary>
        public Vector256<ulong> Strings;
        public Vector256<ulong> Brackets;
        public Vector256<ulong> Squares;
        public Vector256<ulong> Zeros;

        /// <summary>Places that are right only within an array. <see cref="JsonGrammar"/> fills it.</summary>
        public Vector256<ulong> NeedArray;
    }
}
