using Mapper.Triage.Evidence;

namespace Mapper.Triage.Causes;

internal sealed partial class Cause
{
    public static readonly Cause Alias = Register(new(
        60, "alias", "One publication under several DOIs.", "target", "Merge the targets, keeping each DOI as a location.")
    {
        Rule = new AliasRule(),
        Precedence = 80,
        IsOneWork = true,
    });
}

/// <summary>One publication with a DOI from each co-publisher, platform, owner or language edition.</summary>
internal sealed class AliasRule() : CauseRule(turn: 70)
{
    /// <summary>Shorter suffixes, such as plain serial numbers, recur under other prefixes by chance.</summary>
    private const int DistinctiveSuffix = 10;

    protected override string? Explain(Pair pair) =>
        Sign(pair) is { } sign ? $"{pair.Other.Id} and {pair.Main.Id} are one publication: {sign} ({pair})." : null;

    private static string? Sign(Pair pair)
    {
        var main = pair.Main;
        var other = pair.Other;
        if (main.SharedPid(other) is not null && main.Doi == other.Doi)
        {
            return null;
        }

        if (DoiShape.BookIsbn(main.Doi) is { } isbn && isbn == DoiShape.BookIsbn(other.Doi))
        {
            return $"both DOIs hold the ISBN {isbn}";
        }

        // One journal repeats a title for a yearly report, a column or a correction.
        var recurs = pair.SamePrefix && pair.YearsApart > 1 && !main.IsBook && main.Record.Venue == other.Record.Venue;
        return pair.Disagrees ? null
            : DoiShape.Suffix(main.Doi).Length >= DistinctiveSuffix
                && DoiShape.Suffix(main.Doi).SequenceEqual(DoiShape.Suffix(other.Doi)) ? "the DOIs differ only in their prefix"
            : main.HasBookDoi && other.HasBookDoi && !pair.SamePrefix ? "a book with a DOI from each of two platforms"
            : !pair.Agrees || recurs || pair.Titles == TitleMatch.Missing ? null
            : pair.Titles == TitleMatch.Foreign ? "it appears to be translated"
            : "the descriptions agree";
    }
}
