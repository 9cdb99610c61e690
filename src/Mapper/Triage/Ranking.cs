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
            var (fit, (stem, version), isHosted) = (new Pair(description, candidate), candidate.Version, candidate.Host is not null);
            var isNotice = candidate.IsNotice || NoticeRule.Annotates(candidate, shortestTitle) || NoticeRule.ExtendsDoi(candidate, shortestDoi);
            var distance = !isHosted && version == 0 ? candidate.Distance : Math.Max(nearest[stem].Distance, isHosted ? Witness.HostedDistance : 0);
            var record = candidate.Record;
            places.Add(new Place(fit, [fit.Disagrees ? 1 : 0, isNotice ? 1 : 0, distance, -version, isHosted ? -(record.Year ?? 0) : 0, -fit.Fit, -(record.Updated?.Ticks ?? 0)]));
        }

        places.Sort((a, b) => a.Key.AsSpan().SequenceCompareTo(b.Key) is not 0 and var order ? order : string.CompareOrdinal(a.Fit.Other.Id, b.Fit.Other.Id));
        return places.ConvertAll(place => place.Fit);
    }

    /// <summary>The candidate with the shortest text that is not empty, since a notice adds to the title or DOI of its work.</summary>
    private static Witness Shortest(IReadOnlyList<Witness> candidates, Func<Witness, string> textOf) => candidates.Aggregate((best, next) =>
        (textOf(best), textOf(next)) is var (held, text) && text.Length > 0
            && (held.Length == 0 || text.Length < held.Length || (text.Length == held.Length && string.CompareOrdinal(text, held) < 0)) ? next : best);

    private sealed record Place(Pair Fit, long[] Key);
}
