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

    private readonly ExternalSorter addedPids = new(job);
    private readonly ExternalSorter superseded = new(job, memoryShare: 0.02);
    private readonly Chunks chunks = collection.OpenChunks();
    private readonly RecordBuilder builder = new();
    private readonly EntryWriter entry = new();
    private readonly EntryWriter lastHead = new();
    private readonly List<(long Part, long Address)> copies = [];
    private long liveRecords = collection.LiveRecords;
    private long recordsWithPids = collection.RecordsWithPids;

    /// <summary>Applies the changes.</summary>
    /// <param name="parts">Every part of the collection as it now is.</param>
    /// <param name="shrunk">Parts that were not read again, and that changed records have left.</param>
    /// <param name="stage">Counts the changes.</param>
    public void Apply(IReadOnlyList<Part> parts, IReadOnlySet<long> shrunk, Stage stage)
    {
        var ranks = parts.OrderBy(part => part.Date, StringComparer.Ordinal).ThenBy(part => part.Name, NaturalOrder.Instance).ThenBy(part => part.Hash, StringComparer.Ordinal)
            .Select((part, rank) => (part.Id, rank)).ToDictionary();
        UpdateRetired();
        UpdateRecords(ranks, shrunk, stage);
        changes.Dispose();
        UpdatePids();
        (collection.LiveRecords, collection.RecordsWithPids) = (liveRecords, recordsWithPids);
        collection.Generation++;
    }

    public void Dispose()
    {
        addedPids.Dispose();
        superseded.Dispose();
    }

    private void UpdateRetired()
    {
        var editor = collection.Retired.Edit();
        foreach (var change in changes.Retirements.Read())
        {
            var reader = new EntryReader(change);
            editor.Take(entry.Clear().Raw(reader.IdKey()).Span);
            if ((ChangeKind)reader.Byte() == ChangeKind.Retired)
            {
                editor.Put(entry.Raw(reader.Rest).Span);
            }
        }

        editor.Finish();
    }

    private void UpdateRecords(Dictionary<long, int> ranks, IReadOnlySet<long> shrunk, Stage stage)
    {
        var editor = collection.Records.Edit();
        var retired = collection.Retired.Read().Started();
        var done = 0L;
        for (var change = changes.Read(); change.MoveNext();)
        {
            // Both sides count in one place, which would otherwise pass between their cores for each record.
            if (++done % CountedAtOnce == 0)
            {
                stage.Advance(CountedAtOnce);
            }

            copies.Clear();
            var stored = editor.Take(change.IdKey);
            var old = stored.IsEmpty ? default : new RecordEntry(stored);
            var wasCombined = old.Address != 0;
            for (var reader = new EntryReader(old.Copies); !reader.AtEnd;)
            {
                var (part, address) = (reader.Number(), reader.Number() ^ old.Address);
                wasCombined &= address != old.Address;
                if (ranks.ContainsKey(part) && !(change.LeavesOldPartition && shrunk.Contains(part)))
                {
                    copies.Add((part, address));
                }
            }

            copies.AddRange(change.NewCopies);
            if (copies.Count > 1)
            {
                Order(ranks);
            }

            var live = copies.Count == 0 || retired.SkipTo(change.IdKey) ? 0 : latestCopyWins ? copies[^1].Address : Standing(old.Address, change);
            var outline = live == old.Address ? old.Outline : Supersede(old, wasCombined, live, change);
            if (copies.Count > 0)
            {
                entry.Clear().Raw(change.IdKey).Number(live).Raw(outline);
                foreach (var (part, address) in copies)
                {
                    entry.Number(part).Number(address ^ live);
                }

                editor.Put(entry.Span);
            }
        }

        stage.Advance(done % CountedAtOnce);
        editor.Finish();
    }

    // Stable, since the copies within one part come in the order of their lines.
    private void Order(Dictionary<long, int> ranks)
    {
        var ordered = copies.OrderBy(copy => ranks[copy.Part]).ToArray();
        copies.Clear();
        copies.AddRange(ordered);
    }

    /// <summary>Notes that one version of a record gives way to another, and returns the new one's outline.</summary>
    private ReadOnlySpan<byte> Supersede(scoped RecordEntry old, bool wasCombined, long live, ChangedRecord change)
    {
        if (old.Address != 0)
        {
            superseded.Add(entry.Clear().Number(old.Address).Byte(wasCombined ? 1 : 0));
            liveRecords--;
            recordsWithPids -= old.Usable != 0 ? 1 : 0;
        }

        if (live == 0)
        {
            return default;
        }

        var record = new PackedRecord(change.NewCopies is [.., var last] && last.Address == live ? change.LastHead : lastHead.Clear().Raw(chunks[live]).Span);
        PidEntry.AddAll(record, live, entry, addedPids);
        liveRecords++;
        recordsWithPids += new EntryReader(record.Outline).Number() != 0 ? 1 : 0;
        return record.Outline;
    }

    /// <summary>The address of the record that the copies make together; 0 if they end in its deletion.</summary>
    private long Standing(long oldAddress, ChangedRecord change)
    {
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
        return chunks.Add(collection.CombinedPart, entry.Clear().Block(builder.Build(combined, line: 0)));
    }

    private void UpdatePids()
    {
        using var removedPids = new ExternalSorter(job, memoryShare: 0.05);
        foreach (var version in superseded.Read())
        {
            var reader = new EntryReader(version);
            var address = reader.Number();
            PidEntry.AddAll(new PackedRecord(chunks[address]), address, entry, removedPids);
            if (reader.Byte() == 1)
            {
                chunks.Remove(address);
            }
        }

        var editor = collection.Pids.Edit();
        var removed = removedPids.Read().Started();
        foreach (var added in addedPids.Read())
        {
            for (; removed.HasEntry && removed.Current.SequenceCompareTo(added) < 0; removed.MoveNext())
            {
                editor.Take(removed.Current);
            }

            editor.Put(added);
        }

        for (; removed.HasEntry; removed.MoveNext())
        {
            editor.Take(removed.Current);
        }

        editor.Finish();
    }
}
