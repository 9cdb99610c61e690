using Mapper.Files;
using Mapper.Text;

namespace Mapper.Triage.Decisions;

/// <summary>How a decision on a pair of records is kept. Accepting says that the two are the same, and rejecting that they differ.</summary>
internal static class PairDecisions
{
    public const string AuthorJoin = "author_join";

    /// <summary>The choice of a decision that accepts.</summary>
    public const string Same = "same";

    /// <summary>The two ids in text order, with a space between. A space within one is written <c>%20</c>.</summary>
    public static string Subject(string a, string b) => string.CompareOrdinal(a, b) <= 0 ? $"{Escape(a)} {Escape(b)}" : Subject(b, a);

    /// <summary>Null unless the subject is two ids.</summary>
    public static (string A, string B)? Ids(string subject) =>
        subject.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var a, var b] ? (Uri.UnescapeDataString(a), Uri.UnescapeDataString(b)) : null;

    /// <summary>A digest of what the two records say, in either order. Case, accents and punctuation make no difference.</summary>
    public static string Basis(string first, string second) =>
        $"#{Fingerprint.Of(new[] { first, second }.Select(Titles.Fold).Order(StringComparer.Ordinal))[..16]}";

    private static string Escape(string id) => id.Replace("%", "%25").Replace(" ", "%20");
}
