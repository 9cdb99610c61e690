using System.Text;

namespace Mapper.Text.Names;

/// <summary>Brings the transliterations of one name to one form.</summary>
internal static class Spelling
{
    private static readonly string[] SlavicEndings = ["skiy", "skii", "skij", "skyi", "skyy", "sky"];

    /// <summary>Müller, Mueller and Muller agree, and so do Tarkovsky and Tarkovskii. Xue and Xu do not.</summary>
    public static string OfSurname(string word)
    {
        // Pinyin's Lü is typed Lv, and passports spell it Lyu.
        if (word is "lv" or "lyu")
        {
            return "lu";
        }

        foreach (var ending in SlavicEndings)
        {
            if (word.Length > 5 && word.EndsWith(ending, StringComparison.Ordinal))
            {
                word = string.Concat(word.AsSpan(0, word.Length - ending.Length), "ski");
                break;
            }
        }

        return WithoutSpeltUmlauts(word);
    }

    /// <summary>Looser than for a surname: Sergey and Sergei agree, as do Stephan and Stefan, or Philip and Phillip.</summary>
    public static string OfGivenName(string word)
    {
        word = word.EndsWith("lv", StringComparison.Ordinal) || word.EndsWith("nv", StringComparison.Ordinal) ? $"{word[..^1]}u" : word;
        if (word.Length <= 3)
        {
            return word;
        }

        var plain = WithoutSpeltUmlauts(word).Replace("ph", "f").Replace("ks", "x");
        var form = new StringBuilder(plain.Length).Append(plain[0]);
        foreach (var written in plain.AsSpan(1))
        {
            var letter = written is 'y' ? 'i' : written;
            if (letter != form[^1])
            {
                form.Append(letter);
            }
        }

        // Sergej is Sergei, and Jurij is Juri.
        if (form.Length > 2 && form[^1] == 'j' && form[^2] is 'e' or 'i')
        {
            return form.ToString(0, form.Length - 2) + (form[^2] == 'e' ? "ei" : "i");
        }

        return form.ToString();
    }

    private static string WithoutSpeltUmlauts(string word)
    {
        for (var at = word.Length - 2; at > 0; at--)
        {
            var isPinyin = at > 1 && word[at - 1] == 'u' && word[at - 2] is 'x' or 'y' or 'q';
            if (!isPinyin && (word[at - 1], word[at]) is ('a' or 'o' or 'u', 'e') or ('a', 'a'))
            {
                word = word.Remove(at, 1);
            }
        }

        return word;
    }
}
