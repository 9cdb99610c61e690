using Mapper.Jobs;

namespace Mapper.Sorting.Radix;

/// <summary>
/// The pages in which the sorters of one job keep their entries. They pass from sorter to sorter, so memory never
/// exceeds what was in use at once. They go back to the system when the job and its last sorter have ended.
/// </summary>
internal sealed class SortPages : IDisposable
{
    public const int SizeBits = 18;
    public const int Size = 1 << SizeBits;

    private const int SlabSize = 8 << 20;

    private readonly Lock gate = new();
    private readonly List<byte[]> slabs = [];
    private readonly Stack<ArraySegment<byte>> free = [];
    private int taken;
    private bool jobHasEnded;

    public static SortPages Of(Job job) => job.Own(_ => new SortPages());

    /// <summary>A page, or for an entry larger than a page, room of its own size.</summary>
    public ArraySegment<byte> Take(int needed)
    {
        if (needed > Size)
        {
            return GC.AllocateUninitializedArray<byte>(needed);
        }

        lock (gate)
        {
            if (free.Count == 0)
            {
                AddSlab();
            }

            taken++;
            return free.Pop();
        }
    }

    public void Return(ArraySegment<byte> page)
    {
        if (page.Count != Size)
        {
            return;
        }

        lock (gate)
        {
            taken--;
            free.Push(page);
            ReleaseIfDone();
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            jobHasEnded = true;
            ReleaseIfDone();
        }
    }

    private void AddSlab()
    {
        var slab = GC.AllocateUninitializedArray<byte>(SlabSize, pinned: true);
        MemoryAdvice.PreferHugePages(slab);
        slabs.Add(slab);
        for (var start = SlabSize - Size; start >= 0; start -= Size)
        {
            free.Push(new ArraySegment<byte>(slab, start, Size));
        }
    }

    private void ReleaseIfDone()
    {
        if (jobHasEnded && taken == 0)
        {
            slabs.ForEach(slab => MemoryAdvice.Discard(slab));
            slabs.Clear();
            free.Clear();
        }
    }
}
