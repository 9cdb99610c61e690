using System.Runtime.ExceptionServices;

namespace Mapper.Jobs;

/// <summary>The pieces of work that one task has offered to idle threads. Disposing waits for them.</summary>
internal sealed class SharedWork(WorkPool pool) : IDisposable
{
    private readonly CountdownEvent unfinished = new(1);
    private volatile ExceptionDispatchInfo? failure;
    private bool waited;

    /// <summary>Does a piece on an idle thread if there is one and <paramref name="here"/> is false, and otherwise on this one.</summary>
    public void Run(Action piece, bool here = false)
    {
        ThrowIfStopped();
        if (here)
        {
            piece();
            return;
        }

        unfinished.AddCount();
        pool.Share(() =>
        {
            try
            {
                piece();
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }

            unfinished.Signal();
        });
    }

    public void ThrowIfStopped()
    {
        failure?.Throw();
        pool.ThrowIfStopped();
    }

    /// <summary>Waits for every piece, and throws the first failure.</summary>
    public void Wait()
    {
        Dispose();
        failure?.Throw();
    }

    public void Dispose()
    {
        if (!waited)
        {
            waited = true;
            unfinished.Signal();
            unfinished.Wait(CancellationToken.None);
        }
    }
}
