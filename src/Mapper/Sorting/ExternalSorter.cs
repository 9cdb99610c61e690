using Mapper.Jobs;
using Mapper.Sorting.Radix;

namespace Mapper.Sorting;

/// <summary>
/// Sorts any number of entries by their bytes in a fixed amount of memory, spilling sorted runs to disk.
/// The order never depends on the order of adding. Add everything first; then read as often as needed.
/// </summary>
/// <param name="job">Gives the memory and the scratch folder.</param>
/// <param name="memoryShare">The part of the job's memory that this sorter may fill.</param>
internal sealed class ExternalSorter(Job job, double memoryShare = 0.125) : IDisposable
{
    private readonly long capacity = Math.Clamp((long)(job.Memory * memoryShare), 1 << 12, 1 << 30);
    private readonly List<(long, long)> runs = [];
    private readonly Lock gate = new();
    private readonly SortBuffer buffer = new(SortPages.Of(job));
    private SpillFile? spill;
    private bool sorted;

    public long Count { get; private set; }

    /// <summary>Adds an entry. Only one thread may call this at a time.</summary>
    public void Add(ReadOnlySpan<byte> entry)
    {
        if ((buffer.Size + entry.Length > capacity && buffer.Count > 0) || buffer.IsFull)
        {
            Spill();
        }

        buffer.Add(entry);
        Count++;
    }

    public void Add(EntryWriter entry) => Add(entry.Span);

    /// <summary>Adds an entry from any thread.</summary>
    public void AddLocked(EntryWriter entry)
    {
        lock (gate)
        {
            Add(entry.Span);
        }
    }

    /// <summary>Adds entries that were written as blocks, from any thread, and clears the batch.</summary>
    public void AddAllLocked(EntryWriter batch)
    {
        lock (gate)
        {
            for (var reader = new EntryReader(batch.Span); !reader.AtEnd;)
            {
                Add(reader.Block());
            }
        }

        batch.Clear();
    }

    /// <summary>Ends the adding. Reading does so too.</summary>
    public void Sort()
    {
        lock (gate)
        {
            if (!sorted)
            {
                sorted = true;
                Finish();
            }
        }
    }

    public EntryCursor Read()
    {
        Sort();
        var bufferSize = (int)Math.Clamp(capacity / (4 * runs.Count + 1), 1 << 14, 1 << 20);
        return spill is null ? buffer.Read() : new MergedCursor(runs.Select(run => spill.Read(run, bufferSize)));
    }

    public void Dispose()
    {
        buffer.Dispose();
        spill?.Dispose();
    }

    private void Finish()
    {
        if (spill is null)
        {
            buffer.Sort(job);
            return;
        }

        // Frees the memory for the next sorter, which fills while this one is read.
        Spill();
    }

    private void Spill()
    {
        buffer.Sort(job);
        runs.Add((spill ??= new SpillFile(job)).Append(buffer.Read()));
        buffer.Clear();
    }
}
