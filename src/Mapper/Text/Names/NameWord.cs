using System.Buffers;
using System.Globalization;
using System.Text;
using AnyAscii;

namespace Mapper.Text.Names;

/// <summary>One word of a written name, with the hints that its spelling gives.</summary>
/// <param name="Text">Lower-case ASCII letters and digits.</param>
internal readonly record struct NameWord(string Text)
{
    private static readonly SearchValues<char> Vowels = SearchValues.Create("aeiouy");
    private static readonly SearchValues<char> Hyphens = SearchValues.Create("-\u2010\u2011\u2012\u2013\u2014\u2212");

    /// <summary>How many commas precede it.</summary>
    public int Part { get; init; }

    public bool HasCapital { get; init; }

    public bool HasSmallLetter { get; init; }

    public bool IsDotted { get; init; }

    public bool FollowsHyphen { get; init; }

    /// <summary>Written in an alphabet without case, where a short word is no run of initials.</summary>
    public bool IsCaseless => !HasCapital && !HasSmallLetter;

    public bool IsAllCapitals => HasCapital && !HasSmallLetter;

    public bool IsInitial => Text.Length == 1;

    public bool HasVowel => Text.AsSpan().ContainsAny(Vowels);

    /// <summary>Chinese characters and Hangul, in which each sign is a syllable.</summary>
    public static bool IsSyllabic(char sign) => sign is (>= '\u3400' and <= '\u9FFF') or (>= '\uAC00' and <= '\uD7A3');

    /// <summary>The words outside brackets, which hold identifiers, nicknames and roles.</summary>
    public static List<NameWord> Split(string text)
    {
        text = MisreadName.Mend(Mojibake.Mend(Latex.Decode(Markup.Strip(text))));
        var words = new List<NameWord>(4);
        var part = 0;
        var depth = 0;
        var hyphen = false;
        for (var at = 0; at < text.Length;)
        {
            var start = at;
            while (at < text.Length && IsInWord(text[at]))
            {
                at++;
            }

            if (at == start)
            {
                var sign = text[at++];
                if (sign is '(' or '[' or '<' or '（')
                {
                    depth++;
                }
                else if (sign is ')' or ']' or '>' or '）')
                {
                    depth = Math.Max(depth - 1, 0);
                }
                else if (sign is ',' or '，' or '،' && depth == 0 && words.Count > 0 && words[^1].Part == part)
                {
                    part++;
                }

                hyphen |= Hyphens.Contains(sign) && words.Count > 0;
            }
            else if (depth == 0 && Read(text.AsSpan(start..at)) is { Text.Length: > 0 } word)
            {
                words.Add(word with { Part = part, IsDotted = at < text.Length && text[at] == '.', FollowsHyphen = hyphen });
                hyphen = false;
            }
        }

        return words;
    }

    /// <summary>Makes one word of "Mc Ardle", "Mac Donald" and "O Brien", unless the first may be a given name or initials.</summary>
    public static void JoinPrefixes(List<NameWord> words)
    {
        for (var at = words.Count - 2; at >= 0; at--)
        {
            var word = words[at];
            var next = words[at + 1];
            var startsSurname = at == 0 && words.Count > 2 && (words[2].Part > word.Part || words[2].IsInitial);
            var isPrefix = word.Text switch
            {
                "mc" => word.HasSmallLetter || words.Count > 2,
                "mac" or "fitz" => startsSurname || (at > 0 && at == words.Count - 2 && word.Part == 0),
                "o" => startsSurname && words[2].Part > word.Part,
                _ => false,
            };
            if (isPrefix && !word.IsDotted && next.Part == word.Part && next.Text.Length > 2)
            {
                words[at] = next with { Text = word.Text + next.Text, FollowsHyphen = word.FollowsHyphen };
                words.RemoveAt(at + 1);
            }
        }
    }

    /// <summary>Whether it is one initial or a run of them, in a name that has or lacks both capitals and small letters.</summary>
    public bool IsInitials(bool mixedCase) => IsInitial || (!IsCaseless && Text.Length switch
    {
        2 => !mixedCase || IsAllCapitals,
        3 => mixedCase ? IsAllCapitals && !NameLexicon.IsCommonSurname(Text) : !HasVowel,
        4 => !HasVowel && (!mixedCase || IsAllCapitals),
        _ => false,
    });

    private static bool IsInWord(char sign) => char.IsLetterOrDigit(sign) || sign is '\'' or '’' or '‘' or '`' or '´' or '\uFFFD'
        || (sign > 127 && char.GetUnicodeCategory(sign)
            is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.Format);

    private static NameWord Read(ReadOnlySpan<char> written)
    {
        var capital = false;
        var small = false;
        var letters = 0;
        foreach (var sign in written)
        {
            capital |= char.IsUpper(sign);
            small |= char.IsLower(sign) && sign != 'ß';
            letters += char.IsLetter(sign) ? 1 : 0;
        }

        var ascii = Ascii.IsValid(written) ? written : written.ToString().Transliterate();
        var folded = ascii.Length <= 128 ? stackalloc char[128] : new char[ascii.Length];
        var length = 0;
        foreach (var sign in ascii)
        {
            if (char.IsAsciiLetterOrDigit(sign))
            {
                folded[length++] = char.ToLowerInvariant(sign);
            }
        }

        // Digits on a word are footnote marks, and one Cyrillic initial may turn into several letters.
        var word = letters > 0 && !char.IsDigit(written[0]) ? folded[..length].TrimEnd("0123456789") : folded[..length];
        word = letters == 1 && capital && word.Length > 1 ? word[..1] : word;
        return new NameWord(word.ToString()) { HasCapital = capital, HasSmallLetter = small };
    }
}
