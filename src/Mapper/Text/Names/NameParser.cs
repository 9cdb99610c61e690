namespace Mapper.Text.Names;

/// <summary>Tells people from organisations and placeholders, and takes a person's name apart.</summary>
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
        NameWord.JoinPrefixes(words);
        if (words.TrueForAll(word => word.IsInitial))
        {
            // The Korean surname O and the Chinese E are too rare to tell from initials.
            return PersonName.Unusable;
        }

        var readings = new NameReader([.. words], mixedCase).Readings().Where(reading => reading.Surnames.Count > 0).ToList();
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

    private static string Join(IEnumerable<NameWord> words, string separator) => string.Join(separator, words.Select(word => word.Text));
}
