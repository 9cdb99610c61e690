using Mapper.Text.Names;

namespace Mapper.Triage.Evidence;

/// <summary>Two records, and how far their titles, first authors and years agree.</summary>
/// <param name="main">The one nearer to a version of record.</param>
/// <param name="other">The one to explain.</param>
internal sealed class Pair(Witness main, Witness other)
{
    /// <summary>Titles with fewer terms, such as "Editorial" or "Thematic analysis", recur by chance.</summary>
    private const int DistinctiveTerms = 4;

    public Witness Main => main;

    public Witness Other => other;

    public TitleMatch Titles { get; } = TitleLikeness.Of(main, other);

    /// <summary>Null where either names nobody.</summary>
    public bool? SameAuthor { get; } = CompareAuthors(main, other);

    public int? YearsApart => main.Record.Year - other.Record.Year is { } gap ? Math.Abs(gap) : null;

    public bool SamePrefix => main.Doi.Length > 0 && DoiShape.Prefix(main.Doi).SequenceEqual(DoiShape.Prefix(other.Doi));

    /// <summary>Whether the descriptions are of one work. Platforms credit a book now to its editor and now to a contributor.</summary>
    public bool Agrees => Titles switch
    {
        TitleMatch.Same => SameAuthor == true || AreBooks || main.IsVenue || (SameAuthor is null && (IsDistinctive || YearsApart == 0)),
        TitleMatch.Similar => SameAuthor == true || AreBooks || main.IsVenue || (SameAuthor is null && YearsApart <= 1),
        TitleMatch.Foreign or TitleMatch.Missing => SameAuthor == true && YearsApart <= 1,
        _ => false,
    };

    /// <summary>Whether the descriptions are of two works. A pair may neither agree nor disagree.</summary>
    public bool Disagrees => Titles switch
    {
        TitleMatch.Unrelated => true,
        TitleMatch.Numbered => main.Distance == other.Distance,
        TitleMatch.Faint => SameAuthor == false || (SameAuthor is null && YearsApart > 1),
        TitleMatch.Foreign or TitleMatch.Missing => SameAuthor == false && YearsApart > 0 && !AreBooks,
        _ => SameAuthor == false && !IsDistinctive && !Agrees,
    };

    /// <summary>Orders records by how well they fit a description.</summary>
    public int Fit => (8 * (int)Titles) + (SameAuthor switch { true => 4, null => 2, _ => 0 }) + (YearsApart == 0 ? 1 : 0);

    private bool AreBooks => main.IsBook && other.IsBook;

    private bool IsDistinctive => Math.Min(main.Terms.Length, other.Terms.Length) >= DistinctiveTerms;

    /// <summary>For a sentence that names the other record first, such as "same title, same first author, 2019 and 2020".</summary>
    public override string ToString() => Describe(other, main);

    /// <summary>The same for a sentence that names the main record first.</summary>
    public string MainFirst() => Describe(main, other);

    private string Describe(Witness first, Witness second)
    {
        var titles = Titles switch
        {
            TitleMatch.Same => "same title",
            TitleMatch.Similar => "similar titles",
            TitleMatch.Foreign => "titles in different languages",
            TitleMatch.Missing => "a title is missing",
            TitleMatch.Faint => "titles share a few words",
            TitleMatch.Numbered => "titles differ in a number",
            _ => "unrelated titles",
        };
        var authors = SameAuthor switch { true => ", same first author", false => ", different first authors", _ => "" };
        var years = YearsApart switch { null => "", 0 => ", same year", _ => $", {first.Record.Year} and {second.Record.Year}" };
        return titles + authors + years;
    }

    private static bool? CompareAuthors(Witness a, Witness b)
    {
        if (a.Record.Authors is not [var first, ..] || b.Record.Authors is not [var second, ..])
        {
            return null;
        }

        var left = a.Author;
        var right = first == second ? a.Author : b.Author;
        return !left.IsUsable || !right.IsUsable || left.Kind != right.Kind
            ? null
            : first == second || NameComparison.Compare(left, right) != NameAgreement.Different;
    }
}
