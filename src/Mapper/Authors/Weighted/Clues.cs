using System.Text.RegularExpressions;
using Mapper.Text;
using Mapper.Text.Names;

namespace Mapper.Authors.Weighted;

internal enum ClueKind : byte
{
    Email,
    CoauthorInFull,
    Coauthor,
    Reference,
    Place,
    Keyword,
    Phrase,
    Venue,
    Word,
    PlaceWord,
    VenueWord,

    // The kinds below are counted or checked, but sharing one is no evidence.
    Paper,
    Surname,
    GivenName,
    OwnSurname,
    OwnKey,
    AnyCoauthor,
}

/// <summary>Something that two mentions can share, in folded form.</summary>
internal readonly record struct Clue(ClueKind Kind, string Text);

/// <summary>Finds the clues in a mention.</summary>
internal static partial class Clues
{
    /// <summary>A word is cut to this length, which stems it well enough in any Latin script.</summary>
    private const int StemLength = 6;

    /// <summary>The items of a list or a text that are read, so that a runaway cell cannot stall a run.</summary>
    private const int MostItems = 200;

    // Too common to mean anything, even where an input is too small to show it.
    private static readonly HashSet<string> Empty = [.. """
        university univ universitat universite universidad universita department dept institute inst school college faculty division center centre
        laboratory lab journal proceedings proc conference international transactions trans annual symposium workshop official publication email mail
        electronic address using based new via towards study studies approach analysis method methods paper untitled unknown none null na
        """.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)];

    /// <summary>Adds the clues of a mention, each once.</summary>
    public static void Find(Mention mention, PersonName name, HashSet<Clue> clues)
    {
        AddPeople(mention, name, clues);
        AddWords(mention.Title, ClueKind.Word, clues, phraseKind: ClueKind.Phrase);
        foreach (var keyword in mention.Keywords.Take(MostItems))
        {
            // MeSH puts qualifiers after a slash.
            Add(ClueKind.Keyword, AddWords(keyword.Split('/')[0], ClueKind.Word, clues), clues);
        }

        foreach (var venue in (ReadOnlySpan<string>)[mention.Venue, mention.Journal, mention.Conference])
        {
            Add(ClueKind.Venue, AddWords(venue, ClueKind.VenueWord, clues), clues);
        }

        AddPlaces(mention, name, clues);
        foreach (var reference in mention.References.Take(MostItems * 5))
        {
            Add(ClueKind.Reference, reference, clues);
        }

        Add(ClueKind.Paper, mention.PaperId, clues);
    }

    private static void AddPeople(Mention mention, PersonName name, HashSet<Clue> clues)
    {
        var ownKey = name.Key;
        Add(ClueKind.OwnSurname, name.Family, clues);
        Add(ClueKind.OwnKey, ownKey, clues);
        if (mention.Coauthors.Count > 0)
        {
            clues.Add(new Clue(ClueKind.AnyCoauthor, ""));
        }

        foreach (var text in mention.Coauthors.Take(MostItems))
        {
            // Some tables list the author among the co-authors.
            var coauthor = ParsedNames.Of(text);
            var key = coauthor.Key;
            if (!coauthor.IsUsable || key == ownKey || (coauthor.HasFullGivenName && coauthor.Compare(name) == NameAgreement.Full))
            {
                continue;
            }

            var given = coauthor.GivenKey;
            var givenOrInitials = given.Length > 0 ? given : string.Concat(coauthor.Given.Select(part => part[0]));
            Add(ClueKind.Coauthor, key, clues);
            Add(ClueKind.Surname, coauthor.Family, clues);
            Add(ClueKind.GivenName, given, clues);
            Add(ClueKind.CoauthorInFull, $"{coauthor.Family} {givenOrInitials}", clues);
        }
    }

    private static void AddPlaces(Mention mention, PersonName name, HashSet<Clue> clues)
    {
        foreach (var address in Addresses(mention.Email))
        {
            Add(ClueKind.Email, address, clues);
        }

        // An address within an affiliation may be a co-author's, unless it spells the name.
        foreach (var address in Addresses(mention.Affiliation))
        {
            var box = address[..address.IndexOf('@')];
            var domain = address[(address.IndexOf('@') + 1)..];
            var isOwn = name.Surnames.Concat(name.Given).Any(part => part.Length > 2 && box.Contains(part[..Math.Min(part.Length, 5)]));
            Add(isOwn ? ClueKind.Email : ClueKind.Place, address, clues);
            Add(ClueKind.PlaceWord, domain, clues);
        }

        var affiliation = mention.Affiliation.Contains('@') ? Address().Replace(mention.Affiliation, "") : mention.Affiliation;
        foreach (var place in affiliation.Split([',', ';'], StringSplitOptions.RemoveEmptyEntries).Take(MostItems))
        {
            Add(ClueKind.Place, AddWords(place, ClueKind.PlaceWord, clues), clues);
        }
    }

    private static IEnumerable<string> Addresses(string text) =>
        text.Contains('@') ? Address().Matches(text).Take(MostItems).Select(match => match.Value.ToLowerInvariant()) : [];

    /// <summary>Adds the stems of a text's telling words, and of neighbouring ones as phrases if asked. Returns those words whole.</summary>
    private static string AddWords(string text, ClueKind kind, HashSet<Clue> clues, ClueKind? phraseKind = null)
    {
        if (text.Length == 0)
        {
            return "";
        }

        var words = Titles.Words(text);
        var kept = 0;
        var previous = "";
        foreach (var word in words.AsSpan(0, Math.Min(words.Length, MostItems)))
        {
            if (!IsTelling(word, kind))
            {
                continue;
            }

            var stem = Stem(word);
            clues.Add(new Clue(kind, stem));
            if (phraseKind is { } phrase && previous.Length > 0)
            {
                clues.Add(new Clue(phrase, $"{previous} {stem}"));
            }

            words[kept++] = word;
            previous = stem;
        }

        return string.Join(' ', words, 0, kept);
    }

    private static bool IsTelling(string word, ClueKind kind)
    {
        if (word.Length < 2 || Titles.IsFunctionWord(word) || Empty.Contains(word))
        {
            return false;
        }

        // A venue's numbers are its year and part, but an affiliation's are its postcode, and "3d" is a word.
        return kind == ClueKind.PlaceWord || !char.IsAsciiDigit(word[0]) || word is [_, 'd'];
    }

    private static string Stem(string word) => word switch
    {
        { Length: > StemLength } => word[..StemLength],
        [_, _, _, .., 's'] => word[..^1],
        _ => word,
    };

    private static void Add(ClueKind kind, string text, HashSet<Clue> clues)
    {
        if (text.Length > 0)
        {
            clues.Add(new Clue(kind, text));
        }
    }

    [GeneratedRegex(@"[\w.+'-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,8}")]
    private static partial Regex Address();
}
