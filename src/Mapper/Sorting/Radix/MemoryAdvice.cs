using System.Runtime.InteropServices;

namespace Mapper.Sorting.Radix;

/// <summary>Tells Linux how large blocks of memory are used. Other systems are told nothing.</summary>
internal static unsafe partial class MemoryAdvice
{
    private const int NotNeeded = 4;
    private const int HugePages = 14;
    private const int HugePageSize = 2 << 20;

    /// <summary>Sorting jumps about in memory, and on pages of 4 KB it mostly waits for addresses to be translated.</summary>
    public static void PreferHugePages(void* start, nuint length)
    {
        if (OperatingSystem.IsLinux() && length >= HugePageSize)
        {
            var offset = (nuint)start % (nuint)Environment.SystemPageSize;
            _ = Advise((byte*)start - offset, length + offset, HugePages);
        }
    }

    public static void PreferHugePages(Span<byte> bytes)
    {
        fixed (byte* start = bytes)
        {
            PreferHugePages(start, (nuint)bytes.Length);
        }
    }

    /// <summary>Gives the memory under some bytes back to the system, without waiting for a collection. Their content is lost.</summary>
    public static void Discard(Span<byte> bytes)
    {
        var pageSize = Environment.SystemPageSize;
        if (!OperatingSystem.IsLinux() || bytes.Length < 2 * pageSize)
        {
            return;
        }

        fixed (byte* start = bytes)
        {
            // Only whole pages within the bytes, since the first and the last are shared with other objects.
            var skipped = pageSize - (int)((nuint)start % (nuint)pageSize);
            var length = (bytes.Length - skipped) / pageSize * pageSize;
            _ = Advise(start + skipped, (nuint)length, NotNeeded);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint length, int advice);
}
