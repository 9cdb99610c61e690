using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Text.Names;

namespace Mapper.Authors.Blocking;

/// <summary>
/// Blocks by surname and first initial. A name that can be read in several ways goes where the input's other names
/// support it most, so "Wang Wei" meets "W. Wang" although they sort far apart. No name is in two blocks, so blocks never chain.
/// </summary>
internal static class NameBlocking
{
    private const double MemoryShare = 0.04;

    /// <summary>Gives each placement its block.</summary>
    /// <param name="byName">Grouped by their written names. It is read twice.</param>
    /// <param name="job">The run.</param>
    public static IEnumerable<Placement> Place(IEnumerable<Placement> byName, Job job)
    {
        using var support = new Sorter<CandidateSupport>(job, MemoryShare);
        GatherSupport(byName, support, job);

        // Both sequences are in the order of the names, but an unusable name has no candidates.
        using var candidates = support.ReadAll().InRunsOf(candidate => candidate.Name).GetEnumerator();
        var hasMore = candidates.MoveNext();
        var rank = -1L;
        string? name = null;
        string? key = null;
        foreach (var placement in byName)
        {
            if (placement.Group != name)
            {
                name = placement.Group;
                rank++;
                key = null;
                if (hasMore && candidates.Current[0].Name == rank)
                {
                    key = Choose(candidates.Current);
                    hasMore = candidates.MoveNext();
                }
            }

            yield return key is null ? placement.Alone() : placement.In(key);
        }
    }

    private static void GatherSupport(IEnumerable<Placement> byName, Sorter<CandidateSupport> support, Job job)
    {
        using var candidates = new Sorter<BlockCandidate>(job, MemoryShare);
        using var neighbours = new SurnameNeighbours(job);
        foreach (var own in WorkPool.Select(job, DistinctNames(byName), CandidatesOf, batchSize: 8192).Where(own => own.Count > 0))
        {
            own.ForEach(candidates.Add);
            neighbours.Add(own[0]);
        }

        foreach (var candidate in neighbours.Candidates())
        {
            candidates.Add(candidate);
        }

        foreach (var weighed in candidates.ReadAll().InRunsOf(candidate => candidate.Key).SelectMany(Weigh))
        {
            support.Add(weighed);
        }
    }

    private static List<BlockCandidate> CandidatesOf(WrittenName name)
    {
        var parsed = PersonName.Parse(name.Text);
        return parsed.IsUsable ? BlockCandidate.Of(parsed, name.Rank, name.Mentions) : [];
    }

    private static IEnumerable<WrittenName> DistinctNames(IEnumerable<Placement> byName)
    {
        var current = new WrittenName("", Rank: 0, Mentions: 0);
        foreach (var placement in byName)
        {
            if (current.Mentions > 0 && placement.Group != current.Text)
            {
                yield return current;
                current = new WrittenName("", current.Rank + 1, Mentions: 0);
            }

            current = current with { Text = placement.Group, Mentions = current.Mentions + (placement.IsRepeat ? 0 : 1) };
        }

        if (current.Mentions > 0)
        {
            yield return current;
        }
    }

    /// <summary>What the names that are likeliest in one block say for each name that might go there.</summary>
    private static IEnumerable<CandidateSupport> Weigh(List<BlockCandidate> candidates)
    {
        var residents = candidates.FindAll(candidate => candidate.Ground == Ground.LikeliestReading);
        var weights = residents.AggregateBy(resident => resident.Given, 0L, (sum, resident) => sum + resident.Weight).ToDictionary();
        var surnames = residents.Select(resident => resident.Surname).ToHashSet();
        var staying = residents.Where(resident => resident.IsPlain).Select(resident => resident.Given).ToHashSet();
        var isAlone = residents.TrueForAll(resident => resident.Form == residents[0].Form);
        foreach (var candidate in candidates)
        {
            var weight = weights.GetValueOrDefault(candidate.Given);
            if (weight > 0 && candidate.Given.Length > 0)
            {
                weight += weights.GetValueOrDefault("");
            }

            var fitsOneThatStays = candidate.Given.Length == 0 ? staying.Count > 0 : staying.Contains(candidate.Given);
            yield return new CandidateSupport(candidate.Name, candidate.Ground, candidate.Key)
            {
                Weight = weight,
                HasWholeSurname = candidate.Ground == Ground.OtherForm && surnames.Contains(candidate.Surname),
                Surname = candidate.Surname,
                IsAlone = isAlone,

                // Two names that are each other's reverse must not trade places.
                HasCompany = BlockCandidate.IsLastResort(candidate.Ground)
                    ? fitsOneThatStays
                    : staying.Contains("") || (candidate.Ground != Ground.OtherOrder && fitsOneThatStays),
            };
        }
    }

    private static string Choose(List<CandidateSupport> candidates)
    {
        var own = candidates[0];

        // "Juan García López" follows "García-López, J.", and "De Luca" follows "DeLuca", however few those are.
        var compound = candidates.Find(other => other.HasWholeSurname && (other.Surname != own.Surname || other.Key[..^1] != own.Key[..^1]));
        if (compound is not null)
        {
            return compound.Key;
        }

        var best = candidates.Where(candidate => candidate.Ground < Ground.LaterSurname)
            .OrderByDescending(candidate => candidate.Weight)
            .ThenBy(candidate => candidate.Key, StringComparer.Ordinal)
            .First();
        if (best == own && own.IsAlone && candidates.Skip(1).FirstOrDefault(other => other.HasCompany) is { } company)
        {
            return company.Key;
        }

        return best.Key;
    }

    private readonly record struct WrittenName(string Text, long Rank, long Mentions);
}
