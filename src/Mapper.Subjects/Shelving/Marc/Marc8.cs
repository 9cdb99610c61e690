using System.Globalization;
using System.Net;
using System.Text;
using Mapper.Jobs;

namespace Mapper.Subjects.Shelving.Marc;

/// <summary>Decodes MARC-8, in which escapes switch character sets and an accent comes before its letter.</summary>
internal static class Marc8
{
    private const byte Escape = 0x1B;
    private const char Basic = 'B';
    private const char Extended = 'E';
    private const char EastAsian = '1';
    private const char Unknown = '\uFFFD';

    // Each set by the last byte of its escape, from position 0x21. A space stands for an unused position.
    private static readonly Dictionary<char, string> Sets = new()
    {
        // Extended Latin (ANSEL)
        ['E'] = "ŁØĐÞÆŒʹ·♭®±ƠƯʼ ʻłøđþæœʺı£ð ơư  °ℓ℗©♯¿¡ß€                       \u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030C\u030A"
            + "\uFE20\uFE21\u0315\u030B\u0310\u0327\u0328\u0323\u0324\u0325\u0333\u0332\u0326\u031C\u032E\uFE22\uFE23  \u0313",

        // Greek symbols
        ['g'] = "                                                                αβγ",

        // Subscripts
        ['b'] = "       ₍₎ ₊ ₋  ₀₁₂₃₄₅₆₇₈₉",

        // Superscripts
        ['p'] = "       ⁽⁾ ⁺ ⁻  ⁰¹²³⁴⁵⁶⁷⁸⁹",

        // Cyrillic
        ['N'] = "!\"#$%&'()*+,-./0123456789:;<=>?юабцдефгхийклмнопярстужвьызшэщчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧ",

        // Extended Cyrillic
        ['Q'] = "                               ґђѓєёѕіїјљњћќўџ ѣѳѵѫ       [ ] _ҐЂЃЄЁЅІЇЈЉЊЋЌЎЏЪѢѲѴѪ",

        // Greek
        ['S'] = "\u0300\u0301\u0308\u0342\u0313\u0314\u0345        «»“”\u0374͵     \u0387   \u037E ΑΒ ΓΔΕϚϜΖΗΘΙΚΛΜΝΞΟΠϞΡΣ ΤΥΦΧΨΩϠ  αβϐγδεϛϝζηθικλμνξο"
            + "πϟρσςτυφχψωϡ",

        // Hebrew
        ['2'] = "!\u05F4#$%&\u05F3()*+,\u05BE./0123456789:;<=>?\u05B7\u05B8\u05B6\u05B5\u05B4\u05B9\u05BB\u05B0\u05B2\u05B3\u05B1\u05BC\u05BF\u05C1"
            + "\uFB1E            [ ]  \u05D0\u05D1\u05D2\u05D3\u05D4\u05D5\u05D6\u05D7\u05D8\u05D9\u05DA\u05DB\u05DC\u05DD\u05DE\u05DF\u05E0\u05E1"
            + "\u05E2\u05E3\u05E4\u05E5\u05E6\u05E7\u05E8\u05E9\u05EA\u05F0\u05F1\u05F2",

        // Arabic
        ['3'] = "!\"#$٪&'()\u066D+،-./\u0660\u0661\u0662\u0663\u0664\u0665\u0666\u0667\u0668\u0669:\u061B<=>\u061F \u0621\u0622\u0623\u0624\u0625"
            + "\u0626\u0627\u0628\u0629\u062A\u062B\u062C\u062D\u062E\u062F\u0630\u0631\u0632\u0633\u0634\u0635\u0636\u0637\u0638\u0639\u063A[ ]  "
            + "\u0640\u0641\u0642\u0643\u0644\u0645\u0646\u0647\u0648\u0649\u064A\u064B\u064C\u064D\u064E\u064F\u0650\u0651\u0652\u0671\u0670   "
            + "\u066C”“",

        // Extended Arabic
        ['4'] = "\u06FD\u0672\u0673\u0679\u067A\u067B\u067C\u067D\u067E\u067F\u0680\u0681\u0682\u0683\u0684\u0685\u0686\u06BF\u0687\u0688\u0689\u068A"
            + "\u068B\u068C\u068D\u068E\u068F\u0690\u0691\u0692\u0693\u0694\u0695\u0696\u0697\u0698\u0699\u069A\u069B\u069C\u06FA\u069D\u069E\u06FB"
            + "\u069F\u06A0\u06FC\u06A1\u06A2\u06A3\u06A4\u06A5\u06A6\u06A7\u06A8\u06A9\u06AA\u06AB\u06AC\u06AD\u06AE\u06AF\u06B0\u06B1\u06B2\u06B3"
            + "\u06B4\u06B5\u06B6\u06B7\u06B8\u06BA\u06BB\u06BC\u06BD\u06B9\u06BE\u06C0\u06C4\u06C5\u06C6\u06CA\u06CB\u06CD\u06CE\u06D0\u06D2\u06D3"
            + "    \u0306\u030C",
    };

    /// <summary>One field as Unicode, with accents after their letters as MARC 21 has them in UTF-8.</summary>
    public static string Decode(ReadOnlySpan<byte> field, Job job)
    {
        var text = new StringBuilder(field.Length);
        var accents = new StringBuilder();
        var low = Basic;
        var high = Extended;
        for (var at = 0; at < field.Length; at++)
        {
            var code = field[at];
            if (code == Escape)
            {
                at += Switch(field[(at + 1)..], ref low, ref high);
                continue;
            }

            var set = code < 0x80 ? low : high;
            var isPlain = code <= ' ' || (at > 0 && field[at - 1] == 0x1F);
            if (!isPlain && set == EastAsian)
            {
                job.Warn("The catalogue has Chinese, Japanese or Korean in MARC-8, which is left out. Export it as UTF-8 to keep it.");
                at += 2;
            }

            // Non-sorting marks and joiners.
            if (code is >= 0x80 and <= 0xA0)
            {
                continue;
            }

            var letter = isPlain ? (char)code : Find(set, code & 0x7F);
            if (char.GetUnicodeCategory(letter) == UnicodeCategory.NonSpacingMark)
            {
                accents.Append(letter);
            }
            else
            {
                text.Append(letter).Append(code == 0x1F ? null : accents);
                accents.Clear();
            }
        }

        // What MARC-8 lacks is written as &#x20AC;.
        var decoded = text.ToString();
        return decoded.Contains("&#x", StringComparison.Ordinal) ? WebUtility.HtmlDecode(decoded) : decoded;
    }

    private static char Find(char set, int code)
    {
        if (set == Basic)
        {
            return (char)code;
        }

        var place = code - 0x21;
        return Sets.TryGetValue(set, out var letters) && place < letters.Length && letters[place] != ' ' ? letters[place] : Unknown;
    }

    /// <summary>Follows the escape whose rest is given, and returns the length of that rest.</summary>
    private static int Switch(ReadOnlySpan<byte> rest, ref char low, ref char high)
    {
        var final = rest.Length - rest.TrimStart("$(,)-!"u8).Length;
        if (final == rest.Length || rest[final] < '0')
        {
            return 0;
        }

        var set = rest[final] == 's' ? Basic : (char)rest[final];
        if (rest[..final].ContainsAny(")-"u8))
        {
            high = set;
        }
        else
        {
            low = set;
        }

        return final + 1;
    }
}
