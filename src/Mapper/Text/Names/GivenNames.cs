namespace Mapper.Text.Names;

/// <summary>Finer comparisons of given names, for telling the people of one surname apart.</summary>
internal static class GivenNames
{
    private const int ShortestShortening = 3;
    private const int ShortestMistyped = 5;

    /// <summary>Whether names that disagree may still be one person's: a given name is shortened or mistyped, or the first is dropped.</summary>
    public static bool AreNear(PersonName a, PersonName b)
    {
        if (a.Given.Count == 0 || b.Given.Count == 0)
        {
            return false;
        }

        var isRespelt = IsRespelling(a, b) && Agree(a with { Given = [b.Given[0], .. a.Given.Skip(1)] }, b);
        return isRespelt || DropsFirst(a, b) || DropsFirst(b, a);
    }

    /// <summary>"Yifang Wang" as "Yi Fang Wang"; null unless the name is a Chinese or Korean one with two syllables in one word.</summary>
    public static PersonName? SplitSyllables(PersonName name)
    {
        if (name.Given is not [var given] || !NameLexicon.IsCommonSurname(name.Family) || Syllables.IsOne(given) || !Syllables.Spell(given))
        {
            return null;
        }

        // "Xinan" could part in two places, and a syllable more often starts with a consonant than with a vowel.
        var cuts = Enumerable.Range(2, given.Length - 2).Where(cut => Syllables.IsOne(given[..cut]) && Syllables.IsOne(given[cut..]));
        var best = cuts.OrderBy(cut => "aeiou".Contains(given[cut])).ThenByDescending(cut => cut).FirstOrDefault();
        return best == 0 ? null : name with { Given = [given[..best], given[best..]] };
    }

    /// <summary>Whether a second initial contradicts the second syllable, as in "Y.D. Wang" and "Yifang Wang".</summary>
    public static bool SecondInitialsDiffer(PersonName initials, PersonName full) =>
        initials.Given is [{ Length: 1 }, [var second]]
        && SplitSyllables(full) is not null
        && !full.Given[0].AsSpan(1).Contains(second);

    private static bool IsRespelling(PersonName a, PersonName b)
    {
        var shorter = a.Given[0].Length <= b.Given[0].Length ? a.Given[0] : b.Given[0];
        var longer = a.Given[0].Length <= b.Given[0].Length ? b.Given[0] : a.Given[0];

        // One letter or one syllable more makes another Chinese or Korean name.
        if (shorter == longer || (Syllables.IsOne(a.Family) && Syllables.Spell(shorter) && Syllables.Spell(longer)))
        {
            return false;
        }

        return (shorter.Length >= ShortestShortening && longer.StartsWith(shorter, StringComparison.Ordinal))
            || (shorter.Length >= ShortestMistyped && Similarity.EditDistance(shorter, longer, 1) <= 1);
    }

    /// <summary>What is left must be more than one initial, or every "J. R. Smith" would be near every "R. Smith".</summary>
    private static bool DropsFirst(PersonName whole, PersonName rest) =>
        whole.Given.Count > 1
        && ((rest.HasFullGivenName && whole.Given[1].Length > 1) || (rest.Given.Count > 1 && whole.Given.Count > 2))
        && Agree(whole with { Given = [.. whole.Given.Skip(1)] }, rest);

    private static bool Agree(PersonName a, PersonName b) => NameComparison.CompareGiven(a, b) != NameAgreement.Different;
}
