using Mapper.Collections;

namespace Mapper.Linking.Comparing;

/// <summary>A record's identifiers as <c>scheme:value</c>, parted by spaces.</summary>
internal readonly record struct Pids(string List)
{
    private const int Most = 20;

    public string[] All => List.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    public static Pids Of(BibRecord record) => new(string.Join(' ', record.Pids.Take(Most)));

    public Findings Compare(Pids other)
    {
        if (List.Length == 0 || other.List.Length == 0)
        {
            return default;
        }

        var ours = All;
        var theirs = other.All;
        if (ours.Any(theirs.Contains))
        {
            return Finding.PidShared;
        }

        Findings found = default;
        foreach (var (first, second) in ours.SelectMany(first => theirs.Select(second => (first, second))))
        {
            var common = first.AsSpan(0, first.AsSpan().CommonPrefixLength(second));
            if (common.StartsWith("doi:") && !IsMangled(first, second))
            {
                // One registrant gives a work one DOI, but an archive or a second publisher may give it another.
                found += common.Contains('/') ? Finding.PidDiffers : Finding.DoiOfOtherRegistrant;
            }
            else if (common.StartsWith("pmid:") || common.StartsWith("pmcid:") || common.StartsWith("arxiv:"))
            {
                found += Finding.PidDiffers;
            }
        }

        return found;
    }

    /// <summary>Whether one DOI is the other with its punctuation changed or something stuck to its end.</summary>
    private static bool IsMangled(string first, string second)
    {
        var (shorter, longer) = first.Length < second.Length ? (first, second) : (second, first);
        return (longer.StartsWith(shorter, StringComparison.Ordinal) && !char.IsAsciiLetterOrDigit(longer[shorter.Length]))
            || first.Where(char.IsAsciiLetterOrDigit).SequenceEqual(second.Where(char.IsAsciiLetterOrDigit));
    }
}
