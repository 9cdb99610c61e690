using System.Text.RegularExpressions;
using Mapper.Subjects.Language;
using Mapper.Subjects.Shelving.Marc;
using Mapper.Text;

namespace Mapper.Subjects.Shelving;

/// <summary>What a catalogue record can lend to a document like it.</summary>
/// <param name="Number">Its control number, to cite it by.</param>
/// <param name="Classes">Its DDC numbers.</param>
/// <param name="Headings">Its FAST headings, with <c>--</c> before each subdivision.</param>
internal sealed record Holding(string Number, string[] Classes, string[] Headings);

/// <summary>A MARC record as it is indexed.</summary>
/// <param name="Holding">What it lends.</param>
/// <param name="Concepts">The parts of its subject headings, of whatever thesaurus.</param>
/// <param name="Terms">The <see cref="SearchTerms"/> of its titles, notes and headings.</param>
internal sealed partial record CatalogueEntry(Holding Holding, string[] Concepts, SearchTerms Terms)
{
    // Against 1 for the title.
    private const float HeadingWeight = 0.8f;
    private const float NoteWeight = 0.5f;
    private const float NameWeight = 0.4f;

    // 655 is left out: it says what a publication is, not what it is about.
    private static readonly string[] SubjectTags = ["600", "610", "611", "630", "647", "648", "650", "651"];

    public static CatalogueEntry From(MarcRecord record)
    {
        var subjects = record[SubjectTags].Select(field => (IsFast: field.Values("2").Any(IsFast), Parts: Parts(field))).ToList();
        var uncontrolled = record["653"].SelectMany(field => field.Values("a")).Select(Tidy);
        string[] concepts = [.. subjects.SelectMany(subject => subject.Parts).Concat(uncontrolled).Distinct()];
        var terms = new SearchTerms();
        AddTerms(record["245"].SelectMany(field => field.Values("abnp")), 1);
        AddTerms(concepts, HeadingWeight);
        AddTerms(record["246", "505", "520"].SelectMany(field => field.Values("abt")), NoteWeight);
        AddTerms(record["110", "111", "710", "711", "490", "440"].SelectMany(field => field.Values("ab")), NameWeight);

        var number = Titles.Clean(record["001"].SelectMany(field => field.Values($"{MarcRecord.Control}"))
            .Concat(record["245"].SelectMany(field => field.Values("a"))).FirstOrDefault(""));
        var fast = subjects.Where(subject => subject.IsFast && subject.Parts.Count > 0);
        string[] headings = [.. fast.Select(subject => string.Join("--", subject.Parts)).Distinct()];
        return new CatalogueEntry(new Holding(number, Classes(record), headings), concepts, terms);

        void AddTerms(IEnumerable<string> texts, float weight) => terms.Add(Tokenizer.Split(string.Join("\n\n", texts)), weight);
    }

    // Cataloguers add a full stop to the source's code, or a slash and a language or a library.
    private static bool IsFast(string source) => source.Split('/')[0].Trim(' ', '.').Equals("fast", StringComparison.OrdinalIgnoreCase);

    // 092 is a library's own number, which counts only where the standard field is absent.
    private static string[] Classes(MarcRecord record)
    {
        var fields = record["082"].Any() ? record["082"] : record["092"];
        return [.. fields.SelectMany(field => field.Values("a")).Select(Dewey.Parse).OfType<string>().Distinct()];
    }

    /// <summary>A heading's main part, which may take several subfields, and then its subdivisions.</summary>
    private static List<string> Parts(MarcField field) =>
        [.. field.Values("vxyz").Prepend(string.Join(' ', field.Values("abcdgnpqt"))).Select(Tidy).Where(part => part.Length > 0)];

    // The closing full stop is punctuation, unless it ends an initial or an abbreviation.
    private static string Tidy(string part) => ClosingMark().Replace(Titles.Clean(part), "");

    [GeneratedRegex(@"(?:(?<!\b\p{Lu}|\b(?:etc|Inc|Co|Ltd|Jr|Sr|Dept))\.|\s*[,;:])$")]
    private static partial Regex ClosingMark();
}
