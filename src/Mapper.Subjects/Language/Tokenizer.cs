using System.Globalization;

namespace Mapper.Subjects.Language;

/// <summary>What lies between a token and the one before it.</summary>
internal enum Gap : byte
{
    Hyphen,
    Space,

    /// <summary>Punctuation within a sentence, which no phrase crosses.</summary>
    Pause,

    /// <summary>The start of the text, a sentence or a paragraph.</summary>
    Stop,
}

/// <summary>A word at its place in a text.</summary>
internal readonly record struct Token(Word Word, int Start, int End, Gap Gap)
{
    /// <summary>Whether a phrase can run on from the token before into this one.</summary>
    public bool Continues => Gap <= Gap.Space;
}

/// <summary>Splits plain text into words. Any thread may call it.</summary>
internal static class Tokenizer
{
    /// <summary>Longer runs of letters are sequences, hashes or damage, and count as punctuation.</summary>
    private const int LongestWord = 64;

    public static List<Token> Split(string text)
    {
        var tokens = new List<Token>((text.Length / 6) + 1);
        for (int position = 0, previous = 0; position < text.Length;)
        {
            if (!char.IsLetterOrDigit(text[position]))
            {
                position++;
                continue;
            }

            var start = position;
            var end = EndOfWord(text, start);
            position = IsPossessive(text, end) ? end + 2 : end;
            if (end - start <= LongestWord)
            {
                var gap = tokens.Count == 0 ? Gap.Stop : Classify(text.AsSpan(previous, start - previous));
                tokens.Add(new Token(English.Find(text.AsSpan(start, end - start)), start, end, gap));
                previous = position;
            }
        }

        return tokens;
    }

    /// <summary>The stems of a text's content words, in order.</summary>
    public static IEnumerable<string> Stems(string text) =>
        Split(text).Where(token => token.Word.IsContent).Select(token => token.Word.Stem);

    private static int EndOfWord(string text, int start)
    {
        var end = start + 1;
        if (IsIdeograph(text[start]))
        {
            return end;
        }

        while (end < text.Length && (char.IsAsciiLetterOrDigit(text[end]) || IsWithinWord(text, end)))
        {
            end++;
        }

        // C++ and C#
        var rest = text.AsSpan(end);
        if (rest.StartsWith("++"))
        {
            return end + 2;
        }

        return end - start == 1 && rest.StartsWith('#') ? end + 1 : end;
    }

    private static bool IsWithinWord(string text, int at) => text[at] switch
    {
        '.' => char.IsAsciiDigit(text[at - 1]) && at + 1 < text.Length && char.IsAsciiDigit(text[at + 1]),
        '\'' or '’' => at + 1 < text.Length && char.IsLetter(text[at + 1]) && !IsPossessive(text, at),
        < '\u0080' => false,
        '\u00AD' => true,
        var other => char.IsLetterOrDigit(other) ? !IsIdeograph(other)
            : char.GetUnicodeCategory(other) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark,
    };

    private static bool IsIdeograph(char letter) => letter is >= '\u3400' and <= '\u9FFF';

    private static bool IsPossessive(string text, int at) =>
        text.AsSpan(at) is ['\'' or '’', 's' or 'S', .. var rest] && (rest.IsEmpty || !char.IsLetterOrDigit(rest[0]));

    private static Gap Classify(ReadOnlySpan<char> between) => between switch
    {
        [] or [' '] or ['\'' or '’', ' '] => Gap.Space,
        ['-' or '/' or '_' or '‐' or '‑' or '–'] => Gap.Hyphen,

        // One line break is only wrapping.
        _ when between.Count('\n') > 1 || (between.Length > 1 && between.ContainsAny(".?!")) => Gap.Stop,
        _ => between.IsWhiteSpace() ? Gap.Space : Gap.Pause,
    };
}
