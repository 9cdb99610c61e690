using System.Buffers.Binary;
using Mapper.Jobs;
using Microsoft.Win32.SafeHandles;

namespace Mapper.Sorting;

/// <summary>Runs of entries in a scratch file that vanishes with the process, however that ends.</summary>
internal sealed class SpillFile(Job job) : IDisposable
{
    private const int WriteSize = 1 << 18;

    private readonly SafeFileHandle file = CreateNameless(job.Temp);
    private readonly EntryWriter pending = new(WriteSize);
    private long length;

    /// <summary>Opens a file in the folder and takes its name away, so that not even a crash leaves it behind.</summary>
    public static SafeFileHandle CreateNameless(string folder)
    {
        try
        {
            var path = Path.Combine(Directory.CreateDirectory(folder).FullName, $"mapper-{Guid.NewGuid():N}.tmp");
            var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
            var handle = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, options);
            if (!OperatingSystem.IsWindows())
            {
                File.Delete(path);
            }

            return handle;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw CannotWrite(folder, error);
        }
    }

    /// <summary>Appends the entries as one run, and returns where it lies.</summary>
    public (long Start, long End) Append(EntryCursor entries)
    {
        var start = length;
        foreach (var entry in entries)
        {
            if (pending.Fixed32((uint)entry.Length).Raw(entry).Length >= WriteSize - 1024)
            {
                Flush();
            }
        }

        Flush();
        return (start, length);
    }

    public EntryCursor Read((long Start, long End) run, int bufferSize) =>
        new Cursor(file, run.Start, run.End, bufferSize, job.Cancellation);

    public void Dispose() => file.Dispose();

    public static MapperException CannotWrite(string folder, Exception error) =>
        new($"Cannot write scratch files in {folder} ({DiskErrors.Describe(error)}): free some space there, or name another folder with --temp.", cause: error);

    private void Flush()
    {
        job.Cancellation.ThrowIfCancellationRequested();
        try
        {
            RandomAccess.Write(file, pending.Span, length);
        }
        catch (Exception error) when (DiskErrors.Is(error))
        {
            throw CannotWrite(job.Temp, error);
        }

        length += pending.Length;
        pending.Clear();
    }

    private sealed class Cursor(SafeFileHandle file, long position, long end, int bufferSize, CancellationToken cancellation) : EntryCursor
    {
        private byte[] buffer = new byte[bufferSize];
        private int start;
        private int filled;

        protected override bool Advance()
        {
            if (!Fill(4))
            {
                return false;
            }

            var size = BinaryPrimitives.ReadInt32BigEndian(buffer.AsSpan(start));
            Fill(4 + size);
            start += 4 + size;
            return Show(buffer, start - size, size);
        }

        private bool Fill(int needed)
        {
            if (filled - start >= needed)
            {
                return true;
            }

            cancellation.ThrowIfCancellationRequested();
            var kept = buffer.AsSpan(start..filled);
            kept.CopyTo(buffer = needed > buffer.Length ? new byte[needed] : buffer);
            start = 0;
            filled = kept.Length;
            while (filled < needed && position < end)
            {
                var read = RandomAccess.Read(file, buffer.AsSpan(filled, (int)Math.Min(buffer.Length - filled, end - position)), position);
                position += read > 0 ? read : throw new EndOfStreamException("A scratch file ends early.");
                filled += read;
            }

            return filled >= needed;
        }
    }
}
