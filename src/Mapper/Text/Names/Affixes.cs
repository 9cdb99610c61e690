namespace Mapper.Text.Names;

/// <summary>The words around a name that are no part of it.</summary>
internal static class Affixes
{
    /// <summary>Removes titles, degrees and suffixes, and returns the suffix that tells namesakes apart.</summary>
    public static string Take(List<NameWord> words, bool mixedCase)
    {
        var suffix = "";
        if (words is [_, .., { Text: "et" }, { Text: "al" }])
        {
            words.RemoveRange(words.Count - 2, 2);
        }

        for (var at = words.Count - 1; at >= 0; at--)
        {
            var word = words[at];

            // In "Smith JR" and "Smith, MD" the capitals are initials.
            var mayBeInitials = word.Text.Length <= 2 && (mixedCase ? word.IsAllCapitals : words.Count == 2)
                && words.Count(other => other.Part < word.Part) < 2;
            var mayBeName = mayBeInitials || (mixedCase && word is { Text: ['i', _], HasSmallLetter: true });
            var generation = at > 0 && !mayBeName ? NameLexicon.Generation(word.Text) : null;

            // After two other words, II and IV are numerals even though they look like initials.
            if (at > 1 && word is { Text: "ii" or "iv", IsAllCapitals: true } && !NameLexicon.IsParticle(words[0].Text))
            {
                generation ??= word.Text;
            }

            var isNumber = char.IsAsciiDigit(word.Text[0]) && generation is null;
            var isTitleOrDegree = at < 2 ? NameLexicon.IsTitle(word.Text) : NameLexicon.IsDegree(word.Text);
            var isTitle = isTitleOrDegree && !mayBeInitials && words.Count > 2;
            if (generation is not null || isNumber || isTitle)
            {
                suffix = generation ?? (word.Text is ['0', _, _, _] ? word.Text : suffix);
                words.RemoveAt(at);
            }
        }

        return suffix;
    }
}
