using System.Text.RegularExpressions;

namespace Mapper.Text.Names;

/// <summary>Recognises romanised Chinese and Korean syllables, of which names are written joined, hyphenated or apart.</summary>
internal static partial class Syllables
{
    private const string Syllable =
        "(?:[zcs]h|ts|hs|[hkg][wy]|[bmps]y|[bpmfdtnlgkhjqxrzcsyw])?"
        + "(?:iao|uai|(?:ia|io|ua|ue|eo|eu|ou|oo|[aeiou])(?:ng?)?|ai|ao|ei|ie|iu|ui|uo|ae|ee|oi|(?:eo|oo|[uo])k|yun)";

    public static bool IsOne(string word) => word.Length is > 1 and <= 6 && One().IsMatch(word);

    /// <summary>Whether the word is one syllable or two.</summary>
    public static bool Spell(string word) => word.Length is > 1 and <= 12 && OneOrTwo().IsMatch(word);

    [GeneratedRegex($"^{Syllable}$")]
    private static partial Regex One();

    [GeneratedRegex($"^(?:{Syllable}){{1,2}}$")]
    private static partial Regex OneOrTwo();
}
