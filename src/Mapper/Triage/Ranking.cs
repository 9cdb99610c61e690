using Mapper.Triage.Causes;
using Mapper.Triage.Evidence;

namespace Mapper.Triage;

/// <summary>
/// Compares candidates with a description, and puts first the one that should stand for it: a work rather than a notice,
/// a publication rather than a draft, the latest version, the best fit, the one updated last.
/// </summary>
internal static class Ranking
{
    public static List<Pair> Of(Witness description, IReadOnlyList<Witness> candidates)
    {
        var shortestTitle = Shortest(candidates, candidate => candidate.Title.Contains(' ') ? candidate.Title : "");
        var shortestDoi = Shortest(candidates, candidate => candidate.Doi);

        // Versions of one work rank together, however unevenly the collection has typed them.
        var nearest = new Dictionary<string, Witness>();
        foreach (var candidate in candidates)
        {
            var stem = candidate.Version.Stem;
            nearest[stem] = nearest.TryGetValue(stem, out var other) && other.Distance <= candidate.Distance ? other : candidate;
        }

        var places = new List<Place>(candidates.Count);
        foreach (var candidate in candidates)
        {
            var (stem, version) = candidate.Version;
            var isHosted = candidate.Host is not null;
            var isNotice = candidate.IsNotice || NoticeRule.Annotates(candidate, shortestTitle) || NoticeRule.ExtendsDoi(candidate, shortestDoi);
            var distance = !isHosted && version == 0 ? candidate.Distance : Math.Max(nearest[stem].Distance, isHosted ? Witness.HostedDistance : 0);
            var hostedYear = isHosted ? candidate.Record.Year ?? 0 : 0;
            places.Add(new Place(new Pair(description, candidate), isNotice, distance, version, hostedYear));
        }

        places.Sort(BetterFirst);
        return places.ConvertAll(place => place.Fit);
    }

    /// <summary>The candidate with the shortest text that is not empty, since a notice adds to the title or DOI of its work.</summary>
    private static Witness Shortest(IReadOnlyList<Witness> candidates, Func<Witness, string> textOf) => candidates.Aggregate((best, next) =>
        (textOf(best), textOf(next)) is var (held, text) && text.Length > 0
            && (held.Length == 0 || text.Length < held.Length || (text.Length == held.Length && string.CompareOrdinal(text, held) < 0)) ? next : best);

    private static int BetterFirst(Place a, Place b)
    {
        ReadOnlySpan<int> criteria =
        [
            a.Disagrees.CompareTo(b.Disagrees),
            a.IsNotice.CompareTo(b.IsNotice),
            a.Distance.CompareTo(b.Distance),
            b.Version.CompareTo(a.Version),
            b.HostedYear.CompareTo(a.HostedYear),
            b.FitScore.CompareTo(a.FitScore),
            b.Updated.CompareTo(a.Updated),
        ];
        var deciding = criteria.IndexOfAnyExcept(0);
        return deciding >= 0 ? criteria[deciding] : string.CompareOrdinal(a.Fit.Other.Id, b.Fit.Other.Id);
    }

    /// <summary>What a candidate is ranked by. The year counts only for a copy on a preprint server or in a repository.</summary>
    private sealed record Place(Pair Fit, bool IsNotice, int Distance, long Version, int HostedYear)
    {
        public bool Disagrees { get; } = Fit.Disagrees;

        public long FitScore { get; } = Fit.Fit;

        public long Updated { get; } = Fit.Other.Record.Updated?.Ticks ?? 0;
    }
}
