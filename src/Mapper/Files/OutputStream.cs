using Mapper.Jobs;

namespace Mapper.Files;

/// <summary>A file being written, which says in plain words why writing fails and is on the disk once closed.</summary>
internal sealed class OutputStream(string path, string name) : Stream
{
    /// <summary>Whenever this much is written, the disk starts on it, so that closing has little to wait for.</summary>
    private const int FlushStep = 4 << 20;

    private readonly FileStream file = Guard(name, () => new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0));
    private Task flushing = Task.CompletedTask;
    private long unflushed;
    private bool failed;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => file.CanWrite;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => throw new NotSupportedException();
    }

    /// <summary>Runs a step of writing to <paramref name="name"/>, and explains a failure of the disk.</summary>
    public static T Guard<T>(string name, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (DiskErrors.Is(error))
        {
            throw CannotWrite(name, error);
        }
    }

    public static void Guard(string name, Action step) => Guard(name, () =>
    {
        step();
        return 0;
    });

    /// <summary>Writes a file that stands alone, such as a model. The old one stays until the new one is whole.</summary>
    public static void Replace(string path, Action<Stream> write)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var draft = Path.Combine(folder, $".{Path.GetFileName(path)}.new");
        Guard(path, () => Directory.CreateDirectory(folder));
        try
        {
            using (var stream = new BufferedStream(new OutputStream(draft, path), 1 << 16))
            {
                write(stream);
            }

            Guard(path, () => File.Move(draft, path, overwrite: true));
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            file.Write(buffer);
            if ((unflushed += buffer.Length) >= FlushStep && flushing.IsCompleted)
            {
                flushing.GetAwaiter().GetResult();
                var handle = file.SafeFileHandle;
                unflushed = 0;
                flushing = Task.Run(() => RandomAccess.FlushToDisk(handle));
            }
        }
        catch (Exception error) when (DiskErrors.Is(error))
        {
            failed = true;
            throw CannotWrite(name, error);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        using (file)
        {
            if (file.CanWrite && !failed)
            {
                Guard(name, flushing.GetAwaiter().GetResult);
                Guard(name, () => file.Flush(flushToDisk: true));
            }
        }

        base.Dispose(disposing);
    }

    private static MapperException CannotWrite(string name, Exception error) =>
        new($"Cannot write {name} ({DiskErrors.Describe(error)}): make room or grant access there, or choose another place.", cause: error);
}
