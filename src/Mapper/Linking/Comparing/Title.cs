using System.Text.RegularExpressions;
using Mapper.Collections;
using Mapper.Sorting;
using Mapper.Text;

namespace Mapper.Linking.Comparing;

/// <summary>What a record is, when it is only about another work whose title it repeats.</summary>
internal enum Notice
{
    None,
    Correction,
    Reply,
    Comment,
}

/// <summary>A title without the notes that databases add to it.</summary>
/// <param name="Text">Folded, with numbers as digits.</param>
/// <param name="Other">The title in another language, where one follows in brackets.</param>
/// <param name="Notice">What its first or last words, or the record's type, mark it as.</param>
/// <param name="IsTranslated">Whether it stood in brackets, or had a language after it.</param>
internal sealed partial record Title(string Text, string Other, Notice Notice, bool IsTranslated)
{
    /// <summary>Longer titles are cut here: the rest is an abstract or a list of contents in the wrong field.</summary>
    private const int MostCharacters = 600;

    private static readonly Dictionary<string, string> Numbers = new[]
    {
        "i ii iii iv v vi vii viii ix x xi xii",
        "one two three four five six seven eight nine ten eleven twelve",
        "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth",
    }.SelectMany(row => row.Split(' ').Index()).ToDictionary(word => word.Item, word => $"{word.Index + 1}");

    public static Title Of(BibRecord record)
    {
        var title = record.Title.Length > MostCharacters ? record.Title[..MostCharacters] : record.Title;
        var (main, other) = title.AsSpan().ContainsAny('[', '(') ? SplitBrackets(DatabaseNote().Replace(title, " ").Trim()) : (title, "");
        var text = Titles.Fold(main);
        var notice = Notice.None;
        if (Marker().Match(text) is { Success: true } marker && marker.Length < text.Length)
        {
            notice = marker.Groups switch
            {
                var groups when groups["correction"].Success => Notice.Correction,
                var groups when groups["reply"].Success => Notice.Reply,
                var groups when groups["comment"].Success => Notice.Comment,
                _ => notice,
            };
            text = text.Remove(marker.Index, marker.Length).Trim();
        }

        notice = CorrectionType().IsMatch(record.Type) ? Notice.Correction : notice;
        return new Title(WithDigits(text), WithDigits(Titles.Fold(other)), notice, title.StartsWith('[') || other.Length > 0 || Language().IsMatch(title));
    }

    public static Title Read(ref EntryReader entry) => new(entry.Text(), entry.Text(), (Notice)entry.Byte(), entry.Byte() == 1);

    public void Write(EntryWriter entry) => entry.Text(Text).Text(Other).Byte((int)Notice).Byte(IsTranslated ? 1 : 0);

    /// <param name="other">The other title.</param>
    /// <param name="isStray">Tells words that may have slipped in from the rest of a citation, which then do not count against a title.</param>
    public Findings Compare(Title other, Predicate<string> isStray)
    {
        if (Text.Length == 0 || other.Text.Length == 0)
        {
            return default;
        }

        var best = new WordAlignment(Text, other.Text, isStray);
        if (Other.Length + other.Other.Length > 0)
        {
            foreach (var (first, second) in (ReadOnlySpan<(string, string)>)[(Text, other.Other), (Other, other.Text), (Other, other.Other)])
            {
                best = first.Length > 0 && second.Length > 0 && new WordAlignment(first, second, isStray) is var next && next.Share > best.Share ? next : best;
            }
        }

        return best.Findings.With(Finding.NoticeDiffers, Notice != other.Notice);
    }

    /// <summary>Brackets hold the whole of a translated title, or at the end the title in another language.</summary>
    private static (string Main, string Other) SplitBrackets(string title) =>
        title.LastIndexOf('[') is > 10 and var open && title.TrimEnd('.', ' ').EndsWith(']') && title.AsSpan(open).Count(' ') >= 3
            ? (title[..open], title[open..])
            : (title, "");

    private static string WithDigits(string text)
    {
        var words = text.Split(' ');
        for (var i = 0; i < words.Length; i++)
        {
            words[i] = words[i] is [>= '0' and <= '9', .., > '9'] word && Ordinal().IsMatch(word) ? word[..^2] : Numbers.GetValueOrDefault(words[i], words[i]);
        }

        return string.Join(' ', words);
    }

    [GeneratedRegex("""
        \[(?:published\ )?(?:erratum|errata|correction|retraction|comment|republished|reprint\w*)\ (?:appears?\ )?(?:in|from)\b.*
        | (?<=.{10}) \[ (?:review|\d+\ refs|references|corrected|see\ comments?|abstract|letter|editorial|in\ process\ citation|(?:article\ )?in\ \w+) \]
        | (?<=[.?\]]\ ) \[ \w+(?:,\ \w+)? \] (?<!\[(?:erratum|correction|corrigendum|comment|reply)\])
        | \( (?:(?:structured|provisional|extended)\ abstract|brief\ record|abstract|review|(?:panel|tutorial|keynote|invited)(?:\ \w+)?|authors?'s?\ transl) \)
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex DatabaseNote();

    /// <summary>A work that was itself retracted or withdrawn is marked too, but stays the same work.</summary>
    [GeneratedRegex("""
        ^(?: (?:retracted(?:\ article)?|withdrawn)
           | (?<correction>(?:(?:publishers?|authors?)\ )?(?:errat(?:um|a)|corrigend(?:um|a)|corrections?|addendum
              |(?:notice\ of\ )?retraction(?:\ note|\ notice)?|(?:editorial\ )?expression\ of\ concern))
           | (?<reply>(?:(?:the\ )?authors?\ |an?\ |in\ )?(?:reply|rejoinder|response(?=\ to\b|\ for\b))|authors?\ response)
           | (?<comment>(?:an?\ |editorial\ )?(?:comments?|commentary)|re|letter(?=\ to\b|\ by\b|\ regarding\b)(?:\ to\ the\ editor)?
              |discussion(?=\ of\b|\ on\b)|(?:peer|book)\ review(?=\ of\b)
              |decision\ letter|supplement(?:ary\ \w+)?(?=\ to\b|\ for\b))
        )\b(?:\ (?:to|for|on|of|in|regarding)\b)?
        | \ (?: (?<correction>erratum|corrigendum|correction\ to\ .*\ \d{4}|vol\ \d+\ (?:pg\ )?\w+\ \d{4})
           | (?<reply>(?:(?:the\ )?authors?\ |an?\ |in\ )?(?:reply|rejoinder)(?:\ to\ .*)?|authors?\ response)
           | (?<comment>(?:an?\ )?(?:comments?|commentary))
        )$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Marker();

    [GeneratedRegex("erratum|^correction|^retraction", RegexOptions.IgnoreCase)]
    private static partial Regex CorrectionType();

    [GeneratedRegex(@"\[\w+(?:ish|ese|ian|man|ench|utch|ean|eek|ech)\]")]
    private static partial Regex Language();

    [GeneratedRegex("^[0-9]+(?:st|nd|rd|th)$")]
    private static partial Regex Ordinal();
}
