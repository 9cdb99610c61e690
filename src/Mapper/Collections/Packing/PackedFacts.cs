using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using Mapper.Sorting;

namespace Mapper.Collections.Packing;

/// <summary>
/// The bytes of <see cref="PublicationFacts"/>, which end a packed record: a byte that says which are there, and then those.
/// A record without any, like every record of release 1.0.0, ends before them.
/// </summary>
internal ref struct PackedFacts
{
    private const int HasVolume = 1, HasIssue = 2, HasPage = 4, HasPublisher = 8, Xpac = 16;

    // The three highest bits count the authors. At their highest value, the rest of the count follows.
    private const int AuthorShift = 5, ManyAuthors = 7;
    private const int LongestNumber = 60, LongestName = 300, MostDigits = 9;

    public ReadOnlySpan<byte> Volume;
    public ReadOnlySpan<byte> Issue;

    /// <summary>The first page, or a range.</summary>
    public ReadOnlySpan<byte> Pages;
    public ReadOnlySpan<byte> Publisher;
    public int AuthorCount;
    public bool IsXpac;

    public static PackedFacts Of(BibRecord record)
    {
        var facts = record.StoredFacts
            ?? new PublicationFacts(record.Volume, record.Issue, record.Pages, record.Authors.Count, record.Publisher, record.IsXpac);
        return new PackedFacts
        {
            Volume = Encoding.UTF8.GetBytes(facts.Volume),
            Issue = Encoding.UTF8.GetBytes(facts.Issue),
            Pages = Encoding.UTF8.GetBytes(facts.FirstPage),
            Publisher = Encoding.UTF8.GetBytes(facts.Publisher),
            AuthorCount = facts.AuthorCount,
            IsXpac = facts.IsXpac,
        };
    }

    /// <summary>Null if the record has none.</summary>
    public static PublicationFacts? Read(scoped ref EntryReader reader)
    {
        if (reader.AtEnd)
        {
            return null;
        }

        var head = reader.Byte();
        var volume = (head & HasVolume) != 0 ? ReadNumber(ref reader) : "";
        var issue = (head & HasIssue) != 0 ? ReadNumber(ref reader) : "";
        var page = (head & HasPage) != 0 ? ReadNumber(ref reader) : "";
        var publisher = (head & HasPublisher) != 0 ? ReadPublisher(ref reader) : "";
        var authors = head >> AuthorShift;
        if (authors == ManyAuthors)
        {
            authors += reader.Int32();
        }

        return new PublicationFacts(volume, issue, page, authors, publisher, (head & Xpac) != 0);
    }

    /// <summary>Text that is not valid UTF-8 is left out, since no match depends on it and the record is otherwise good.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Write(EntryWriter entry)
    {
        var start = entry.Length;
        entry.Byte(0);
        var head = Math.Min(AuthorCount, ManyAuthors) << AuthorShift;
        head |= TryWriteNumber(entry, Volume) ? HasVolume : 0;
        head |= TryWriteNumber(entry, Issue) ? HasIssue : 0;
        head |= TryWriteNumber(entry, FirstOf(Pages)) ? HasPage : 0;
        head |= TryWritePublisher(entry, Publisher) ? HasPublisher : 0;
        head |= IsXpac ? Xpac : 0;
        if (AuthorCount >= ManyAuthors)
        {
            entry.Number(AuthorCount - ManyAuthors);
        }

        entry.Span[start] = (byte)head;
        if (head == 0)
        {
            entry.Length = start;
        }
    }

    private static ReadOnlySpan<byte> FirstOf(ReadOnlySpan<byte> pages)
    {
        for (var at = 1; at < pages.Length; at++)
        {
            // The hyphens and dashes of Unicode are U+2010 to U+2015.
            if (pages[at..] is [(byte)'-', ..] or [0xE2, 0x80, >= 0x90 and <= 0x95, ..])
            {
                return pages[..at];
            }
        }

        return pages;
    }

    /// <summary>A plain number is written doubled, and any other text after its doubled length plus one.</summary>
    private static bool TryWriteNumber(EntryWriter entry, ReadOnlySpan<byte> text)
    {
        var number = PlainNumber(text);
        if (number > 0)
        {
            entry.Number(2L * number);
            return true;
        }

        text = RecordBuilder.Cut(text.Trim((byte)' '), LongestNumber);
        if (text.IsEmpty || !Utf8.IsValid(text))
        {
            return false;
        }

        entry.Number((2 * text.Length) + 1).Raw(text);
        return true;
    }

    private static string ReadNumber(scoped ref EntryReader reader)
    {
        var number = reader.Number();
        return number % 2 == 0 ? $"{number / 2}" : Encoding.UTF8.GetString(reader.Raw((int)(number / 2)));
    }

    /// <summary>0 unless the number would be spelt just so.</summary>
    private static int PlainNumber(ReadOnlySpan<byte> text)
    {
        if (text.Length > MostDigits || text is [(byte)'0', ..])
        {
            return 0;
        }

        var number = 0;
        foreach (var digit in text)
        {
            if (!char.IsAsciiDigit((char)digit))
            {
                return 0;
            }

            number = (number * 10) + digit - '0';
        }

        return number;
    }

    private static bool TryWritePublisher(EntryWriter entry, ReadOnlySpan<byte> name)
    {
        name = RecordBuilder.Cut(name.Trim((byte)' '), LongestName);
        var code = PublisherCodes.Of(name);
        if (code != PublisherCodes.None)
        {
            entry.Byte(code);
            return true;
        }

        if (name.IsEmpty || !Utf8.IsValid(name))
        {
            return false;
        }

        entry.Byte(PublisherCodes.None).Packed(name);
        return true;
    }

    private static string ReadPublisher(scoped ref EntryReader reader)
    {
        var code = reader.Byte();
        return code == PublisherCodes.None ? reader.Packed() : PublisherCodes.Name(code);
    }
}
