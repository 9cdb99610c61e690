using Mapper.Text;

namespace Mapper.Web.Review;

/// <summary>Meta, Crossref and OpenAlex each have their own names for the types of works.</summary>
internal static class TypeNames
{
    // OpenAlex called conference papers articles for a time.
    private static readonly (string, string)[] Synonyms =
    [
        ("journal article", "article"), ("journal article", "review"), ("proceedings article", "conference paper"), ("proceedings article", "article"),
        ("journal editorial", "editorial"), ("retraction notice", "retraction"), ("computer program", "software"),
        ("preprint", "posted content"), ("book", "monograph"),
    ];

    public static bool Agree(string first, string second)
    {
        var a = Titles.Fold(first);
        var b = Titles.Fold(second);
        return a == b || Synonyms.Contains((a, b)) || Synonyms.Contains((b, a));
    }
}
