using System.IO.Hashing;
using Mapper.Files.Containers;
using Mapper.Jobs;
using Mapper.Sorting;
using Microsoft.Win32.SafeHandles;

namespace Mapper.Files;

/// <summary>
/// What came through a run's pipes, each copied as it is to a nameless scratch file. A pipe can be read only once
/// and only forwards, while readers look into an input before they read it, and seek in a zip, 7z or Parquet file.
/// </summary>
internal sealed class PipeCopies(Job job) : IDisposable
{
    private readonly Dictionary<string, StoredFile> copies = [];
    private readonly List<SafeFileHandle> scratchFiles = [];

    /// <summary>The content of a pipe as a file. The first call waits until the pipe ends.</summary>
    public StoredFile Of(string location)
    {
        lock (copies)
        {
            var key = Pipes.IsStandardInput(location) ? "-" : Path.GetFullPath(location);
            if (!copies.TryGetValue(key, out var copy))
            {
                copies[key] = copy = Copy(location);
            }

            return copy;
        }
    }

    public void Dispose() => scratchFiles.ForEach(file => file.Dispose());

    private static Stream OpenPipe(string location) => Pipes.IsStandardInput(location)
        ? Console.OpenStandardInput()
        : new FileStream(location, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

    private StoredFile Copy(string location)
    {
        var name = Pipes.NameOf(location);
        if (Pipes.IsStandardInput(location) && !Console.IsInputRedirected)
        {
            throw MapperException.Usage($"{location} stands for standard input, which is a terminal: pipe the data in, or name a file.");
        }

        var scratch = SpillFile.CreateNameless(job.Temp);
        scratchFiles.Add(scratch);
        using var stage = job.Progress.Start($"Receiving {name}", unit: Stage.Bytes);

        // Waiting on a pipe cannot be cancelled, so another thread waits and a stopped run leaves it behind.
        var receiving = Task.Factory.StartNew(
            () => Receive(location, scratch, stage), job.Cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var hash = receiving.WaitAsync(job.Cancellation).GetAwaiter().GetResult();
        var length = stage.Done;
        if (length == 0)
        {
            throw new MapperException($"Nothing came through {name}, which is a pipe: check the command that feeds it.");
        }

        return new StoredFile(name, "", length, $"{length}@{hash}", () => new CopyStream(scratch, length));
    }

    /// <summary>Copies the pipe to its end, and returns the hash of its content.</summary>
    private string Receive(string location, SafeFileHandle scratch, Stage stage)
    {
        var hash = new XxHash128();
        var buffer = new byte[1 << 16];
        try
        {
            using var pipe = OpenPipe(location);
            for (int read; (read = pipe.Read(buffer)) > 0;)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                Write(scratch, buffer.AsSpan(0, read), stage.Done);
                hash.Append(buffer.AsSpan(0, read));
                stage.Advance(read);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new MapperException($"Cannot read {Pipes.NameOf(location)} ({DiskErrors.Describe(error)}).", cause: error);
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    private void Write(SafeFileHandle scratch, ReadOnlySpan<byte> bytes, long position)
    {
        try
        {
            RandomAccess.Write(scratch, bytes, position);
        }
        catch (Exception error) when (DiskErrors.Is(error))
        {
            throw SpillFile.CannotWrite(job.Temp, error);
        }
    }

    private sealed class CopyStream(SafeFileHandle scratch, long length) : ReadOnlyStream
    {
        public override bool CanSeek => true;

        public override long Length => length;

        public override long Position { get; set; }

        public override int Read(Span<byte> buffer)
        {
            var read = RandomAccess.Read(scratch, buffer, Position);
            Position += read;
            return read;
        }
    }
}
