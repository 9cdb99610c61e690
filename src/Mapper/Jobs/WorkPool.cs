using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Mapper.Jobs;

/// <summary>
/// Runs tasks on the runtime's thread pool, no more at once than the job has threads. While fewer are running, a task may
/// pass a piece of its work to another thread, so one huge file still keeps every core busy and nothing queues up in memory.
/// </summary>
internal sealed class WorkPool : IDisposable
{
    private readonly SemaphoreSlim idleThreads;
    private readonly RunningTasks pieces = new();
    private readonly CancellationToken cancellation;
    private volatile ExceptionDispatchInfo? failure;

    private WorkPool(int threadCount, CancellationToken cancellation)
    {
        idleThreads = new SemaphoreSlim(threadCount);
        this.cancellation = cancellation;
    }

    /// <summary>Whether a piece of work would be taken by another thread.</summary>
    public bool HasIdleThread => idleThreads.CurrentCount > 0;

    /// <summary>Starts the tasks in order, waits for all, and throws the first failure as it was thrown.</summary>
    public static void Run(Job job, IEnumerable<Action<WorkPool>> tasks) => Run(job.Threads, tasks, job.Cancellation);

    public static void Run(Job job, params Action[] tasks) => Run(job, tasks.Select(task => (Action<WorkPool>)(_ => task())));

    public static void Run(int threadCount, IEnumerable<Action<WorkPool>> tasks, CancellationToken cancellation)
    {
        using var pool = new WorkPool(threadCount, cancellation);
        pool.KeepFailure(() => pool.RunAll(threadCount, tasks));
        pool.pieces.WaitForAll();
        pool.failure?.Throw();
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Maps items in parallel, a batch at a time, and yields the results in the order of the items.</summary>
    public static IEnumerable<TResult> Select<T, TResult>(Job job, IEnumerable<T> items, Func<T, TResult> map, int batchSize = 1024)
    {
        foreach (var batch in items.Chunk(batchSize))
        {
            var results = new TResult[batch.Length];
            var taken = -1;
            Run(job, [.. Enumerable.Repeat<Action>(MapRemaining, job.Threads)]);
            foreach (var result in results)
            {
                yield return result;
            }

            void MapRemaining()
            {
                for (var index = Interlocked.Increment(ref taken); index < batch.Length; index = Interlocked.Increment(ref taken))
                {
                    job.Cancellation.ThrowIfCancellationRequested();
                    results[index] = map(batch[index]);
                }
            }
        }
    }

    public SharedWork StartSharing() => new(this);

    /// <summary>Gives the work to an idle thread, or does it here and now if there is none.</summary>
    /// <returns>A task that never fails, since the pool keeps its failure.</returns>
    public Task Share(Action work)
    {
        if (!idleThreads.Wait(0))
        {
            work();
            return Task.CompletedTask;
        }

        var piece = Task.Run(() => RunAndRelease(work), CancellationToken.None);
        pieces.Add(piece);
        return piece;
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

    public void Dispose() => idleThreads.Dispose();

    // The runtime is slow to add threads beyond its minimum, and a job that waits on a distant server asks for more than there are cores.
    private static void RaiseMinimumTo(int threadCount)
    {
        ThreadPool.GetMinThreads(out var workers, out var completionPorts);
        if (workers < threadCount)
        {
            ThreadPool.SetMinThreads(threadCount, completionPorts);
        }
    }

    private void RunAll(int threadCount, IEnumerable<Action<WorkPool>> tasks)
    {
        var wanted = tasks.TakeWhile(_ => failure is null && !cancellation.IsCancellationRequested);
        if (threadCount == 1)
        {
            foreach (var task in wanted)
            {
                RunTask(task);
            }

            return;
        }

        RaiseMinimumTo(threadCount);
        var oneAtATime = Partitioner.Create(wanted, EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(oneAtATime, new ParallelOptions { MaxDegreeOfParallelism = threadCount }, RunTask);
    }

    private void RunTask(Action<WorkPool> task)
    {
        idleThreads.Wait(CancellationToken.None);
        RunAndRelease(() => task(this));
    }

    private void RunAndRelease(Action work)
    {
        KeepFailure(work);
        idleThreads.Release();
    }

    private void KeepFailure(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            // Parallel.ForEach wraps a failure to list the tasks.
            var cause = error is AggregateException { InnerException: { } inner } ? inner : error;
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(cause), null);
        }
    }
}
