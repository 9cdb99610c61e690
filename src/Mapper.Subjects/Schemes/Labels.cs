using System.Text.RegularExpressions;
using Mapper.Subjects.Language;
using Mapper.Text;

namespace Mapper.Subjects.Schemes;

/// <summary>A label such as <c>Absorption (acoustics)</c> in its two parts. The qualifier may be empty.</summary>
internal readonly record struct LabelParts(string Term, string Qualifier);

/// <summary>The forms in which topics' labels are compared.</summary>
internal static partial class Labels
{
    public static LabelParts Split(string label) => label.EndsWith(')') && Qualified().Match(label) is { Success: true } match
        ? new LabelParts(match.Groups[1].Value, match.Groups[2].Value)
        : new LabelParts(label, "");

    /// <summary>
    /// What stays the same whatever the case, accents, hyphens, spacing, plural or British spelling. C, C++ and C# stay apart.
    /// </summary>
    public static string Key(string label)
    {
        var words = Titles.Words(label.Replace("+", " plus ").Replace("#", " sharp "));
        return string.Concat(words.Select(word => Inflection.American(Inflection.Singular(word))));
    }

    /// <summary>The stems of the words that carry meaning, without the qualifier.</summary>
    public static HashSet<string> Stems(string label) => [.. Tokenizer.Stems(Split(label).Term)];

    [GeneratedRegex(@"^(.*\S)\s+\(([^()]+)\)$")]
    private static partial Regex Qualified();
}
