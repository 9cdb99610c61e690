using Mapper.Text;

namespace Mapper.Triage.Evidence;

internal enum TitleMatch
{
    /// <summary>Next to no word in common, in one language.</summary>
    Unrelated,

    /// <summary>The same but for a number: parts, volumes or years of a series.</summary>
    Numbered,

    /// <summary>Some words in common, as two papers on one subject have.</summary>
    Faint,

    Missing,

    /// <summary>In different languages, so the words say nothing.</summary>
    Foreign,

    /// <summary>Reworded, cut short or given a subtitle.</summary>
    Similar,

    Same,
}

internal static class TitleLikeness
{
    private const double SameShare = 0.9;
    private const double SimilarShare = 0.6;
    private const double FaintShare = 0.25;

    public static TitleMatch Of(Witness a, Witness b)
    {
        if (a.Title.Length == 0 || b.Title.Length == 0)
        {
            return TitleMatch.Missing;
        }

        if (a.Title == b.Title)
        {
            return TitleMatch.Same;
        }

        var share = Similarity.OfWords(a.Terms, b.Terms);
        return share >= SimilarShare && NumbersDiffer(a, b) ? TitleMatch.Numbered
            : share >= SameShare ? TitleMatch.Same
            : share >= SimilarShare || IsCutShort(a, b) || IsCutShort(b, a) ? TitleMatch.Similar
            : share < FaintShare && (IsRunTogether(a, b) || IsRunTogether(b, a)) ? TitleMatch.Similar
            : Language.Differ(a.Language, b.Language) || IsBracketed(a) != IsBracketed(b) ? TitleMatch.Foreign
            : share >= FaintShare ? TitleMatch.Faint
            : TitleMatch.Unrelated;
    }

    /// <summary>PubMed puts its English rendering of a foreign title in square brackets.</summary>
    private static bool IsBracketed(Witness witness) => witness.Record.Title.AsSpan().TrimEnd(". ") is ['[', .., ']'];

    private static bool IsCutShort(Witness part, Witness whole) =>
        (part.Title.Length >= 4 && whole.Title.Replace(" ", "").StartsWith(part.Title.Replace(" ", ""), StringComparison.Ordinal))
        || (part.Terms.Length > 1 && part.Terms.Length <= whole.Terms.Length && Similarity.Containment(part.Terms, whole.Terms) >= 0.8)
        || (whole.IsVenue && Abbreviates(part.Terms, whole.Terms));

    /// <summary>Spaces get lost where markup is stripped or a page is scanned.</summary>
    private static bool IsRunTogether(Witness spaced, Witness joined)
    {
        var terms = Array.FindAll(spaced.Terms, term => term.Length >= 4);
        return terms.Length > 1 && terms.Count(joined.Title.Contains) >= SimilarShare * terms.Length;
    }

    /// <summary>As "J Biol Chem" and "JBC" do the Journal of Biological Chemistry.</summary>
    private static bool Abbreviates(string[] brief, string[] full) => brief is [var acronym]
        ? acronym.Length > 1 && acronym == string.Concat(full.Select(word => word[0]))
        : brief.Length > 0 && brief.Length == full.Length && brief.Zip(full).All(pair => pair.Second.StartsWith(pair.First, StringComparison.Ordinal));

    private static bool NumbersDiffer(Witness a, Witness b)
    {
        var first = Numbers(a);
        var second = Numbers(b);
        return first.Except(second).Any() && second.Except(first).Any();
    }

    private static List<int> Numbers(Witness witness) => [.. witness.Words.Select(Number).Where(number => number > 0)];

    private static int Number(string word) => int.TryParse(word, out var number) ? number
        : word switch { "i" => 1, "ii" => 2, "iii" => 3, "iv" => 4, "v" => 5, "vi" => 6, "vii" => 7, "viii" => 8, "ix" => 9, "x" => 10, _ => 0 };
}
