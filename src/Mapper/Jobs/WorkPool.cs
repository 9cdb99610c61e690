using System.Runtime.ExceptionServices;

namespace Mapper.Jobs;

/// <summary>
/// Runs tasks on the job's threads. A task may pass a piece of its work to a thread that has run out of
/// tasks, so one huge file still keeps every core busy while nothing queues up in memory.
/// </summary>
internal sealed class WorkPool
{
    private readonly Queue<Action> shared = new();
    private readonly IEnumerator<Action<WorkPool>> tasks;
    private readonly CancellationToken cancellation;
    private int idle;
    private int busy;
    private volatile ExceptionDispatchInfo? failure;

    private WorkPool(IEnumerator<Action<WorkPool>> tasks, CancellationToken cancellation) =>
        (this.tasks, this.cancellation) = (tasks, cancellation);

    /// <summary>Runs every task, and throws the first failure as it was thrown.</summary>
    public static void Run(Job job, IEnumerable<Action<WorkPool>> tasks) => Run(job.Threads, tasks, job.Cancellation);

    public static void Run(int threadCount, IEnumerable<Action<WorkPool>> tasks, CancellationToken cancellation)
    {
        using var remaining = tasks.GetEnumerator();
        var pool = new WorkPool(remaining, cancellation);
        List<Thread> threads = [];
        while (threads.Count < threadCount - 1)
        {
            threads.Add(new Thread(pool.Work) { IsBackground = true });
            threads[^1].Start();
        }

        pool.Work();
        threads.ForEach(thread => thread.Join());
        pool.failure?.Throw();
    }

    public static void Run(Job job, params Action[] tasks) => Run(job, tasks.Select(task => (Action<WorkPool>)(_ => task())));

    /// <summary>
    /// Maps items in parallel, a batch at a time, and yields the results in the order of the items.
    /// </summary>
    public static IEnumerable<TResult> Select<T, TResult>(Job job, IEnumerable<T> items, Func<T, TResult> map, int batchSize = 1024)
    {
        foreach (var batch in items.Chunk(batchSize))
        {
            var results = new TResult[batch.Length];
            var next = -1;
            void Drain()
            {
                for (int i; (i = Interlocked.Increment(ref next)) < batch.Length;)
                {
                    job.Cancellation.ThrowIfCancellationRequested();
                    results[i] = map(batch[i]);
                }
            }

            Run(job, [.. Enumerable.Repeat<Action>(Drain, job.Threads)]);
            foreach (var result in results)
            {
                yield return result;
            }
        }
    }

    /// <summary>Whether a thread is waiting for something to do.</summary>
    public bool HasIdleThread => Volatile.Read(ref idle) > shared.Count;

    public SharedWork StartSharing() => new(this);

    /// <summary>Gives the work to a waiting thread, or does it here and now if there is none.</summary>
    public void Share(Action work)
    {
        lock (shared)
        {
            if (idle > shared.Count)
            {
                shared.Enqueue(work);
                Monitor.Pulse(shared);
                return;
            }
        }

        work();
    }

    /// <summary>Ends a long task early once the run is cancelled or another task has failed.</summary>
    public void ThrowIfStopped()
    {
        cancellation.ThrowIfCancellationRequested();
        if (failure is not null)
        {
            throw new OperationCanceledException();
        }
    }

    private void Work()
    {
        while (Take() is { } work)
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }

            lock (shared)
            {
                busy--;
                Monitor.PulseAll(shared);
            }
        }
    }

    private Action? Take()
    {
        lock (shared)
        {
            while (true)
            {
                if (shared.TryDequeue(out var work) || (work = NextTask()) is not null)
                {
                    busy++;
                    return work;
                }

                if (busy == 0)
                {
                    return null;
                }

                idle++;
                Monitor.Wait(shared);
                idle--;
            }
        }
    }

    private Action? NextTask()
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            return failure is null && tasks.MoveNext() && tasks.Current is var task ? () => task(this) : null;
        }
        catch (Exception error)
        {
            failure ??= ExceptionDispatchInfo.Capture(error);
            return null;
        }
    }
}
