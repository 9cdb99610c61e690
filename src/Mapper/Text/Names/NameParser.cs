namespace Mapper.Text.Names;

/// <summary>Decides which words of a name are surnames, from commas, initials, capitals and script.</summary>
internal static class NameParser
{
    /// <summary>Longer text is a sentence or a list, and is compared whole, as an organisation's name is.</summary>
    private const int MostWords = 10;

    private const int MostCharacters = 1000;

    public static PersonName Parse(string text)
    {
        if (SyllabicName.Parse(Hangul.Compose(text)) is { } syllabic)
        {
            return syllabic;
        }

        var words = NameWord.Split(text.Length > MostCharacters ? text[..MostCharacters] : text);
        if (words.Count <= 5 && NameLexicon.IsPlaceholder(Join(words, " ")))
        {
            return PersonName.Unusable;
        }

        if (words.Count > MostWords || (words.Count > 1 && words.Exists(word => NameLexicon.MarksOrganisation(word.Text))))
        {
            return new PersonName(NameKind.Organisation, [Join(words.Where(word => word.Text is not ("the" or "and")), " ")], []);
        }

        var mixedCase = words.Exists(word => word.HasCapital) && words.Exists(word => word.HasSmallLetter);
        var suffix = Affixes.Take(words, mixedCase);
        if (words.TrueForAll(word => word.IsInitial))
        {
            // The Korean surname O and the Chinese E are too rare to tell from initials.
            return PersonName.Unusable;
        }

        var readings = Readings([.. words], mixedCase).Where(reading => reading.Surnames.Count > 0).ToList();
        if (suffix.Length > 0)
        {
            readings = readings.ConvertAll(reading => reading with { Suffix = suffix });
        }

        return readings.Count switch
        {
            0 => PersonName.Unusable,
            1 => readings[0],
            _ => readings[0] with { Alternatives = readings[1..] },
        };
    }

    private static IEnumerable<PersonName> Readings(NameWord[] words, bool mixedCase)
    {
        var comma = Array.FindIndex(words, word => word.Part > words[0].Part);
        if (comma > 0 && !Array.TrueForAll(words[..comma], word => word.IsInitial))
        {
            return [Build(words[..comma], words[comma..], mixedCase)];
        }

        var trailing = words.Length;
        while (trailing > 1 && IsInitials(words[trailing - 1], mixedCase) && !Array.TrueForAll(words[..(trailing - 1)], word => word.IsInitial))
        {
            trailing--;
        }

        if (trailing < words.Length)
        {
            return WithTrailingInitials(words, trailing, mixedCase);
        }

        bool Shouts(NameWord word) => mixedCase && word.IsAllCapitals && word.HasVowel && (word.Text.Length > 3 || NameLexicon.IsCommonSurname(word.Text));
        if (words.Length > 1 && words[0].Text.Length > 2 && Shouts(words[0]) && Array.FindIndex(words, word => !Shouts(word)) is > 0 and var given)
        {
            return [Build(words[..given], words[given..], mixedCase)];
        }

        return Array.FindIndex(words, Shouts) is > 0 and var family && words[family].Text.Length > 3
            ? [Build(words[family..], words[..family], mixedCase)]
            : InUnmarkedOrder(words, mixedCase);
    }

    /// <summary>PubMed's "Smith JA", which "Wei LI" and "JOHN WU" resemble.</summary>
    private static IEnumerable<PersonName> WithTrailingInitials(NameWord[] words, int trailing, bool mixedCase)
    {
        var last = words[^1];
        var initials = words[trailing..].SelectMany(word => word.Text.Select(letter => new NameWord($"{letter}")));
        var hasGivenName = trailing == 2 && words[trailing..] is [{ IsInitial: true }] && !words[1].FollowsHyphen && !NameLexicon.IsParticle(words[0].Text);
        var asInitials = Build(words[..trailing], [.. initials], mixedCase);
        if (hasGivenName)
        {
            return [asInitials, Build(words[..1], words[1..], mixedCase)];
        }

        if (last.IsInitial || !NameLexicon.IsCommonSurname(last.Text))
        {
            return [asInitials];
        }

        // A run of initials is one word, so "Philip S. YU" ends in a surname.
        var isSurname = !mixedCase || trailing < words.Length - 1 || (Syllables.Spell(words[0].Text) && !NameLexicon.IsCommonSurname(words[0].Text));
        return isSurname ? [.. InUnmarkedOrder(words, mixedCase), asInitials] : [asInitials, Build([last], words[..^1], mixedCase)];
    }

    private static IEnumerable<PersonName> InUnmarkedOrder(NameWord[] words, bool mixedCase)
    {
        // In "Wang Xiao-Ming" the hyphen joins a given name.
        if (words is [var first, { FollowsHyphen: false }, { FollowsHyphen: true }] && NameLexicon.IsCommonSurname(first.Text) && words.All(word => Syllables.IsOne(word.Text)))
        {
            yield return Build(words[..1], words[1..], mixedCase);
        }

        var family = SurnameStart(words, words.Length - 1);
        yield return Build(words[family..], words[..family], mixedCase);

        var earlier = family > 1 && words[family - 1].Text is "y" or "i" or "e" && !words[family - 1].HasCapital ? family - 2 : family - 1;
        if (earlier > 0 && !IsInitials(words[earlier], mixedCase) && SurnameStart(words, earlier) is > 0 and var both)
        {
            yield return Build(words[both..], words[..both], mixedCase);
        }

        var end = 0;
        while (end < words.Length - 1 && (words[end + 1].FollowsHyphen || (words.Length > 2 && NameLexicon.IsParticle(words[end].Text))))
        {
            end++;
        }

        if (end < words.Length - 1 && !words[end].IsInitial && words[end].HasVowel)
        {
            yield return Build(words[..(end + 1)], words[(end + 1)..], mixedCase);
        }
    }

    /// <summary>Where the surname that ends at a word starts, with its hyphenated parts and particles.</summary>
    private static int SurnameStart(NameWord[] words, int last)
    {
        var start = last;
        while (start > 0 && words[start].FollowsHyphen && !words[start - 1].IsInitial)
        {
            start--;
        }

        // "Bin Yu" and "Ming De Wang" have no particle.
        while (start > 0 && NameLexicon.IsParticle(words[start - 1].Text) && !words[start - 1].FollowsHyphen
            && (start > 1 ? !(Syllables.IsOne(words[start - 1].Text) && NameLexicon.IsCommonSurname(words[last].Text) && Syllables.IsOne(words[last].Text))
                : !words[0].HasCapital && words[last].HasCapital))
        {
            start--;
        }

        return start;
    }

    private static bool IsInitials(NameWord word, bool mixedCase) => word.IsInitial || (!word.IsCaseless && word.Text.Length switch
    {
        2 => !mixedCase || word.IsAllCapitals,
        3 => mixedCase ? word.IsAllCapitals && !NameLexicon.IsCommonSurname(word.Text) : !word.HasVowel,
        4 => !word.HasVowel && (!mixedCase || word.IsAllCapitals),
        _ => false,
    });

    private static PersonName Build(NameWord[] family, NameWord[] given, bool mixedCase)
    {
        var (surnames, names, particles) = (new List<string>(1), new List<string>(2), "");
        var eastAsian = family.Length == 1 && Syllables.IsOne(family[0].Text);
        foreach (var (at, word) in given.Index())
        {
            if (at > 0 && !eastAsian && !word.FollowsHyphen && !(mixedCase && word.IsAllCapitals) && given[at..].All(rest => NameLexicon.IsParticle(rest.Text)))
            {
                particles += word.Text;
            }
            else if (IsInitials(word, mixedCase) && !(eastAsian && Syllables.IsOne(word.Text) && (!mixedCase || word.FollowsHyphen)))
            {
                names.AddRange(word.Text.Select(letter => $"{letter}"));
            }
            else
            {
                // "Th." and "Yu." abbreviate one name.
                names.Add(word.IsDotted && word.Text.Length <= 3 && (at < given.Length - 1 || !eastAsian) ? word.Text[..1] : word.Text);
            }
        }

        foreach (var (at, word) in family.Index())
        {
            if (at < family.Length - 1 && (word.IsInitial || NameLexicon.IsParticle(word.Text)))
            {
                particles += surnames.Count == 0 ? word.Text : "";
            }
            else if (!word.IsInitial)
            {
                surnames.Add(Spelling.OfSurname(word.Text));
            }
        }

        return new PersonName(NameKind.Person, surnames, names) { Particles = particles };
    }

    private static string Join(IEnumerable<NameWord> words, string separator) => string.Join(separator, words.Select(word => word.Text));
}
