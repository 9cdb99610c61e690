using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping.Joining;

/// <summary>A source record that carries a placeholder, and a bit for the scheme of each of its other PIDs.</summary>
internal readonly ref struct Carrier(ReadOnlySpan<byte> sourceKey, uint schemesLeft) : IEntry<Carrier>
{
    public ReadOnlySpan<byte> SourceKey { get; } = sourceKey;

    public uint SchemesLeft => schemesLeft;

    public static Carrier Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new Carrier(reader.IdKey(), reader.Fixed32());
    }

    public void Write(EntryWriter entry) => entry.Raw(SourceKey).Fixed32(schemesLeft);
}

/// <summary>The source records that carry a placeholder. Their tiers depend on which PIDs they have without it.</summary>
internal sealed class PlaceholderCarriers(Job job) : IDisposable
{
    private readonly Sorter<RecordAddress> addresses = new(job, memoryShare: 0.02);
    private readonly Sorter<Carrier> carriers = new(job, memoryShare: 0.02);

    /// <summary>Any thread may call it.</summary>
    public void Add(EntryList<PidEntry> holders)
    {
        lock (addresses)
        {
            foreach (var holder in holders)
            {
                addresses.Add(new RecordAddress(holder.Address));
            }
        }
    }

    /// <summary>Reads the records in one sweep, once all the placeholders are known.</summary>
    public void FindWhatIsLeft(StoredCollection source, IEnumerable<Placeholder> placeholders)
    {
        var absent = placeholders.Select(placeholder => placeholder.Pid).ToHashSet();
        var chunks = source.OpenChunks();
        var previous = 0L;
        foreach (var address in addresses.Read())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (address.Value != previous)
            {
                var record = new PackedRecord(chunks[address.Value]);
                var left = record.Unpack().Pids.Where(pid => !absent.Contains(pid));
                carriers.Add(new Carrier(record.IdKey, left.Aggregate(0u, (schemes, pid) => schemes | (1u << pid.Scheme.Code))));
                previous = address.Value;
            }
        }

        addresses.Dispose();
    }

    public Cursor<Carrier> Read() => carriers.Read();

    public void Dispose()
    {
        addresses.Dispose();
        carriers.Dispose();
    }
}
