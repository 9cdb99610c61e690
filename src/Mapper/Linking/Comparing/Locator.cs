using System.Text.RegularExpressions;
using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Linking.Comparing;

/// <summary>Where in its venue a work lies, as numbers. 0 stands for one that is not known.</summary>
internal readonly partial record struct Locator(int Volume, int Issue, int FirstPage, int LastPage, bool IsArticleNumber)
{
    /// <summary>Whether the work fills at most two pages, as a meeting abstract or a letter does.</summary>
    public bool IsBrief => FirstPage > 0 && LastPage - FirstPage < 2;

    private bool IsFullLength => LastPage - FirstPage >= 3;

    public static Locator Of(BibRecord record)
    {
        var first = 0;
        var last = 0;
        if (!NoNumber().IsMatch(record.Pages) && PageRange().Match(Fields.InAscii(record.Pages)) is { Success: true, Groups: [_, var from, var to] })
        {
            // MEDLINE writes 1337-1346 as 1337-46.
            first = int.Parse(from.ValueSpan);
            last = !to.Success ? first : Math.Max(first, int.Parse(to.Length < from.Length ? from.Value[..^to.Length] + to.Value : to.Value));
        }

        // Where a journal has no volumes, databases put the year there or count for themselves.
        var volume = Number(record.Volume);
        return new Locator(volume == record.Year ? 0 : volume, Number(record.Issue), first, last, ArticleNumber().IsMatch(record.Pages));
    }

    public static Locator Read(ref EntryReader entry) => new(entry.Int32(), entry.Int32(), entry.Int32(), entry.Int32(), entry.Byte() == 1);

    public void Write(EntryWriter entry) => entry.Number(Volume).Number(Issue).Number(FirstPage).Number(LastPage).Byte(IsArticleNumber ? 1 : 0);

    /// <param name="other">The other work's place.</param>
    /// <param name="titlesAgree">If they do not, the same pages in another issue are a coincidence.</param>
    public Findings Compare(Locator other, bool titlesAgree)
    {
        var place = Compare(Volume, other.Volume, Finding.VolumeSame, Finding.VolumeDiffers) + ComparePages(other);

        // Databases number supplements and double issues each in their own way, so pages outrank the issue.
        var isSettled = titlesAgree && place.Has(Finding.VolumeSame) && FirstPage == other.FirstPage && FirstPage > 9;
        return place + Compare(Issue, other.Issue, Finding.IssueSame, isSettled ? default(Findings) : Finding.IssueDiffers);
    }

    private static Findings Compare(int first, int second, Findings same, Findings different) =>
        first == 0 || second == 0 ? default : first == second ? same : different;

    private static int Number(string text) =>
        !NoNumber().IsMatch(text) && PageRange().Match(Fields.InAscii(text)) is { Success: true } number
            ? int.Parse(number.Groups[1].ValueSpan)
            : 0;

    private Findings ComparePages(Locator other)
    {
        if (FirstPage == 0 || other.FirstPage == 0)
        {
            return default;
        }

        if (FirstPage == other.FirstPage)
        {
            return (LastPage == other.LastPage && !IsBrief, FirstPage > 1) switch
            {
                (true, true) => Finding.PageRangeSame,
                (false, false) => Finding.PagesOverlap,
                _ => Finding.FirstPageSame,
            };
        }

        // An article online before its issue, or known by a number, counts its pages from 1.
        if ((FirstPage == 1 && !IsBrief) || (other.FirstPage == 1 && !other.IsBrief))
        {
            return default;
        }

        // Two full papers rarely share title, authors and volume, but a meeting abstract and its paper do.
        var shared = Math.Min(LastPage, other.LastPage) - Math.Max(FirstPage, other.FirstPage) + 1;
        return shared > 1 || (shared == 1 && (FirstPage == LastPage || other.FirstPage == other.LastPage)) ? Finding.PagesOverlap
            : (IsFullLength && other.IsFullLength)
                || (IsArticleNumber != other.IsArticleNumber && (IsFullLength || other.IsFullLength)) ? Finding.PagesRenumbered
            : Finding.PagesDiffer;
    }

    [GeneratedRegex(@"([0-9]{1,9})[0-9]*[A-Za-z]?(?:\s*-+\s*[A-Za-z]{0,2}([0-9]{1,9}))?")]
    private static partial Regex PageRange();

    [GeneratedRegex("^(?:[a-z]{1,2}[0-9]{4,}|[0-9]{6,})$")]
    private static partial Regex ArticleNumber();

    /// <summary>A spreadsheet turns pages 3-12 into a date, a count of pages is no page, and <c>Suppl-41</c> has lost its start.</summary>
    [GeneratedRegex(
        @"\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\b|^\d+/\d+/\d+|^\d{4}-\d\d-\d\d|^\d+ ?(?:pp?|pages)\b|^[a-z. ]+-",
        RegexOptions.IgnoreCase)]
    private static partial Regex NoNumber();
}
