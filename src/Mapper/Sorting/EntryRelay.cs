using System.Collections.Concurrent;
using Mapper.Jobs;

namespace Mapper.Sorting;

/// <summary>Passes entries, in order and in batches, to steps that each have a thread, so that the parts of one pass overlap.</summary>
internal sealed class EntryRelay(Job job, Stage stage, params Action<ReadOnlySpan<byte>>[] steps) : IDisposable
{
    private const int BatchSize = 1 << 16;

    private readonly SerialWorker?[] workers = Array.ConvertAll(steps, _ => job.Threads > 1 ? new SerialWorker(backlog: 16) : null);
    private readonly ConcurrentQueue<EntryWriter> spare = [];
    private EntryWriter batch = new();
    private int count;

    public void Add(ReadOnlySpan<byte> entry)
    {
        count++;
        if (batch.Block(entry).Length >= BatchSize)
        {
            Send();
        }
    }

    /// <summary>Waits until every entry is taken, and throws a step's failure, if any.</summary>
    public void Finish()
    {
        Send();
        Array.ForEach(workers, worker => worker?.Finish());
    }

    public void Dispose() => Array.ForEach(workers, worker => worker?.Dispose());

    private void Send()
    {
        var full = batch;
        var unread = steps.Length;
        stage.Advance(count);
        batch = spare.TryDequeue(out var used) ? used.Clear() : new EntryWriter(2 * BatchSize);
        count = 0;
        for (var index = 0; index < steps.Length; index++)
        {
            var take = steps[index];
            if (workers[index] is { } worker)
            {
                worker.Post(() => Pass(take));
            }
            else
            {
                Pass(take);
            }
        }

        void Pass(Action<ReadOnlySpan<byte>> take)
        {
            for (var reader = new EntryReader(full.Span); !reader.AtEnd;)
            {
                take(reader.Block());
            }

            if (Interlocked.Decrement(ref unread) == 0)
            {
                spare.Enqueue(full);
            }
        }
    }
}
