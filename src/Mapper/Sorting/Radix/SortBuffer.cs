using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Mapper.Jobs;

namespace Mapper.Sorting.Radix;

/// <summary>
/// Entries in memory, sorted by a radix sort from the first byte on. Eight bytes of each entry are
/// kept beside its position, so that most steps never touch the entries themselves.
/// </summary>
internal sealed unsafe class SortBuffer(SortPages supply) : IDisposable
{
    // The memory that an entry takes besides its own bytes: its slot, and a spare one while sorting.
    private const int Overhead = 2 * 16;
    private const int Padding = sizeof(ulong);
    private const int SmallGroup = 40;
    private const int CachedGroup = 2048;
    private const int WorthSharing = 1 << 15;
    private const int PageBits = SortPages.SizeBits;
    private const int PageSize = SortPages.Size;

    private ArraySegment<byte>[] pages = [];
    private int pageCount;
    private int used = PageSize;
    private Slot* slots;
    private int capacity;

    ~SortBuffer() => NativeMemory.Free(slots);

    public int Count { get; private set; }

    public long Size { get; private set; }

    /// <summary>Whether a slot could not address another page.</summary>
    public bool IsFull => pageCount == 1 << (31 - PageBits);

    public void Add(ReadOnlySpan<byte> entry)
    {
        if (used + entry.Length + Padding > PageSize)
        {
            AddPage(entry.Length + Padding);
        }

        if (Count == capacity)
        {
            slots = Resize(slots, capacity = Math.Max(1024, 2 * capacity));
        }

        entry.CopyTo(pages[pageCount - 1].AsSpan(used));
        var slot = new Slot { Place = ((pageCount - 1) << PageBits) + used, Length = entry.Length };
        slot.Key = entry.Length >= 8 ? BinaryPrimitives.ReadUInt64BigEndian(entry) : KeyAt(slot, 0);
        slots[Count++] = slot;
        used += entry.Length;
        Size += entry.Length + Overhead;
    }

    public void Sort(Job job)
    {
        var spare = Resize(null, Count + 1);
        try
        {
            WorkPool.Run(Count < WorthSharing ? 1 : job.Threads, [pool => Sort([new Group(0, Count, 0)], spare, pool)], job.Cancellation);
        }
        finally
        {
            NativeMemory.Free(spare);
        }
    }

    public EntryCursor Read() => new Cursor(this);

    /// <summary>Gives the memory back. The buffer is then empty, and can be filled again.</summary>
    public void Clear()
    {
        foreach (var page in pages.AsSpan(0, pageCount))
        {
            supply.Return(page);
        }

        NativeMemory.Free(slots);
        slots = null;
        capacity = 0;
        pages = [];
        pageCount = 0;
        used = PageSize;
        Count = 0;
        Size = 0;
    }

    public void Dispose()
    {
        Clear();
        GC.SuppressFinalize(this);
    }

    private static Slot* Resize(Slot* old, int count)
    {
        // glibc keeps a freed block of up to 32 MB for the thread that had it. A larger one goes back, and costs only the pages that are used.
        var size = (nuint)count * (nuint)sizeof(Slot);
        size = size < 1 << 20 ? size : Math.Max(size, 33 << 20);
        var resized = (Slot*)NativeMemory.Realloc(old, size);
        MemoryAdvice.PreferHugePages(resized, size);
        return resized;
    }

    private void AddPage(int needed)
    {
        if (pageCount == pages.Length)
        {
            Array.Resize(ref pages, Math.Max(4, 2 * pageCount));
        }

        pages[pageCount++] = supply.Take(needed);
        used = 0;
    }

    /// <summary>Sorts groups, and leaves the older half of them to any thread that is idle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(List<Group> pending, Slot* spare, WorkPool pool)
    {
        var cached = stackalloc Slot[CachedGroup];
        while (pending is [.., var group])
        {
            pending.RemoveAt(pending.Count - 1);
            Split(group, group.Count <= CachedGroup ? cached : spare + group.From, pending);
            if (pending.Count > 1 && pending[pending.Count / 2].From - pending[0].From > CachedGroup && pool.HasIdleThread)
            {
                var older = pending[..(pending.Count / 2)];
                pending.RemoveRange(0, older.Count);
                pool.Share(() => Sort(older, spare, pool));
            }
        }
    }

    /// <summary>Orders a group whose entries agree up to its depth by their next differing byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(Group range, Slot* spare, List<Group> pending)
    {
        var (from, count, depth) = range;
        var group = new Span<Slot>(slots + from, count);
        if (depth > 0 && depth % 8 == 0 && !LoadKeys(group, depth))
        {
            // Only trailing zeros can tell these entries apart.
            group.Sort(static (a, b) => a.Length - b.Length);
            return;
        }

        var keyStart = depth & ~7;
        if (count <= SmallGroup)
        {
            InsertionSort(group);
            return;
        }

        ulong differing = 0, first = group[0].Key;
        foreach (ref var slot in group)
        {
            differing |= slot.Key ^ first;
        }

        if (differing == 0)
        {
            pending.Add(new Group(from, count, keyStart + 8));
            return;
        }

        var position = (int)ulong.LeadingZeroCount(differing) / 8;
        var shift = 56 - (8 * position);
        Span<int> ends = stackalloc int[256];
        foreach (ref var slot in group)
        {
            ends[(byte)(slot.Key >> shift)]++;
        }

        for (int value = 0, start = 0; value < 256; value++)
        {
            var size = ends[value];
            if (size > 1)
            {
                pending.Add(new Group(from + start, size, keyStart + position + 1));
            }

            ends[value] = start;
            start += size;
        }

        var sorted = new Span<Slot>(spare, count);
        foreach (ref var slot in group)
        {
            sorted[ends[(byte)(slot.Key >> shift)]++] = slot;
        }

        sorted.CopyTo(group);
    }

    /// <summary>Returns false if every entry ends before <paramref name="depth"/>.</summary>
    private bool LoadKeys(Span<Slot> group, int depth)
    {
        var any = false;
        foreach (ref var slot in group)
        {
            any |= slot.Length > depth;
            slot.Key = KeyAt(slot, depth);
        }

        return any;
    }

    /// <summary>Eight bytes of an entry, with zeros past its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong KeyAt(Slot slot, int depth) => slot.Length - depth is > 0 and var left
        ? BinaryPrimitives.ReadUInt64BigEndian(pages[slot.Page].AsSpan(slot.Start + depth, 8)) & (left < 8 ? ~(ulong.MaxValue >> (8 * left)) : ulong.MaxValue)
        : 0;

    private void InsertionSort(Span<Slot> group)
    {
        for (var i = 1; i < group.Length; i++)
        {
            var slot = group[i];
            var j = i;
            for (; j > 0 && (group[j - 1].Key > slot.Key || (group[j - 1].Key == slot.Key && Entry(group[j - 1]).SequenceCompareTo(Entry(slot)) > 0)); j--)
            {
                group[j] = group[j - 1];
            }

            group[j] = slot;
        }
    }

    private ReadOnlySpan<byte> Entry(Slot slot) => pages[slot.Page].AsSpan(slot.Start, slot.Length);

    private readonly record struct Group(int From, int Count, int Depth);

    private struct Slot
    {
        public ulong Key;
        public int Place;
        public int Length;

        public readonly int Page => Place >> PageBits;

        public readonly int Start => Place & (PageSize - 1);
    }

    private sealed class Cursor(SortBuffer buffer) : EntryCursor
    {
        private const int PrefetchDistance = 16;
        private int next;

        protected override bool Advance()
        {
            if (next >= buffer.Count)
            {
                return false;
            }

            // Sorted order jumps about in memory; asking early hides the wait.
            if (Sse.IsSupported && next + PrefetchDistance < buffer.Count)
            {
                var ahead = buffer.slots[next + PrefetchDistance];
                var page = buffer.pages[ahead.Page];
                var start = (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(page.Array!)) + page.Offset + ahead.Start;
                Sse.Prefetch0(start);
                Sse.Prefetch0(start + ahead.Length);
            }

            var slot = buffer.slots[next++];
            return Show(buffer.pages[slot.Page].Array!, buffer.pages[slot.Page].Offset + slot.Start, slot.Length);
        }
    }
}
