using System.Collections.Frozen;
using Mapper.Text;

namespace Mapper.Linking.Comparing;

/// <summary>Pairs the words of two folded titles, through slips and lost spaces, and judges by what is left over.</summary>
internal readonly struct WordAlignment
{
    /// <summary>A title of nothing but these recurs in every issue of every journal.</summary>
    private static readonly FrozenSet<string> GenericWords = (
        "s editor editors editorial editorials guest note notes comment comments commentary introduction preface foreword "
        + "letter letters message chair chairs president presidents book books review reviews column news views announcement "
        + "announcements calendar obituary memoriam erratum errata correction corrections corrigendum reply response author "
        + "authors subject index contents table front back matter cover board information issue special section this volume "
        + "abstract abstracts poster posters session oral presentations keynote address panel discussion conclusion "
        + "conclusions summary references bibliography appendix acknowledgements acknowledgments reviewers call papers report "
        + "untitled title page no not available welcome remarks highlights proceedings annual meeting received").Split(' ').ToFrozenSet();

    public WordAlignment(string firstTitle, string secondTitle, Predicate<string> isStray)
    {
        // A fixed order makes the result the same whichever title comes first.
        var order = string.CompareOrdinal(firstTitle, secondTitle);
        var first = new Side(order < 0 ? firstTitle : secondTitle);
        var second = order == 0 ? first : new Side(order < 0 ? secondTitle : firstTitle);
        var isSame = order == 0 || IsSameButForSpaces(firstTitle, secondTitle);
        var isReordered = false;
        if (isSame)
        {
            Array.Fill(first.Paired, true);
            Array.Fill(second.Paired, true);
        }
        else
        {
            isReordered = first.PairWords(second, exactly: true) > 0;
            first.PairJoinedWords(second);
            second.PairJoinedWords(first);
            first.PairWords(second, exactly: false);
        }

        var a = first.Count(isStray);
        var b = second.Count(isStray);
        Share = (a.PairedLetters + b.PairedLetters) / Math.Max(1.0, a.Letters + b.Letters);
        var level = isSame ? Finding.TitleSame
            : Share >= 0.9 ? Finding.TitleNearlySame
            : a.LiesWithin(b) || b.LiesWithin(a) ? Finding.TitleContained
            : Share >= 0.7 ? Finding.TitleSimilar
            : Share >= 0.45 ? Finding.TitlePartlySame
            : Finding.TitleDiffers;
        Findings = level == Finding.TitleDiffers ? level : ((Findings)level)
            .With(Finding.TitleWordsReplaced, a.LoneWords > 0 && b.LoneWords > 0 && level != Finding.TitlePartlySame)
            .With(Finding.TitleReordered, isReordered)
            .With(Finding.TitleGeneric, Math.Max(a.TellingWords, b.TellingWords) == 0)
            .With(Finding.TitleShort, Math.Max(a.TellingWords, b.TellingWords) is 1 or 2)
            .With(Finding.NumberingDiffers, a.HasLoneNumber && b.HasLoneNumber)
            .With(Finding.PartOnOneSide, a.HasLonePart != b.HasLonePart && a.HasLoneNumber != b.HasLoneNumber);
    }

    /// <summary>The share of both titles' letters that lie in paired words.</summary>
    public double Share { get; }

    public Findings Findings { get; }

    private static bool IsSameButForSpaces(string first, string second) =>
        first.Length - first.AsSpan().Count(' ') == second.Length - second.AsSpan().Count(' ') && first.Replace(" ", "") == second.Replace(" ", "");

    /// <summary>A lone word has no partner, a gap is one between paired words, and a telling word is paired and not generic.</summary>
    private record struct Tally(int Letters, int PairedLetters, int LoneWords, int Gaps, int TellingWords, bool HasLoneNumber, bool HasLonePart)
    {
        /// <summary>Whether this title is one stretch of the other, as when a subtitle is lost or the end is cut off.</summary>
        public readonly bool LiesWithin(Tally other) => PairedLetters >= 0.9 * Letters && other.Gaps <= LoneWords;
    }

    private readonly struct Side
    {
        private readonly string[] words;

        public Side(string title) => Paired = new bool[(words = title.Split(' ')).Length];

        public bool[] Paired { get; }

        /// <summary>Pairs what it can, and returns how often the other's order ran backwards.</summary>
        public int PairWords(Side other, bool exactly)
        {
            var turns = 0;
            var last = -1;
            for (var i = 0; i < words.Length; i++)
            {
                for (var step = 1; step <= other.words.Length && !Paired[i]; step++)
                {
                    var j = last + step - (last + step < other.words.Length ? 0 : other.words.Length);
                    if (!other.Paired[j] && (exactly ? words[i] == other.words[j] : IsVariant(words[i], other.words[j])))
                    {
                        Paired[i] = other.Paired[j] = true;
                        (turns, last) = Titles.IsFunctionWord(words[i]) ? (turns, last) : (turns + (j < last ? 1 : 0), j);
                    }
                }
            }

            return turns;
        }

        /// <summary>Pairs a word with a run of the other's words that spells it.</summary>
        public void PairJoinedWords(Side other)
        {
            for (var i = 0; i < words.Length; i++)
            {
                for (var start = 0; start < other.words.Length && !Paired[i]; start++)
                {
                    var rest = words[i].AsSpan();
                    var end = start;
                    while (end < other.words.Length && other.words[end][0] == (rest.IsEmpty ? ' ' : rest[0]) && rest.StartsWith(other.words[end]))
                    {
                        rest = rest[other.words[end++].Length..];
                    }

                    if (rest.IsEmpty && end > start + 1)
                    {
                        Paired[i] = true;
                        other.Paired.AsSpan(start..end).Fill(true);
                    }
                }
            }
        }

        public Tally Count(Predicate<string> isStray)
        {
            Tally tally = default;
            var loneInARow = 0;
            for (var i = 0; i < words.Length; i++)
            {
                var word = words[i];
                var namesPart = i > 0 && words[i - 1] is "part" or "pt" or "teil" or "partie" or "parte" or "vol" or "volume";
                if ((Titles.IsFunctionWord(word) && !(namesPart && word == "a")) || (!Paired[i] && isStray(word)))
                {
                    continue;
                }

                var isNumber = !word.AsSpan().ContainsAnyExceptInRange('0', '9') || (namesPart && word.Length == 1);
                tally.Letters += word.Length;
                if (Paired[i])
                {
                    tally.Gaps += tally.PairedLetters > 0 ? loneInARow : 0;
                    loneInARow = 0;
                    tally.PairedLetters += word.Length;
                    tally.TellingWords += isNumber || GenericWords.Contains(word) ? 0 : 1;
                }
                else
                {
                    tally.LoneWords++;
                    loneInARow++;
                    tally.HasLoneNumber |= isNumber;
                    tally.HasLonePart |= isNumber && (namesPart || (i == words.Length - 1 && word.Length == 1 && Paired[Math.Max(i - 1, 0)]));
                }
            }

            return tally;
        }

        /// <summary>A slip, another ending on the same stem, or a word whose ligature was lost on its way out of a PDF.</summary>
        private static bool IsVariant(string first, string second)
        {
            var stem = first.AsSpan().CommonPrefixLength(second);
            var shorter = Math.Min(first.Length, second.Length);
            var longer = Math.Max(first.Length, second.Length);
            return (stem >= Math.Max(5, shorter - 1) && longer - stem <= 4 && !char.IsAsciiDigit(first[^1]) && !char.IsAsciiDigit(second[^1]))
                || Similarity.IsSameWord(first, second) || LostLigature(first, second) || LostLigature(second, first);
        }

        private static bool LostLigature(string whole, string damaged)
        {
            var at = whole.AsSpan().CommonPrefixLength(damaged);
            var lost = whole.Length - damaged.Length;
            return lost > 0
                && damaged.Length > 2
                && whole.AsSpan(at, lost) is "ff" or "fi" or "fl" or "ffi"
                && whole.AsSpan(at + lost).SequenceEqual(damaged.AsSpan(at));
        }
    }
}
