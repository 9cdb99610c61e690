using Mapper.Triage.Evidence;

namespace Mapper.Triage.Causes;

internal sealed partial class Cause
{
    public static readonly Cause Notice = Register(new(
        50,
        "notice",
        "A work with its erratum, retraction, reply, review or supplement.",
        "source",
        "Move the notice to a record of its own.")
    {
        Rule = new NoticeRule(),
        Precedence = 50,
    });
}

/// <summary>An erratum, retraction, reply, review or supplement, known by its DOI, its title or its type.</summary>
internal sealed class NoticeRule() : CauseRule(turn: 20)
{
    /// <summary>The most words that a notice adds to the title of its work, as in "Reply to the comment by A. Smith et al. on".</summary>
    private const int MostAddedWords = 12;

    /// <summary>Whether the title is the work's with words such as "Correction" or "Reply" added. "Correction of scoliosis" alone is no notice.</summary>
    public static bool Annotates(Witness notice, Witness work)
    {
        if (notice.Title.Length <= work.Title.Length || work.Words.Length < 2 || notice.Words.Length - work.Words.Length is < 1 or > MostAddedWords)
        {
            return false;
        }

        var at = notice.Title.IndexOf(work.Title, StringComparison.Ordinal);
        var (before, after) = at < 0 ? ("", "") : (notice.Title[..at], notice.Title[(at + work.Title.Length)..].Trim());
        return at >= 0
            && Array.Exists(
                notice.Rules.NoticeWords,
                word => before.StartsWith($"{word} ", StringComparison.Ordinal) || after == word || after == $"a {word}");
    }

    public static bool ExtendsDoi(Witness notice, Witness work) => work.Doi.Length > 0 && notice.Doi.StartsWith(work.Doi, StringComparison.Ordinal)
        && Array.Exists(notice.Rules.NoticeDoiEndings, ending => DoiPatterns.Fits(notice.Doi.AsSpan(work.Doi.Length), ending));

    protected override string? Explain(Pair pair)
    {
        var work = pair.Main;
        var notice = pair.Other;
        if (ExtendsDoi(notice, work))
        {
            return $"The DOI of {notice.Id} is that of {work.Id} with {notice.Doi[work.Doi.Length..]} added, which marks a review or supplement.";
        }

        // Two copies of one record may differ in type alone.
        var isCopy = pair.Titles == TitleMatch.Same && work.Doi.Length > 0 && work.Doi == notice.Doi && work.Title == notice.Title;
        var isMarked = notice.IsNotice && (!work.IsNotice || (notice.Title != work.Title && notice.Title.EndsWith(work.Title, StringComparison.Ordinal)));
        return !isCopy && !work.IsVenue && (Annotates(notice, work) || (isMarked && !NamesAnotherWork(pair)))
            ? $"{notice.Id} is a notice about {work.Id}: {notice.Quoted}{(notice.Rules.NoticeTypes.Contains(notice.Record.Type) ? $", of type {notice.Record.Type}" : "")}."
            : null;
    }

    private static bool NamesAnotherWork(Pair pair) => pair.Titles == TitleMatch.Unrelated && pair.Other.Terms.Length > 6 && pair.SameAuthor != true;
}
