using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>How many records some changes take out of each stored part, if every changed record leaves its partition as OpenAlex promises.</summary>
internal sealed class Departures
{
    private readonly Dictionary<long, long> byPart = [];

    /// <summary>Whether a restored record has no copy in sight. It may then have gone back into any partition that changed.</summary>
    public bool HasUnseenReturn { get; private set; }

    public long From(Part part) => byPart.GetValueOrDefault(part.Id);

    public static Departures Count(StoredCollection collection, IndexChanges changes, Job job)
    {
        var departures = new Departures();
        using var survivors = new Sorter<IdEntry>(job, memoryShare: 0.02);
        var records = collection.Records.Read().Started();
        List<Copy> copies = [];
        for (var change = changes.Read(); change.MoveNext();)
        {
            if (records.SkipTo(change.IdKey))
            {
                if (change.LeavesOldPartition)
                {
                    departures.Add(records.Current.ReadCopies(copies));
                }
            }
            else if (change.IsUnlisted && change.NewCopies.Count == 0)
            {
                if (change.FormerSurvivorKey.IsEmpty)
                {
                    departures.HasUnseenReturn = true;
                }
                else
                {
                    survivors.Add(new IdEntry(change.FormerSurvivorKey));
                }
            }
        }

        // A merge also leaves the list when its survivor dies, which happens most nights and brings no record back.
        departures.HasUnseenReturn |= survivors.Count > 0 && AnyIsAlive(survivors.Read(), collection, changes);
        return departures;
    }

    private static bool AnyIsAlive(Cursor<IdEntry> ids, StoredCollection collection, IndexChanges changes)
    {
        var records = collection.Records.Read().Started();
        var change = changes.Read();
        foreach (var id in ids)
        {
            var wasAlive = records.SkipTo(id.Key) && records.Current.IsLive;
            var isAlive = change.MoveTo(id.Key) ? !change.IsRetired && (change.NewCopies.Count > 0 || (wasAlive && !change.LostCopy)) : wasAlive;
            if (isAlive)
            {
                return true;
            }
        }

        return false;
    }

    private void Add(List<Copy> copies)
    {
        foreach (var copy in copies)
        {
            byPart[copy.Part] = byPart.GetValueOrDefault(copy.Part) + 1;
        }
    }
}
