namespace Mapper.Text.Names;

/// <summary>Makes one reading of a name, once its words are divided into surnames and given names.</summary>
internal static class NameBuilder
{
    public static PersonName Build(NameWord[] family, NameWord[] given, bool mixedCase)
    {
        var surnames = new List<string>(1);
        var names = new List<string>(2);
        var particles = "";
        var eastAsian = family.Length == 1 && Syllables.IsOne(family[0].Text);
        foreach (var (at, word) in given.Index())
        {
            // In "Berg, Anna van der" the particles trail the given names.
            var mayBeParticle = at > 0 && !eastAsian && !word.FollowsHyphen && !(mixedCase && word.IsAllCapitals);
            var mayBeSyllable = eastAsian && (!mixedCase || word.FollowsHyphen);
            if (mayBeParticle && given[at..].All(rest => NameLexicon.IsParticle(rest.Text)))
            {
                particles += word.Text;
            }
            else if (word.IsInitials(mixedCase) && !(mayBeSyllable && Syllables.IsOne(word.Text)))
            {
                names.AddRange(word.Text.Select(letter => $"{letter}"));
            }
            else
            {
                // "Th." and "Yu." abbreviate one name.
                var isAbbreviated = word.IsDotted && word.Text.Length <= 3 && (at < given.Length - 1 || !eastAsian);
                names.Add(isAbbreviated ? word.Text[..1] : word.Text);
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
}
