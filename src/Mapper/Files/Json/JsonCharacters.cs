using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Mapper.Files.Json;

/// <summary>
/// The kinds of 256 characters of JSON, in five masks with a bit for each character. Making a mask is the costly step,
/// so three of them spell a code: 000 other, 001 digit, 010 space, 011 zero, 100 comma, 101 colon, 110 opening and 111 closing bracket.
/// The character's own bit 5 tells square brackets from curly ones, a backslash from a comma, and a control character from a colon.
/// </summary>
internal unsafe struct JsonCharacters
{
    public const int Size = 256;

    // Each of these is a rectangle in the ASCII table, so it is found by one look-up for the row and one for the column.
    private const byte Digit = 1, SpaceOrZero = 2, Control = 4, CommaOrBackslash = 8, Colon = 16, Open = 32, Close = 64, Quote = 128;
    private const byte NotHigh = Digit | SpaceOrZero, InMiddle = SpaceOrZero | Open | Close, InLow = Digit | Control | Colon | Close;

    public Vector256<ulong> Quotes;
    public Vector256<ulong> High;
    public Vector256<ulong> Middle;
    public Vector256<ulong> Low;
    public Vector256<ulong> Bit5;

    private static Vector128<byte> Rows => Vector128.Create(
        Control, Control, SpaceOrZero | Quote | CommaOrBackslash, SpaceOrZero | Digit | Colon, 0,
        Open | CommaOrBackslash | Close, 0, Open | Close, 0, 0, 0, 0, 0, 0, 0, 0);

    private static Vector128<byte> Columns => Vector128.Create(Control) | Vector128.Create(
        Digit | SpaceOrZero, Digit, Digit | Quote, Digit, Digit, Digit, Digit, Digit, Digit, Digit, Colon, Open, CommaOrBackslash, Close, 0, 0);

    /// <summary>Backslashes and control characters.</summary>
    public readonly Vector256<ulong> Unusual => High & ~(Middle | Bit5);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Classify(byte* text, JsonCharacters* kinds, nint count)
    {
        if (Avx512BW.IsSupported)
        {
            ClassifyBy64(text, kinds, kinds + count);
        }
        else
        {
            ClassifyBy32(text, kinds, kinds + count);
        }
    }

    /// <summary>Makes a character an ordinary one, or a space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Unmark(JsonCharacters* kinds, int at, bool isSpace = false)
    {
        var masks = (ulong*)(kinds + (at >> 8)) + ((at >> 6) & 3);
        masks[0] &= ~(1UL << at);
        masks[4] &= ~(1UL << at);
        masks[8] |= isSpace ? 1UL << at : 0;
        masks[12] &= ~(1UL << at);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ClassifyBy32(byte* text, JsonCharacters* kinds, JsonCharacters* end)
    {
        Vector256<byte> rows = Vector256.Create(Rows), columns = Vector256.Create(Columns),
            nibble = Vector256.Create((byte)15), carry = Vector256.Create((byte)127);
        Vector256<byte> lowest = Vector256.Create(NotHigh), middle = Vector256.Create(InMiddle), low = Vector256.Create(InLow);
        for (; kinds < end; kinds++, text += Size)
        {
            for (nint part = 0; part < 8; part++)
            {
                var bytes = Vector256.Load(text + (32 * part));
                var kind = LookUp(rows, (bytes.AsUInt16() >> 4).AsByte() & nibble) & LookUp(columns, Avx2.IsSupported ? bytes : bytes & nibble);
                var masks = (uint*)kinds + part;
                masks[0] = kind.ExtractMostSignificantBits();
                masks[8] = Vector256.GreaterThan(kind.AsSByte(), lowest.AsSByte()).ExtractMostSignificantBits();
                masks[16] = ((kind & middle) + carry).ExtractMostSignificantBits();
                masks[24] = ((kind & low) + carry).ExtractMostSignificantBits();
                masks[32] = (bytes.AsUInt16() << 2).AsByte().ExtractMostSignificantBits();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ClassifyBy64(byte* text, JsonCharacters* kinds, JsonCharacters* end)
    {
        Vector512<byte> rows = Vector512.Create(Rows), columns = Vector512.Create(Columns),
            nibble = Vector512.Create((byte)15), bit5 = Vector512.Create((byte)32);
        Vector512<byte> lowest = Vector512.Create(NotHigh), middle = Vector512.Create(InMiddle), low = Vector512.Create(InLow);
        for (; kinds < end; kinds++, text += Size)
        {
            for (nint part = 0; part < 4; part++)
            {
                var bytes = Vector512.Load(text + (64 * part));
                var kind = Avx512BW.Shuffle(rows, (bytes.AsUInt16() >> 4).AsByte() & nibble) & Avx512BW.Shuffle(columns, bytes);
                var masks = (ulong*)kinds + part;
                masks[0] = kind.ExtractMostSignificantBits();
                masks[4] = Vector512.GreaterThan(kind.AsSByte(), lowest.AsSByte()).ExtractMostSignificantBits();
                masks[8] = Avx512BW.CompareNotEqual(kind & middle, Vector512<byte>.Zero).ExtractMostSignificantBits();
                masks[12] = Avx512BW.CompareNotEqual(kind & low, Vector512<byte>.Zero).ExtractMostSignificantBits();
                masks[16] = Avx512BW.CompareNotEqual(bytes & bit5, Vector512<byte>.Zero).ExtractMostSignificantBits();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> LookUp(Vector256<byte> table, Vector256<byte> indexes) => Avx2.IsSupported ? Avx2.Shuffle(table, indexes)
        : Vector256.Create(Vector128.ShuffleNative(table.GetLower(), indexes.GetLower()), Vector128.ShuffleNative(table.GetLower(), indexes.GetUpper()));
}
