using System.Text.RegularExpressions;
using Mapper.Text;
using Mapper.Text.Names;

namespace Mapper.Triage.Agents;

internal enum NameLikeness
{
    /// <summary>A name is missing, or the two may be a translation, an old name or a married one.</summary>
    Unclear,
    Same,

    /// <summary>Two organisations whose names have some words in common, as an agency and one of its institutes do.</summary>
    Kindred,
    Different,
}

/// <summary>What two names say about whether they belong to one person or organisation.</summary>
internal static partial class AgentNames
{
    private const double SameFrom = 0.85;
    private const double KindredBelow = 0.6;

    public static NameLikeness OfPeople(string first, string second)
    {
        var one = PersonName.Parse(first);
        var other = PersonName.Parse(second);
        if (one.Kind == NameKind.Organisation || other.Kind == NameKind.Organisation)
        {
            return OfOrganisations(first, second);
        }

        if (!one.IsUsable || !other.IsUsable)
        {
            return NameLikeness.Unclear;
        }

        var mayBeRenamed = one.HasFullGivenName && other.HasFullGivenName && one.Given[0] == other.Given[0];
        return one.Matches(other) ? NameLikeness.Same : mayBeRenamed || IsLatin(first) != IsLatin(second) ? NameLikeness.Unclear : NameLikeness.Different;
    }

    public static NameLikeness OfOrganisations(string first, string second)
    {
        string[] one = Words(first), other = Words(second);
        var likeness = Similarity.OfWords(one, other);
        if (likeness >= SameFrom || Abbreviates(one, other) || Abbreviates(other, one))
        {
            return NameLikeness.Same;
        }

        var isUnclear = one.Length == 0 || other.Length == 0 || IsLatin(first) != IsLatin(second)
            || likeness >= KindredBelow || Similarity.Containment(one, other) == 1;
        return isUnclear ? NameLikeness.Unclear
            : likeness > 0 ? NameLikeness.Kindred
            : NameLikeness.Different;
    }

    /// <summary>Without what follows in brackets, such as a country or an acronym, and without the legal form.</summary>
    private static string[] Words(string name) =>
        [.. Titles.Words(Aside().Replace(name, "").Replace(".", "")).Where(word => !Titles.IsFunctionWord(word) && !IsLegalForm(word))];

    private static bool IsLegalForm(string word) =>
        word is "inc" or "ltd" or "limited" or "llc" or "plc" or "co" or "corp" or "gmbh" or "ag" or "kg" or "bv" or "nv" or "sa"
            or "srl" or "spa";

    private static bool Abbreviates(string[] acronym, string[] words) =>
        acronym is [var letters] && words.Length > 1 && letters == string.Concat(words.Select(word => word[0]));

    private static bool IsLatin(string name) => name.Any(char.IsAsciiLetter);

    [GeneratedRegex(@" \([^()]*\)")]
    private static partial Regex Aside();
}
