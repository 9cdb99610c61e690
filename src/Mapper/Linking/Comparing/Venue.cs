using System.Text.RegularExpressions;
using Mapper.Collections;
using Mapper.Sorting;
using Mapper.Text;

namespace Mapper.Linking.Comparing;

internal enum VenueKind
{
    Unknown,
    Journal,
    Conference,

    /// <summary>The record is itself a journal or series.</summary>
    Serial,
}

/// <summary>A journal, conference or book, in full, abbreviated or as an acronym.</summary>
/// <param name="Name">Folded, without function words, numbers or the word for proceedings.</param>
/// <param name="Kind">As its name shows, or else the record's type, or its having volume and issue.</param>
internal sealed partial record Venue(string Name, VenueKind Kind)
{
    private const int MostWords = 24;

    public static Venue Of(BibRecord record)
    {
        // Embase names the meeting after the journal that printed its abstracts.
        var meeting = record.Venue.IndexOf("Conference: ", StringComparison.Ordinal);
        var endsInMeeting = meeting > 2 && record.Venue[..meeting].TrimEnd().EndsWith('.');
        var words = Titles.Words(endsInMeeting ? record.Venue[..meeting] : record.Venue);
        var kind = PidList.IsSerial(record.Type) ? VenueKind.Serial
            : words.Any(word => word is "conference" or "conf" or "symposium" or "symp" or "workshop" or "congress") ? VenueKind.Conference
            : words.Any(word => word is "journal" or "transactions" or "trans") || words is ["j", _, ..] or [_, .., "j"] ? VenueKind.Journal
            : ConferenceType().IsMatch(record.Type)
                || (words is ["proceedings" or "proc", ..] && record.Volume.Length == 0 && !JournalType().IsMatch(record.Type)) ? VenueKind.Conference
            : (JournalType().IsMatch(record.Type) || (record.Volume.Length > 0 && record.Issue.Length > 0)) && words.Length > 0 ? VenueKind.Journal
            : VenueKind.Unknown;
        return new Venue(string.Join(' ', words.Where(word => !Titles.IsFunctionWord(word) && !char.IsAsciiDigit(word[0])).Take(MostWords)), kind);
    }

    public static Venue Read(ref EntryReader entry) => new(entry.Text(), (VenueKind)entry.Byte());

    public void Write(EntryWriter entry) => entry.Text(Name).Byte((int)Kind);

    public Findings Compare(Venue other)
    {
        if (Name.Length == 0 || other.Name.Length == 0)
        {
            return default;
        }

        if (Name == other.Name)
        {
            return Finding.VenueSame;
        }

        var ours = Name.Split(' ');
        var theirs = other.Name.Split(' ');
        var forth = ShareFound(ours, theirs);
        var back = ShareFound(theirs, ours);
        var kindsDiffer = Kind != other.Kind && Kind != VenueKind.Unknown && other.Kind != VenueKind.Unknown;
        return Math.Min(forth, back) == 1 && SaysJournal(ours) == SaysJournal(theirs) ? Finding.VenueSame
            : kindsDiffer ? Finding.VenueKindDiffers
            : Math.Max(forth, back) == 1 || Math.Min(forth, back) >= 0.6 ? Finding.VenueSimilar
            : Finding.VenueDiffers;
    }

    private static bool SaysJournal(string[] words) => words.Any(word => word is "j" or "journal" or "trans" or "transactions");

    private static bool IsCommon(string word) => word
        is "proceedings" or "proc" or "international" or "int" or "intl" or "annual" or "conference" or "conf" or "journal" or "j"
            or "acm" or "ieee" or "hellip";

    /// <summary>The share of a name's telling words that the other has, in full, cut short or as initials.</summary>
    private static double ShareFound(string[] words, string[] others)
    {
        var initials = Initials(words);
        var otherInitials = Initials(others);
        var found = new bool[words.Length];
        foreach (var acronym in others.Where(other => other.Length >= 3))
        {
            if (AcronymAt(acronym, initials) is var (start, length))
            {
                found.AsSpan(start, length).Fill(true);
            }
        }

        var telling = Enumerable.Range(0, words.Length).Where(i => !IsCommon(words[i])).ToList();
        return telling.Count == 0 ? 1 : (double)telling.Count(i => found[i] || others.Any(other => Abbreviates(words[i], other) || Abbreviates(other, words[i]))
            || (words[i].Length >= 3 && AcronymAt(words[i], otherInitials) is not null)) / telling.Count;
    }

    private static string Initials(string[] words) => string.Concat(words.Select(word => word[0]));

    /// <summary>Where an acronym lies among initials. It may spell an "of" or "on" too, as TODS does.</summary>
    private static (int Start, int Length)? AcronymAt(string acronym, string initials) =>
        initials.IndexOf(acronym, StringComparison.Ordinal) is >= 0 and var start ? (start, acronym.Length)
        : acronym.Length > 3 && acronym[1] == 'o' ? AcronymAt(acronym.Remove(1, 1), initials)
        : null;

    /// <summary>The start of the word, a contraction such as <c>natl</c>, or the word with a slip.</summary>
    private static bool Abbreviates(string brief, string full)
    {
        if (brief[0] != full[0] || brief.Length > full.Length || (brief.Length == 1 && IsCommon(full)))
        {
            return false;
        }

        var matched = 0;
        foreach (var letter in full)
        {
            matched += matched < brief.Length && brief[matched] == letter ? 1 : 0;
        }

        return full.StartsWith(brief, StringComparison.Ordinal) || (matched == brief.Length && brief[^1] == full[^1]) || Similarity.IsSameWord(brief, full);
    }

    [GeneratedRegex("^(?:inproceedings|conf|cpaper|conference(?:[ -]?paper)?|paper-conference|proceedings[ -](?:article|paper))$", RegexOptions.IgnoreCase)]
    private static partial Regex ConferenceType();

    [GeneratedRegex("^(?:article|jour|journal[ -]?article|article-journal)$", RegexOptions.IgnoreCase)]
    private static partial Regex JournalType();
}
