using Mapper.Collections;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping.Joining;

/// <summary>
/// The records on one side that carry a PID. It holds the first few, which is enough to tell a placeholder,
/// so one PID on millions of records takes no more memory than any other.
/// </summary>
/// <param name="pids">A started cursor over that side's PIDs.</param>
/// <param name="countsLocations">Whether a location's PID counts. It does only on the target's side.</param>
internal sealed class PidHolders(Cursor<PidEntry> pids, bool countsLocations)
{
    private readonly EntryList<PidEntry> held = new();
    private readonly EntryWriter lastId = new();

    public EntryList<PidEntry> Held => held;

    /// <summary>How many records have been met so far.</summary>
    public long Count { get; private set; }

    /// <summary>Holds the entries of a PID, up to the first record past <paramref name="most"/>.</summary>
    public void Start(ReadOnlySpan<byte> pidKey, int most)
    {
        Count = 0;
        lastId.Clear();
        Hold(pidKey, most + 1L);
    }

    /// <summary>Holds the entries of the next records in place of the earlier ones, and tells whether there are any.</summary>
    public bool HoldMore(ReadOnlySpan<byte> pidKey)
    {
        Hold(pidKey, Count + 1024);
        return held.Count > 0;
    }

    /// <summary>After <see cref="Start"/>, goes through the rest, and returns how many records there are in all.</summary>
    public long CountAll(ReadOnlySpan<byte> pidKey)
    {
        Hold(pidKey, long.MaxValue, keeps: false);
        return Count;
    }

    /// <summary>After <see cref="Start"/>, adds the ID of every record.</summary>
    public void AddAllTo(Sorter<IdEntry> ids, ReadOnlySpan<byte> pidKey)
    {
        do
        {
            foreach (var holder in held)
            {
                ids.Add(new IdEntry(holder.IdKey));
            }
        }
        while (HoldMore(pidKey));
    }

    /// <summary>Counts a record once, though it may carry the PID both as its own and in a location.</summary>
    private void Hold(ReadOnlySpan<byte> pidKey, long until, bool keeps = true)
    {
        held.Clear();
        for (; Count < until && pids.IsAt(pidKey); pids.MoveNext())
        {
            var entry = pids.Current;
            if (entry.IsLocation && !countsLocations)
            {
                continue;
            }

            if (keeps)
            {
                held.AddWritten(pids.Untyped.Current);
            }

            if (!entry.IdKey.SequenceEqual(lastId.Span))
            {
                lastId.Clear().Raw(entry.IdKey);
                Count++;
            }
        }
    }
}
