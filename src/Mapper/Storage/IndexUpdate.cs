using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>
/// Brings a collection's indexes in line with a new set of parts. The changes are sorted by ID and then by PID,
/// so each index is edited in one pass. A first load is the same thing, with everything new.
/// </summary>
internal sealed class IndexUpdate(StoredCollection collection, IndexChanges changes, bool latestCopyWins, Job job) : IDisposable
{
    private const int CountedAtOnce = 1024;

    /// <summary>With more changes than this and an eighth of the records, layers and a partial join would cost more than they save.</summary>
    private const int LeastBulk = 2000;

    private readonly Sorter<PidEntry> addedPids = new(job);
    private readonly Sorter<OldVersion> superseded = new(job, memoryShare: 0.02);
    private readonly Chunks chunks = collection.OpenChunks();
    private readonly RecordBuilder builder = new();
    private readonly EntryWriter room = new();
    private readonly EntryWriter lastHead = new();
    private readonly List<Copy> copies = [];
    private readonly List<Copy> oldCopies = [];
    private readonly Sorter<RecordEvent> events = new(job, memoryShare: 0.03);
    private readonly bool inBulk = changes.Count > LeastBulk + (collection.LiveRecords / 8);
    private long liveRecords = collection.LiveRecords;
    private long recordsWithPids = collection.RecordsWithPids;

    /// <summary>Whether the indexes start empty. Nothing is then logged, and the caller lists the PIDs for SQL.</summary>
    public bool IsFirstLoad { get; init; }

    /// <summary>Applies the changes.</summary>
    /// <param name="parts">Every part of the collection as it now is.</param>
    /// <param name="shrunk">Parts that were not read again, and that changed records have left.</param>
    /// <param name="stage">Counts the changes.</param>
    public void Apply(IReadOnlyList<Part> parts, IReadOnlySet<long> shrunk, Stage stage)
    {
        var ranks = parts.OrderBy(part => part.Date, StringComparer.Ordinal)
            .ThenBy(part => part.Name, NaturalOrder.Instance)
            .ThenBy(part => part.Hash, StringComparer.Ordinal)
            .Select((part, rank) => (part.Id, rank)).ToDictionary();
        UpdateRetired();
        UpdateRecords(ranks, shrunk, stage);
        changes.Dispose();
        UpdatePids();
        collection.LiveRecords = liveRecords;
        collection.RecordsWithPids = recordsWithPids;
        collection.Generation++;
        if (IsFirstLoad)
        {
            collection.Log.ForgetUpTo(collection.Generation);
        }
        else
        {
            collection.Log.Add(events.Read(), isWhole: !inBulk);
        }
    }

    public void Dispose()
    {
        addedPids.Dispose();
        superseded.Dispose();
        events.Dispose();
    }

    private void UpdateRetired()
    {
        var editor = collection.Retired.Edit();
        foreach (var change in changes.InLists.Read())
        {
            editor.TryTake(change.IdKey, out _);
            if (change.Kind != ChangeKind.Unlisted)
            {
                editor.Put(new RetiredId(change.IdKey, change.Detail));
            }
        }

        editor.Finish();
    }

    private void UpdateRecords(Dictionary<long, int> ranks, IReadOnlySet<long> shrunk, Stage stage)
    {
        var editor = collection.Records.Edit(inBulk);
        var retired = collection.Retired.Read().Started();
        var done = 0L;
        for (var change = changes.Read(); change.MoveNext();)
        {
            // Both sides count in one place, which would otherwise pass between their cores for each record.
            if (++done % CountedAtOnce == 0)
            {
                stage.Advance(CountedAtOnce);
            }

            editor.TryTake(change.IdKey, out var old);
            GatherCopies(old, change, ranks, shrunk);
            var live = copies.Count == 0 || retired.SkipTo(change.IdKey) ? 0 : ChooseLive(old.Address, change);
            var outline = live == old.Address ? old.Outline : Supersede(old, live, change);
            if (copies.Count > 0)
            {
                editor.Put(RecordEntry.Of(change.IdKey, live, outline, copies, room));
            }
        }

        stage.Advance(done % CountedAtOnce);
        editor.Finish();
    }

    /// <summary>Lists the copies that the dump now has, in its order.</summary>
    private void GatherCopies(scoped RecordEntry old, ChangedRecord change, Dictionary<long, int> ranks, IReadOnlySet<long> shrunk)
    {
        copies.Clear();
        foreach (var copy in old.ReadCopies(oldCopies))
        {
            if (ranks.ContainsKey(copy.Part) && !(change.LeavesOldPartition && shrunk.Contains(copy.Part)))
            {
                copies.Add(copy);
            }
        }

        copies.AddRange(change.NewCopies);
        if (copies.Count > 1)
        {
            Order(ranks);
        }
    }

    // Stable, since the copies within one part come in the order of their lines.
    private void Order(Dictionary<long, int> ranks)
    {
        var ordered = copies.OrderBy(copy => ranks[copy.Part]).ToArray();
        copies.Clear();
        copies.AddRange(ordered);
    }

    /// <summary>Notes that one version of a record gives way to another, and returns the new one's outline.</summary>
    private RecordOutline Supersede(scoped RecordEntry old, long live, ChangedRecord change)
    {
        var kind = !old.IsLive ? EventKind.Came : live == 0 ? EventKind.Went : EventKind.Edited;
        if (!IsFirstLoad && !(inBulk && kind == EventKind.Edited))
        {
            events.Add(new RecordEvent(change.IdKey, kind));
        }

        if (old.IsLive)
        {
            superseded.Add(new OldVersion(old.Address, WasCombined: !IsOldCopy(old.Address)));
            liveRecords--;
            recordsWithPids -= old.Outline.Usable != 0 ? 1 : 0;
        }

        if (live == 0)
        {
            return default;
        }

        var isLastAdded = change.NewCopies is [.., var last] && last.Address == live;
        var record = new PackedRecord(isLastAdded ? change.LastHead : lastHead.Clear().Raw(chunks[live]).Span);
        PidEntry.AddAll(record, live, room, addedPids);
        liveRecords++;
        recordsWithPids += record.Outline.Usable != 0 ? 1 : 0;
        return record.Outline;
    }

    private bool IsOldCopy(long address) => oldCopies.Exists(copy => copy.Address == address);

    /// <summary>The address of the record that the copies make together; 0 if they end in its deletion.</summary>
    private long ChooseLive(long oldAddress, ChangedRecord change)
    {
        if (latestCopyWins)
        {
            return copies[^1].Address;
        }

        // Nearly every record has one copy, which need not be fetched to know that it is no deletion.
        if (copies is [var only] && (only.Address == oldAddress || (change.NewCopies.Count == 1 && new PackedRecord(change.LastHead).Revision is null)))
        {
            return only.Address;
        }

        var addresses = copies.ConvertAll(copy => copy.Address);
        var revisions = addresses.ConvertAll(address => new PackedRecord(chunks[address]).Revision);
        var standing = Revision.Standing([.. revisions.OfType<Revision>()]);
        var overruled = addresses.Where((_, at) => revisions[at] is not null).Where((_, at) => at != standing).ToHashSet();
        addresses.RemoveAll(overruled.Contains);
        return addresses.Count switch { 0 => 0, 1 => addresses[0], _ => Combine(addresses) };
    }

    /// <summary>Stores the first copy with the PIDs of all, and returns its address.</summary>
    private long Combine(List<long> addresses)
    {
        var rows = addresses.ConvertAll(address => new PackedRecord(chunks[address]).Unpack());
        var combined = rows[0] with
        {
            Pids = [.. rows.SelectMany(row => row.Pids).Distinct()],
            UnusablePids = [.. rows.SelectMany(row => row.UnusablePids).Distinct()],
        };
        return chunks.Add(collection.CombinedPart, room.Clear().Block(builder.Build(combined, line: 0)));
    }

    private void UpdatePids()
    {
        using var removedPids = new Sorter<PidEntry>(job, memoryShare: 0.05);
        foreach (var version in superseded.Read())
        {
            PidEntry.AddAll(new PackedRecord(chunks[version.Address]), version.Address, room, removedPids);
            if (version.WasCombined)
            {
                chunks.Remove(version.Address);
            }
        }

        if (IsFirstLoad)
        {
            collection.Pids.Fill(addedPids.Read());
        }
        else
        {
            new PidUpdate(collection, inBulk, events).Apply(removedPids, addedPids);
        }
    }

    /// <summary>A version of a record that is live no more. One that was combined from several rows lies in a chunk of its own.</summary>
    private readonly record struct OldVersion(long Address, bool WasCombined) : IEntry<OldVersion>
    {
        public static OldVersion Read(ReadOnlySpan<byte> bytes)
        {
            var reader = new EntryReader(bytes);
            return new OldVersion(reader.Number(), reader.Flag());
        }

        public void Write(EntryWriter entry) => entry.Number(Address).Flag(WasCombined);
    }
}
