namespace Mapper.Text.Names;

/// <summary>How far two names agree, from least to most.</summary>
internal enum NameAgreement
{
    /// <summary>One person would not write both.</summary>
    Different,

    /// <summary>The surnames agree, and one name has no given name.</summary>
    Surname,

    /// <summary>The surnames agree, and an initial fits.</summary>
    Initials,

    /// <summary>The surnames and a given name in full agree, or two organisations are the same.</summary>
    Full,
}

/// <summary>A reading of each of two names, under which their surnames agree.</summary>
internal readonly record struct AlignedNames(PersonName Left, PersonName Right);

internal static class NameComparison
{
    /// <summary>The likeliest readings decide if their surnames agree; otherwise one name may be read another way.</summary>
    public static NameAgreement Compare(PersonName a, PersonName b) =>
        Align(a, b) is { } aligned ? CompareGiven(aligned.Left, aligned.Right) : NameAgreement.Different;

    /// <summary>The readings under which the surnames agree, or null if there are none.</summary>
    public static AlignedNames? Align(PersonName a, PersonName b)
    {
        if (!a.IsUsable || a.Kind != b.Kind)
        {
            return null;
        }

        AlignedNames? best = null;
        var bestAgreement = NameAgreement.Different;
        for (var reading = 0; reading <= a.Alternatives.Count + b.Alternatives.Count; reading++)
        {
            var left = reading > 0 && reading <= a.Alternatives.Count ? a.Alternatives[reading - 1] : a;
            var right = reading > a.Alternatives.Count ? b.Alternatives[reading - a.Alternatives.Count - 1] : b;
            if (!SurnamesAgree(left, right))
            {
                continue;
            }

            if (reading == 0)
            {
                return new AlignedNames(a, b);
            }

            var agreement = CompareGiven(left, right);
            if (best is null || agreement > bestAgreement)
            {
                best = new AlignedNames(left, right);
                bestAgreement = agreement;
            }
        }

        return best;
    }

    /// <summary>Compares all but the surnames. A middle name that only one has is no disagreement.</summary>
    public static NameAgreement CompareGiven(PersonName a, PersonName b)
    {
        if (SuffixesDiffer(a.Suffix, b.Suffix))
        {
            return NameAgreement.Different;
        }

        if (a.Given.Count == 0 || b.Given.Count == 0)
        {
            return a.Kind == NameKind.Organisation && b.Kind == a.Kind ? NameAgreement.Full : NameAgreement.Surname;
        }

        if (IsHalfOf(a, b) || IsHalfOf(b, a) || !Fit(a.Given, 0, b.Given, 0))
        {
            return NameAgreement.Different;
        }

        return a.HasFullGivenName && b.HasFullGivenName ? NameAgreement.Full : NameAgreement.Initials;
    }

    /// <summary>Whether one's surnames are all among the other's, or both are the same letters however they are parted.</summary>
    private static bool SurnamesAgree(PersonName a, PersonName b)
    {
        if (a.Surnames.Count == 1 && b.Surnames.Count == 1 && a.Particles.Length == 0 && b.Particles.Length == 0)
        {
            return a.Family == b.Family;
        }

        return a.Surnames.All(b.Surnames.Contains) || b.Surnames.All(a.Surnames.Contains) || Joined(a) == Joined(b);

        static string Joined(PersonName name) => Spelling.OfSurname(name.Particles + string.Concat(name.Surnames));
    }

    private static bool SuffixesDiffer(string a, string b) =>
        a.Length > 0 && b.Length > 0 && a != b && char.IsDigit(a[0]) == char.IsDigit(b[0]) && (a, b) is not (("jr", "ii") or ("ii", "jr"));

    /// <summary>Jian is not Jian-Zhong, whose second syllable is no middle name.</summary>
    private static bool IsHalfOf(PersonName half, PersonName whole) =>
        half.Given is [{ Length: > 1 } only]
        && whole.Given is [var first, var second]
        && only == first && Syllables.IsOne(first) && Syllables.IsOne(second)
        && (NameLexicon.IsCommonSurname(whole.Family) || Syllables.IsOne(whole.Family));

    private static bool Fit(IReadOnlyList<string> a, int i, IReadOnlyList<string> b, int j)
    {
        if (i == a.Count || j == b.Count)
        {
            return true;
        }

        return (WordsFit(a[i], b[j]) && Fit(a, i + 1, b, j + 1))
            || (Joins(a, i, b[j]) && Fit(a, i + 2, b, j + 1))
            || (Joins(b, j, a[i]) && Fit(a, i + 1, b, j + 2))
            || (i > 0 && a.Count - i > b.Count - j && Fit(a, i + 1, b, j))
            || (j > 0 && b.Count - j > a.Count - i && Fit(a, i, b, j + 1));
    }

    /// <summary>Whether "Jian Zhong" or "Jian Z." is written as one word.</summary>
    private static bool Joins(IReadOnlyList<string> parts, int at, string whole)
    {
        var first = parts[at];
        if (at + 1 == parts.Count || first.Length <= 1 || whole.Length <= first.Length || whole[0] != first[0])
        {
            return false;
        }

        var second = parts[at + 1];
        return second.Length == 1
            ? whole.StartsWith(first + second, StringComparison.Ordinal) && Syllables.IsOne(whole[first.Length..])
            : Spelling.OfGivenName(first + second) == Spelling.OfGivenName(whole);
    }

    private static bool WordsFit(string a, string b)
    {
        if (a.Length == 1 || b.Length == 1)
        {
            var initial = a.Length == 1 ? a[0] : b[0];
            var word = a.Length == 1 ? b : a;
            return word[0] == initial || NameLexicon.Formal(word).Any(formal => formal[0] == initial);
        }

        return a == b || (a[0] == b[0] && Spelling.OfGivenName(a) == Spelling.OfGivenName(b))
            || NameLexicon.Formal(a).Any(formal => formal == b || NameLexicon.Formal(b).Contains(formal))
            || NameLexicon.Formal(b).Contains(a);
    }
}
