using System.IO.Hashing;
using System.Runtime.InteropServices;
using Mapper.Linking.Comparing;
using Mapper.Text;

namespace Mapper.Linking.Blocking;

/// <summary>
/// The keys under which a record meets others. Any one shared key is enough, so each kind of damage leaves some key whole.
/// A key is a hash: it may bring a pair together, and never decides on it.
/// </summary>
internal static class BlockingKeys
{
    private const int EndLetters = 14;
    private const int WordPairs = 3;
    private const int AuthorWords = 3;

    private enum Kind
    {
        Pid,
        TitleYear,
        TitleAuthor,
        TitleAuthorPlace,
        Title,
        Start,
        End,
        WordPair,
        AuthorWord,
        Place,
        AuthorPage,
    }

    /// <summary>A strong key is nearly a match in itself, so its blocks may be far larger.</summary>
    public static bool IsStrong(ulong key) => (key & 1) == 1;

    public static ulong[] Of(Profile profile)
    {
        var keys = new List<ulong>(20);
        var author = Hash(profile.Authors.FirstFamily);
        var year = (ulong)profile.Year;
        var at = profile.Locator;
        var place = ((ulong)at.Volume << 32) | (uint)at.FirstPage;
        var hasAuthor = !profile.Authors.FirstFamily.IsEmpty;
        void Add(Kind kind, bool holds, ulong first, ulong second = 0, ulong third = 0)
        {
            if (holds)
            {
                var hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes<ulong>([(ulong)kind, first, second, third]));
                keys.Add(kind is Kind.Pid or Kind.TitleAuthorPlace ? hash | 1 : hash & ~1UL);
            }
        }

        foreach (var pid in profile.Pids.All)
        {
            Add(Kind.Pid, true, Hash(pid));
        }

        Add(Kind.Place, at is { Volume: > 0, FirstPage: > 1 }, place, year, (ulong)at.LastPage);
        Add(Kind.AuthorPage, hasAuthor && at.FirstPage > 0, author, (ulong)at.FirstPage, year);
        foreach (var title in new[] { profile.Title.Text, profile.Title.Other }.Where(title => title.Length > 0))
        {
            var letters = title.Replace(" ", "").AsSpan();
            var whole = Hash(letters);
            Add(Kind.TitleAuthorPlace, true, whole ^ author, year, place);
            Add(Kind.TitleAuthor, hasAuthor, whole, author);
            Add(Kind.TitleYear, year > 0, whole, year);
            Add(Kind.Title, true, whole);
            Add(Kind.Start, letters.Length >= EndLetters, Hash(letters[..Math.Min(EndLetters, letters.Length)]));
            Add(Kind.End, letters.Length >= EndLetters, Hash(letters[^Math.Min(EndLetters, letters.Length)..]));

            // The smallest hashes are a sample that two titles with most words in common are likely to share.
            var words = Stems(title);
            var pairs = words.Skip(1).Select((word, i) => (word * 31) ^ words[i]).ToList();
            pairs.Sort();
            words.Sort();
            pairs.Take(WordPairs).ToList().ForEach(pair => Add(Kind.WordPair, true, pair));
            words.Take(AuthorWords).ToList().ForEach(word => Add(Kind.AuthorWord, hasAuthor, author, word));
        }

        return [.. keys.Distinct()];
    }

    private static List<ulong> Stems(ReadOnlySpan<char> title)
    {
        var stems = new List<ulong>(16);
        foreach (var range in title.Split(' '))
        {
            if (title[range] is { Length: > 2 } word && !Titles.IsFunctionWord(word))
            {
                stems.Add(Hash(word[..Math.Min(word.Length, 6)]));
            }
        }

        return stems;
    }

    private static ulong Hash(ReadOnlySpan<char> text) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text));
}
