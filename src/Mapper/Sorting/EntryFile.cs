using System.Buffers.Binary;
using Mapper.Jobs;
using Microsoft.Win32.SafeHandles;

namespace Mapper.Sorting;

/// <summary>
/// Entries in scratch files, numbered as they are added. Add everything, call <see cref="Flush"/>, and then any thread can
/// read any entry.
/// </summary>
internal sealed class EntryFile(Job job) : IDisposable
{
    private const int WriteSize = 1 << 18;

    private readonly SafeFileHandle entries = SpillFile.CreateNameless(job.Temp);
    private readonly SafeFileHandle ends = SpillFile.CreateNameless(job.Temp);
    private readonly EntryWriter pendingEntries = new(WriteSize);
    private readonly EntryWriter pendingEnds = new EntryWriter().Fixed64(0);
    private long entryBytes;
    private long endBytes;

    public int Count { get; private set; }

    public byte[] this[int number]
    {
        get
        {
            Span<byte> bounds = stackalloc byte[16];
            RandomAccess.Read(ends, bounds, 8L * number);
            var start = BinaryPrimitives.ReadInt64BigEndian(bounds);
            var entry = new byte[BinaryPrimitives.ReadInt64BigEndian(bounds[8..]) - start];
            return RandomAccess.Read(entries, entry, start) == entry.Length ? entry : throw new EndOfStreamException(
                "A scratch file ends early.");
        }
    }

    /// <summary>Adds an entry and returns its number.</summary>
    public int Add(ReadOnlySpan<byte> entry)
    {
        pendingEnds.Fixed64((ulong)(entryBytes + pendingEntries.Raw(entry).Length));
        if (pendingEntries.Length >= WriteSize)
        {
            Flush();
        }

        return Count < int.MaxValue ? Count++ : throw new MapperException(
            $"The input has more than the limit of {int.MaxValue:N0} records.");
    }

    public void Flush()
    {
        try
        {
            RandomAccess.Write(entries, pendingEntries.Span, entryBytes);
            RandomAccess.Write(ends, pendingEnds.Span, endBytes);
        }
        catch (Exception error) when (DiskErrors.Is(error))
        {
            throw SpillFile.CannotWrite(job.Temp, error);
        }

        entryBytes += pendingEntries.Length;
        endBytes += pendingEnds.Length;
        pendingEntries.Clear();
        pendingEnds.Clear();
    }

    public void Dispose()
    {
        entries.Dispose();
        ends.Dispose();
    }
}
