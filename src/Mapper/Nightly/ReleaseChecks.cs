using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>Refuses a release of OpenAlex that is still arriving, unless the user allows a partial one.</summary>
internal static class ReleaseChecks
{
    private const string MergedSetting = "merged lists";
    private const string DeletedSetting = "deleted list";
    private const int MostNamed = 5;

    /// <summary>Compares a release with the store's, before anything is read.</summary>
    public static void CheckOrder(Side side, ReadingPolicy policy, Job job)
    {
        var dump = side.Dump;
        var release = side.Stored["release"];
        if (dump.Release.Length == 0)
        {
            return;
        }

        if (string.CompareOrdinal(dump.Release, release) < 0)
        {
            job.Warn($"{dump.Location} is the release of {dump.Release}, older than that of {release} in the store. The store goes back to it.");
            return;
        }

        if (side.Stored[DeletedSetting].Length > 0 && !HasDeletedList(dump))
        {
            job.Warn($"{dump.Location} has no deleted_ids list, though the last run had one. A deleted Work that is still in a part counts as live.");
        }

        // A daily snapshot gets its merged list some minutes after its manifest.
        var lost = side.Stored[MergedSetting].Split(' ', StringSplitOptions.RemoveEmptyEntries).Intersect(dump.Files.Select(file => file.Name.Split('/')[0]))
            .Except(dump.EntitiesWithMergedList).ToList();
        if (lost.Count > 0)
        {
            var problem = $"{dump.Location} has no merged_ids list for its {string.Join(" or ", lost)}, though the last run had one, so merges would count as deletions.";
            Refuse(problem, "The list comes some minutes after the manifest: wait for it", policy, job);
        }
    }

    public static void Remember(StoredCollection stored, Dump dump)
    {
        stored[MergedSetting] = string.Join(' ', dump.EntitiesWithMergedList);
        stored[DeletedSetting] = HasDeletedList(dump) ? "yes" : "";
    }

    /// <summary>OpenAlex overwrites parts under the old manifest, so a half-copied release shows only in their counts.</summary>
    public static void CheckCounts(Side side, ReadingPolicy policy, Job job)
    {
        List<string> wrong = [];
        foreach (var file in side.Dump.Files)
        {
            if (file.ListedRecords is { } listed && side.Plan.RowsOf(file) is { } rows && rows != listed)
            {
                wrong.Add($"{file.File.Name} has {Plural.Of(rows, "record")} where its manifest lists {listed:N0}");
            }
        }

        if (wrong.Count > 0)
        {
            var more = wrong.Count > MostNamed ? $"; and so for {Plural.Of(wrong.Count - MostNamed, "more part")}" : "";
            Refuse($"{string.Join("; ", wrong.Take(MostNamed))}{more}.", "The release may be half copied: fetch it again", policy, job);
        }
    }

    private static bool HasDeletedList(Dump dump) =>
        dump.RetiredLists.Any(list => list.Length > 0 && Path.GetFileName(list.Name).StartsWith("deleted_ids", StringComparison.Ordinal));

    private static void Refuse(string problem, string advice, ReadingPolicy policy, Job job)
    {
        if (!policy.AllowPartial)
        {
            throw new MapperException($"{problem} {advice}, or pass --allow-partial to read what is there.");
        }

        job.Warn($"{problem}");
    }
}
