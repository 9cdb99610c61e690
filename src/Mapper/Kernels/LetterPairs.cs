using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Mapper.Kernels;

/// <summary>
/// Packs text with one byte for each common pair of letters, which takes titles to about 60% of their size.
/// Unlike block compression it leaves each record readable alone. The pairs are part of the store's format.
/// </summary>
internal static unsafe class LetterPairs
{
    /// <summary>Stands before a byte that is not printable ASCII.</summary>
    private const byte Escape = 0xFF;

    /// <summary>Fills the last step, and is in no pair.</summary>
    private const byte Filler = (byte)'~';

    private const int Step = 8;

    // The 158 commonest pairs in titles and venues. Their codes are 1 to 31 and 128 to 254.
    private const string Pairs =
        "intialate n icerenonans l d ntf  otere andiooforstth Aheesroranameisiturmariy calir neiec "
        + "arsiolt  itrem Cedng t Sease Plotaiadiac somceysctvile Ttove: "
        + "ou R Ini Mogasetlaevech Inncpachosco O cReg  pci r EdeAnrna geewopnsA "
        + "ivustsmiThilsssyelfeep m f Dperstyhihasow MefflyotrtllgiJoulnoCoappr Brmfohotupi,  wmorygyad e";

    /// <summary>By two bytes: their pair's code, or else the first of them, or 0 if that needs an escape.</summary>
    private static readonly byte[] Codes = TabulateCodes();

    /// <summary>By code: its one or two letters, and from bit 16 on their number.</summary>
    private static readonly int[] Letters = TabulateLetters();

    /// <summary>By which places of a step start a pair, with bit 8 set if the step before has taken the first.</summary>
    private static readonly Choice[] Choices = TabulateChoices();

    public static int RoomToPack(int length) => (3 * length) + (4 * Step);

    /// <summary>Packs eight bytes at a step, with no branch on what they are unless one needs an escape.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Pack(ReadOnlySpan<byte> text, Span<byte> room)
    {
        // A copy at the end of the room can be filled up to whole steps.
        var copy = room[..RoomToPack(text.Length)][^(text.Length + Step)..];
        text.CopyTo(copy);
        copy[text.Length..][..Step].Fill(Filler);
        fixed (byte* table = Codes, first = copy, start = room)
        fixed (Choice* choices = Choices)
        {
            byte* input = first, end = first + text.Length, output = start;
            nint taken = 0;
            while (input < end)
            {
                var codes = Vector128.CreateScalar(
                    Two(table, input) | (Two(table, input + 2) << 16) | (Two(table, input + 4) << 32) | (Two(table, input + 6) << 48)).AsSByte();
                if ((byte)Vector128.IsZero(codes).ExtractMostSignificantBits() == 0)
                {
                    var choice = choices + taken + (byte)Vector128.LessThan(codes, Vector128.Create((sbyte)32)).ExtractMostSignificantBits();
                    Unsafe.WriteUnaligned(output, Vector128.ShuffleNative(codes, Vector128.CreateScalar(choice->Places).AsSByte()).AsUInt64().ToScalar());
                    output += choice->Count;
                    taken = choice->Taken;
                    input += Step;
                    continue;
                }

                for (byte* stop = input + Step < end ? input + Step : end; (input += taken >> 8) < stop; input++)
                {
                    var code = table[Unsafe.ReadUnaligned<ushort>(input)];
                    (output[0], output[1]) = (code == 0 ? Escape : code, *input);
                    output += code == 0 ? 2 : 1;
                    taken = code != 0 && (sbyte)code < 32 ? 1 << 8 : 0;
                }

                taken = 0;
            }

            // Each filler has taken one byte.
            return (int)(output - start - (input - end));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Two(byte* table, byte* input) => table[Unsafe.ReadUnaligned<ushort>(input)] | ((ulong)table[Unsafe.ReadUnaligned<ushort>(input + 1)] << 8);
    }

    /// <summary>The room must be twice the size of what is packed.</summary>
    public static int Unpack(ReadOnlySpan<byte> packed, Span<byte> room)
    {
        var (letters, length) = (Letters, 0);
        for (var i = 0; i < packed.Length; i++)
        {
            var spelt = packed[i] == Escape ? packed[++i] | (1 << 16) : letters[packed[i]];
            BinaryPrimitives.WriteUInt16LittleEndian(room[length..], (ushort)spelt);
            length += spelt >> 16;
        }

        return length;
    }

    private static int CodeOf(int pair) => pair < 31 ? pair + 1 : pair + 97;

    private static byte[] TabulateCodes()
    {
        var codes = new byte[1 << 16];
        for (var first = 32; first < 128; first++)
        {
            codes[first] = (byte)first;
        }

        for (var second = 1; second < 256; second++)
        {
            codes.AsSpan(0, 256).CopyTo(codes.AsSpan(second << 8));
        }

        for (var pair = 0; pair < Pairs.Length / 2; pair++)
        {
            codes[Pairs[2 * pair] | (Pairs[(2 * pair) + 1] << 8)] = (byte)CodeOf(pair);
        }

        return codes;
    }

    private static int[] TabulateLetters()
    {
        var letters = new int[256];
        for (var code = 32; code < 128; code++)
        {
            letters[code] = code | (1 << 16);
        }

        for (var pair = 0; pair < Pairs.Length / 2; pair++)
        {
            letters[CodeOf(pair)] = Pairs[2 * pair] | (Pairs[(2 * pair) + 1] << 8) | (2 << 16);
        }

        return letters;
    }

    private static Choice[] TabulateChoices()
    {
        var choices = new Choice[2 << Step];
        for (var pairs = 0; pairs < choices.Length; pairs++)
        {
            var place = pairs >> Step;
            for (; place < Step; place += 1 + ((pairs >> place) & 1))
            {
                choices[pairs].Places |= (ulong)place << (8 * choices[pairs].Count++);
            }

            choices[pairs].Taken = (place - Step) << Step;
        }

        return choices;
    }

    /// <summary>The places of a step whose codes are kept, and whether its last pair takes the first place of the next step.</summary>
    private struct Choice
    {
        public ulong Places;
        public int Count;
        public int Taken;
    }
}
