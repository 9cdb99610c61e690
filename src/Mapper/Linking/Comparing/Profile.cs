using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Linking.Comparing;

/// <summary>A record reduced to what is compared, each field folded once.</summary>
internal sealed record Profile(string Id, Pids Pids, Title Title, Authors Authors, int Year, Venue Venue, Locator Locator)
{
    private bool IsWork => Venue.Kind != VenueKind.Serial && Venue.Name.Length + Authors.Families.Length > 0;

    public static Profile Of(BibRecord record) =>
        new(record.Id, Pids.Of(record), Title.Of(record), Authors.Of(record.Authors), Math.Max(record.Year ?? 0, 0), Venue.Of(record), Locator.Of(record));

    public static Profile Read(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        return new Profile(
            entry.Text(),
            new Pids(entry.Text()),
            Title.Read(ref entry),
            Authors.Read(ref entry),
            entry.Int32(),
            Venue.Read(ref entry),
            Locator.Read(ref entry));
    }

    public static string ReadId(ReadOnlySpan<byte> bytes) => new EntryReader(bytes).Text();

    public EntryWriter Write(EntryWriter entry)
    {
        Title.Write(entry.Text(Id).Text(Pids.List));
        Authors.Write(entry);
        Venue.Write(entry.Number(Year));
        Locator.Write(entry);
        return entry;
    }

    /// <summary>The same findings whichever record comes first. A field that either lacks gives none.</summary>
    public Findings Compare(Profile other)
    {
        var found = Pids.Compare(other.Pids) + Title.Compare(other.Title, word => IsStray(word) || other.IsStray(word))
            + Authors.Compare(other.Authors) + CompareYears(Year, other.Year);
        found += Venue.Compare(other.Venue) + Locator.Compare(other.Locator, titlesAgree: !found.TitlesPart);

        // Either may be a slip, but together they are how a paper's second publication looks.
        found = found.With(Finding.LaterVersion, found.Has(Finding.VenueDiffers) && (found.Has(Finding.YearAdjacent) || found.Has(Finding.YearDiffers)));

        // A journal is not an article that bears its name.
        found = found.With(Finding.SerialAndWork, (Venue.Kind == VenueKind.Serial && other.IsWork) || (other.Venue.Kind == VenueKind.Serial && IsWork));

        // One group's meeting abstracts often share a page, and even a DOI, so there the title has to agree.
        return found.With(
            Finding.PageOfAbstracts,
            found.TitlesPart
                && (Locator.IsBrief || other.Locator.IsBrief)
                && !found.Has(Finding.PageRangeSame)
                && !found.Has(Finding.PagesDiffer)
                && !Title.IsTranslated && !other.Title.IsTranslated);
    }

    private static Findings CompareYears(int first, int second) => first == 0 || second == 0 ? default(Findings) : Math.Abs(first - second) switch
    {
        0 => Finding.YearSame,
        1 => Finding.YearAdjacent,
        _ => Finding.YearDiffers,
    };

    /// <summary>A title cut out of a list of references often keeps a piece of the citation around it.</summary>
    private bool IsStray(string word) => word is "al" or "etal" or "eds" or "pp" or "proc" or "proceedings" or "conf" or "intl" || Authors.Has(word);
}
