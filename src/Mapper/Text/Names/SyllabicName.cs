using AnyAscii;

namespace Mapper.Text.Names;

/// <summary>Reads names in Chinese characters or Hangul, which put the surname first and need no space.</summary>
internal static class SyllabicName
{
    private static readonly string[] TwoSignSurnames = ["欧阳", "歐陽", "司马", "司馬", "诸葛", "諸葛", "上官", "司徒", "皇甫", "东方", "남궁", "황보", "제갈", "선우"];

    // Surnames that their bearers spell otherwise than the standard romanisation does.
    private static readonly Dictionary<string, string> Customary = new()
    {
        ["김"] = "kim",
        ["이"] = "lee",
        ["박"] = "park",
        ["최"] = "choi",
        ["정"] = "jung",
        ["강"] = "kang",
        ["조"] = "cho",
        ["윤"] = "yoon",
        ["임"] = "lim",
        ["오"] = "oh",
        ["신"] = "shin",
        ["권"] = "kwon",
        ["안"] = "ahn",
        ["曾"] = "zeng",
        ["单"] = "shan",
    };

    /// <summary>The name, or null if the text is not wholly in these scripts.</summary>
    public static PersonName? Parse(string text)
    {
        if (!text.Any(NameWord.IsSyllabic) || text.Any(sign => char.IsLetter(sign) && !NameWord.IsSyllabic(sign)))
        {
            return null;
        }

        var spaced = string.Concat(text.Select(sign => NameWord.IsSyllabic(sign) ? sign : ' '));
        var words = spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var signs = string.Concat(words);
        if (signs is "佚名" or "匿名" or "익명")
        {
            return PersonName.Unusable;
        }

        if (signs.Length > 6 || signs.EndsWith("大学", StringComparison.Ordinal))
        {
            return new PersonName(NameKind.Organisation, [Romanise(signs)], []);
        }

        var cut = words.Length == 2 ? words[0].Length : SurnameLength(signs);
        var name = Build(signs[..cut], signs[cut..]);
        return words.Length == 2 && name.IsUsable ? name with { Alternatives = [Build(words[1], words[0])] } : name;
    }

    /// <summary>Four characters are nearly always two and two, in Japanese as in Chinese.</summary>
    private static int SurnameLength(string signs) =>
        signs.Length >= 4 || (signs.Length == 3 && TwoSignSurnames.Contains(signs[..2])) ? 2 : 1;

    private static PersonName Build(string family, string given)
    {
        var surname = Customary.GetValueOrDefault(family) ?? Romanise(family);
        if (surname.Length == 0)
        {
            return PersonName.Unusable;
        }

        var syllables = given.Select(sign => Romanise($"{sign}")).Where(syllable => syllable.Length > 0);
        return new PersonName(NameKind.Person, [Spelling.OfSurname(surname)], [.. syllables]);
    }

    private static string Romanise(string signs) => string.Concat(signs.Transliterate().Where(char.IsAsciiLetter)).ToLowerInvariant();
}
