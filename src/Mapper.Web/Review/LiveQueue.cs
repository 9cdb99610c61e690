using Mapper.Jobs;
using Mapper.Storage.Decisions;

namespace Mapper.Web.Review;

/// <summary>The queue of the latest run. When a run ends, the next queue loads while the old one goes on serving.</summary>
internal sealed class LiveQueue(ICaseSource source, DecisionFile decisions, Job job) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private volatile CaseQueue current = new(source, decisions, job);
    private CaseQueue? retired;
    private Task loading = Task.CompletedTask;
    private string? attempted;

    public bool IsLoading => !loading.IsCompleted;

    public CaseQueue Current()
    {
        Task? started = null;
        var stamp = source.Stamp;
        lock (gate)
        {
            if (!IsLoading && stamp != current.Stamp && stamp != attempted)
            {
                attempted = stamp;
                loading = Task.Run(Load);
                started = loading;
            }
        }

        started?.Wait(Patience);
        return current;
    }

    public void Dispose()
    {
        retired?.Dispose();
        current.Dispose();
    }

    private void Load()
    {
        try
        {
            var next = new CaseQueue(source, decisions, job);

            // Requests may still be reading the queue that is replaced now, but not the one before it.
            retired?.Dispose();
            retired = current;
            current = next;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            attempted = error is MapperException { Failure: Failure.Busy } ? null : attempted;
            job.Warn($"The new results cannot be loaded, so the earlier ones are still shown. {error.Message:@Error}");
        }
    }
}
