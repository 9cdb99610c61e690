using System.Runtime.InteropServices;

namespace Mapper.Sorting;

/// <summary>
/// The pages in which sorters keep their entries. They pass from sorter to sorter, so the collector never sees them
/// and memory never exceeds what was in use at once.
/// </summary>
internal static unsafe partial class SortPages
{
    public const int SizeBits = 18;
    public const int Size = 1 << SizeBits;

    private const int SlabSize = 8 << 20;
    private const int HugePageSize = 2 << 20;

    private static readonly Stack<ArraySegment<byte>> Free = [];

    /// <summary>A page, or for an entry larger than a page, room of its own size.</summary>
    public static ArraySegment<byte> Take(int needed)
    {
        if (needed > Size)
        {
            return GC.AllocateUninitializedArray<byte>(needed);
        }

        lock (Free)
        {
            if (Free.Count == 0)
            {
                var slab = GC.AllocateUninitializedArray<byte>(SlabSize, pinned: true);
                PreferHugePages((void*)Marshal.UnsafeAddrOfPinnedArrayElement(slab, 0), SlabSize);
                for (var start = SlabSize - Size; start >= 0; start -= Size)
                {
                    Free.Push(new ArraySegment<byte>(slab, start, Size));
                }
            }

            return Free.Pop();
        }
    }

    public static void Return(ArraySegment<byte> page)
    {
        if (page.Count == Size)
        {
            lock (Free)
            {
                Free.Push(page);
            }
        }
    }

    /// <summary>Sorting jumps about in memory, and on pages of 4 KB it mostly waits for addresses to be translated. A system may ignore this.</summary>
    public static void PreferHugePages(void* start, nuint length)
    {
        const int Huge = 14;
        if (OperatingSystem.IsLinux() && length >= HugePageSize)
        {
            var offset = (nuint)start % (nuint)Environment.SystemPageSize;
            _ = Advise((byte*)start - offset, length + offset, Huge);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint length, int advice);
}
