using System.Text.RegularExpressions;

namespace Mapper.Text;

/// <summary>Turns the LaTeX of BibTeX files and preprint titles into plain text.</summary>
internal static partial class Latex
{
    /// <summary>For each accent command, its plain letters, the same letters accented, and the combining mark for any other.</summary>
    private static readonly Dictionary<char, (string Plain, string Accented, char Mark)> Accents = new()
    {
        ['\''] = ("aeiouyclnrszAEIOUYCLNRSZ", "áéíóúýćĺńŕśźÁÉÍÓÚÝĆĹŃŔŚŹ", '\u0301'),
        ['`'] = ("aeiouAEIOU", "àèìòùÀÈÌÒÙ", '\u0300'),
        ['^'] = ("aeiouAEIOU", "âêîôûÂÊÎÔÛ", '\u0302'),
        ['"'] = ("aeiouyAEIOU", "äëïöüÿÄËÏÖÜ", '\u0308'),
        ['~'] = ("anoANO", "ãñõÃÑÕ", '\u0303'),
        ['='] = ("aeiouAEIOU", "āēīōūĀĒĪŌŪ", '\u0304'),
        ['.'] = ("ezIZ", "ėżİŻ", '\u0307'),
        ['c'] = ("cstCST", "çşţÇŞŢ", '\u0327'),
        ['v'] = ("cdenrstzCDENRSTZ", "čďěňřšťžČĎĚŇŘŠŤŽ", '\u030C'),
        ['u'] = ("agAG", "ăğĂĞ", '\u0306'),
        ['H'] = ("ouOU", "őűŐŰ", '\u030B'),
        ['k'] = ("aeAE", "ąęĄĘ", '\u0328'),
        ['r'] = ("auAU", "åůÅŮ", '\u030A'),
    };

    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["ss"] = "ß",
        ["o"] = "ø",
        ["O"] = "Ø",
        ["l"] = "ł",
        ["L"] = "Ł",
        ["aa"] = "å",
        ["AA"] = "Å",
        ["ae"] = "æ",
        ["AE"] = "Æ",
        ["oe"] = "œ",
        ["OE"] = "Œ",
        ["i"] = "ı",
        ["textendash"] = "–",
        ["textemdash"] = "—",
        ["textquoteright"] = "’",
        ["textquoteleft"] = "‘",
        ["textquotesingle"] = "'",
        ["textquotedblleft"] = "“",
        ["textquotedblright"] = "”",
        ["ldots"] = "…",
        ["times"] = "×",
    };

    /// <summary>Accents and symbols become letters, styling and braces go, and any other command leaves its name.</summary>
    public static string Decode(string text) => text.AsSpan().ContainsAny(@"\{}$~") ? Piece().Replace(text, Decode) : text;

    private static string Decode(Match piece)
    {
        if (piece.Groups["accent"].Success)
        {
            var (plain, accented, mark) = Accents[piece.Groups["accent"].ValueSpan[0]];
            var letter = piece.Groups["letter"].ValueSpan[0];
            return plain.IndexOf(letter) is >= 0 and var index ? $"{accented[index]}" : $"{letter}{mark}";
        }

        return piece.Groups["name"] is { Success: true, Value: var name } ? Symbols.GetValueOrDefault(name) ?? (Styling().IsMatch(name) ? "" : piece.Value[1..])
            : piece.Value switch
            {
                "~" or @"\\" or @"\," or @"\;" => " ",
                ['\\', not ('-' or '/') and var escaped] => $"{escaped}",
                _ => "",
            };
    }

    [GeneratedRegex(
        """\\(?:(?<accent>['`^"~=.]) ?\{?|(?<accent>[cvuHkr])[ {])(?:\\(?<letter>[ij])\b ?|(?<letter>[A-Za-z]))|\\(?<name>[A-Za-z]+) ?|\\.|[{}$~]""")]
    private static partial Regex Piece();

    [GeneratedRegex("^(?:text.*|math.*|emph|em|it|bf|rm|sc|tt|sf|sl|cal|mbox|hbox|ensuremath|url|relax|left|right)$")]
    private static partial Regex Styling();
}
