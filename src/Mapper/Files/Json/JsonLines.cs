using System.Buffers;
using Mapper.Jobs;

namespace Mapper.Files.Json;

/// <summary>Reads JSON Lines on as many threads as are free.</summary>
internal static class JsonLines
{
    /// <summary>Takes one record, and returns why it is unreadable, or null.</summary>
    public delegate string? Take(JsonLine record, long line);

    /// <summary>
    /// Passes each block of the file to <paramref name="read"/>, on this thread or an idle one, and returns when all are
    /// done.
    /// </summary>
    public static void ShareBlocks(InputFile file, WorkPool pool, Action<LineBlock> read)
    {
        using var shared = pool.StartSharing();
        foreach (var block in LineBlocks.Read(file))
        {
            if (!pool.HasIdleThread)
            {
                shared.ThrowIfStopped();
                read(block);
                continue;
            }

            var copy = ArrayPool<byte>.Shared.Rent(block.Bytes.Length);
            block.Bytes.CopyTo(copy);
            shared.Run(() =>
            {
                read(block with { Bytes = copy.AsMemory(0, block.Bytes.Length) });
                ArrayPool<byte>.Shared.Return(copy);
            });
        }

        shared.Wait();
    }

    /// <summary>Parses the lines of a block, counts them and rejects the unreadable.</summary>
    public static void Parse(LineBlock block, InputFile file, Take take)
    {
        var json = JsonLine.OfThread;
        var count = 0;
        foreach (var (text, line) in block.Lines())
        {
            count++;
            if ((json.TryParse(text) ? take(json, line) : json.Problem()) is { } problem)
            {
                file.Reject(line, problem);
            }
        }

        file.Tally.Count(count);
    }
}
