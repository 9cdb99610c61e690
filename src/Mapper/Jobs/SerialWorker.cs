using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Mapper.Jobs;

/// <summary>Runs steps in order on a thread of its own, such as writing to a store while others read on.</summary>
internal sealed class SerialWorker : IDisposable
{
    private readonly BlockingCollection<Action> steps;
    private readonly Thread thread;
    private volatile ExceptionDispatchInfo? failure;

    /// <summary>Whoever posts has to wait once <paramref name="backlog"/> steps are queued.</summary>
    public SerialWorker(int backlog = 1024)
    {
        steps = new BlockingCollection<Action>(backlog);
        thread = new Thread(Work) { IsBackground = true };
        thread.Start();
    }

    /// <summary>Queues a step. If an earlier one failed, its failure is thrown here.</summary>
    public void Post(Action step)
    {
        failure?.Throw();
        steps.Add(step);
    }

    /// <summary>Waits for every step, and throws the first failure.</summary>
    public void Finish()
    {
        Dispose();
        failure?.Throw();
    }

    public void Dispose()
    {
        steps.CompleteAdding();
        thread.Join();
    }

    private void Work()
    {
        foreach (var step in steps.GetConsumingEnumerable())
        {
            try
            {
                // A later step must not build on one that failed.
                (failure is null ? step : null)?.Invoke();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
