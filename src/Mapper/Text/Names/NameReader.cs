namespace Mapper.Text.Names;

/// <summary>Decides which words of a person's name are surnames, from commas, initials and capitals.</summary>
/// <param name="words">The name without its titles and suffixes.</param>
/// <param name="mixedCase">Whether it has both capitals and small letters. Only then does a word in capitals mean something.</param>
internal readonly struct NameReader(NameWord[] words, bool mixedCase)
{
    /// <summary>The likeliest first.</summary>
    public List<PersonName> Readings()
    {
        var firstPart = words[0].Part;
        var comma = Array.FindIndex(words, word => word.Part > firstPart);
        if (comma > 0 && !AreSingleLetters(comma))
        {
            return [SurnameFirst(comma)];
        }

        var trailing = words.Length;
        while (trailing > 1 && IsInitials(words[trailing - 1]) && !AreSingleLetters(trailing - 1))
        {
            trailing--;
        }

        if (trailing < words.Length)
        {
            return WithTrailingInitials(trailing);
        }

        return WithSurnameInCapitals() is { } marked ? [marked] : InUnmarkedOrder();
    }

    /// <summary>"WANG Wei" or "Jean DUPONT"; null if no surname is marked so.</summary>
    private PersonName? WithSurnameInCapitals()
    {
        var start = 0;
        while (start < words.Length && !IsSurnameInCapitals(words[start]))
        {
            start++;
        }

        if (start > 0)
        {
            return start < words.Length && words[start].Text.Length > 3 ? SurnameLast(start) : null;
        }

        var end = 1;
        while (end < words.Length && IsSurnameInCapitals(words[end]))
        {
            end++;
        }

        return end < words.Length && words[0].Text.Length > 2 ? SurnameFirst(end) : null;
    }

    /// <summary>PubMed's "Smith JA", which "Wei LI" and "JOHN WU" resemble.</summary>
    private List<PersonName> WithTrailingInitials(int trailing)
    {
        var initials = words[trailing..].SelectMany(word => word.Text.Select(letter => new NameWord($"{letter}")));
        var asInitials = Build(words[..trailing], [.. initials]);

        // "Smith John A." has a given name before its initial.
        if (trailing == 2 && words is [_, { FollowsHyphen: false }, { IsInitial: true }] && !NameLexicon.IsParticle(words[0].Text))
        {
            return [asInitials, SurnameFirst(1)];
        }

        if (words[^1].IsInitial || !NameLexicon.IsCommonSurname(words[^1].Text))
        {
            return [asInitials];
        }

        // A run of initials is one word, so "Philip S. YU" ends in a surname.
        var startsWithGivenName = Syllables.Spell(words[0].Text) && !NameLexicon.IsCommonSurname(words[0].Text);
        var endsInSurname = !mixedCase || trailing < words.Length - 1 || startsWithGivenName;
        return endsInSurname ? [.. InUnmarkedOrder(), asInitials] : [asInitials, SurnameLast(words.Length - 1)];
    }

    private List<PersonName> InUnmarkedOrder()
    {
        var readings = new List<PersonName>();

        // In "Wang Xiao-Ming" the hyphen joins a given name.
        if (words is [var first, { FollowsHyphen: false }, { FollowsHyphen: true }]
            && NameLexicon.IsCommonSurname(first.Text)
            && words.All(word => Syllables.IsOne(word.Text)))
        {
            readings.Add(SurnameFirst(1));
        }

        var family = SurnameStart(words.Length - 1);
        readings.Add(SurnameLast(family));

        // The word before may be a first surname, as in "José Ortega y Gasset".
        var hasConjunction = family > 1 && words[family - 1] is { Text: "y" or "i" or "e", HasCapital: false };
        var earlier = hasConjunction ? family - 2 : family - 1;
        var both = earlier > 0 && !IsInitials(words[earlier]) ? SurnameStart(earlier) : 0;
        if (both > 0)
        {
            readings.Add(SurnameLast(both));
        }

        var end = LeadingSurnameEnd();
        if (end < words.Length - 1 && !words[end].IsInitial && words[end].HasVowel)
        {
            readings.Add(SurnameFirst(end + 1));
        }

        return readings;
    }

    /// <summary>The last word of a surname that stands first, with its particles and hyphenated parts.</summary>
    private int LeadingSurnameEnd()
    {
        var end = 0;
        while (end < words.Length - 1 && (words[end + 1].FollowsHyphen || (words.Length > 2 && NameLexicon.IsParticle(words[end].Text))))
        {
            end++;
        }

        return end;
    }

    /// <summary>Where the surname that ends at a word starts, with its hyphenated parts and particles.</summary>
    private int SurnameStart(int last)
    {
        var start = last;
        while (start > 0 && words[start].FollowsHyphen && !words[start - 1].IsInitial)
        {
            start--;
        }

        while (start > 0 && IsParticleOf(start - 1, words[last]))
        {
            start--;
        }

        return start;
    }

    private bool IsParticleOf(int at, NameWord surname)
    {
        var word = words[at];
        if (!NameLexicon.IsParticle(word.Text) || word.FollowsHyphen)
        {
            return false;
        }

        // "Bin Yu" and "Ming De Wang" have no particle.
        return at == 0
            ? !word.HasCapital && surname.HasCapital
            : !(Syllables.IsOne(word.Text) && NameLexicon.IsCommonSurname(surname.Text) && Syllables.IsOne(surname.Text));
    }

    /// <summary>Whether the first so many words have one letter each.</summary>
    private bool AreSingleLetters(int count) => Array.TrueForAll(words[..count], word => word.IsInitial);

    private bool IsSurnameInCapitals(NameWord word) =>
        mixedCase && word.IsAllCapitals && word.HasVowel && (word.Text.Length > 3 || NameLexicon.IsCommonSurname(word.Text));

    private bool IsInitials(NameWord word) => word.IsInitials(mixedCase);

    private PersonName SurnameFirst(int givenStart) => Build(words[..givenStart], words[givenStart..]);

    private PersonName SurnameLast(int surnameStart) => Build(words[surnameStart..], words[..surnameStart]);

    private PersonName Build(NameWord[] family, NameWord[] given) => NameBuilder.Build(family, given, mixedCase);
}
