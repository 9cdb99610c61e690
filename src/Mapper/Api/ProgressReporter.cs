using System.Runtime.ExceptionServices;
using Mapper.Jobs;

namespace Mapper;

/// <summary>Tells a caller of a run's stages. Workers only count, so between a stage's start and its end a timer reads the count.</summary>
internal sealed class ProgressReporter : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.2);

    private readonly Lock gate = new();
    private readonly Progress progress;
    private readonly IProgress<JobProgress> listener;
    private readonly Timer timer;
    private ExceptionDispatchInfo? listenerError;
    private bool stopped;

    public ProgressReporter(Progress progress, IProgress<JobProgress> listener)
    {
        this.progress = progress;
        this.listener = listener;
        progress.StartedOrEnded = Report;
        timer = new Timer(_ => ReportCurrent(), null, Period, Period);
    }

    /// <summary>Throws what the listener threw. On the timer's thread, that would have ended the process.</summary>
    public void Finish()
    {
        Dispose();
        listenerError?.Throw();
    }

    public void Dispose()
    {
        lock (gate)
        {
            stopped = true;
            timer.Dispose();
        }
    }

    private void ReportCurrent()
    {
        lock (gate)
        {
            // The stage may end at any moment, and its end is reported once, by the thread that ends it.
            if (progress.Current is { } stage && new JobProgress(stage) is { Finished: false } report)
            {
                Send(report);
            }
        }
    }

    private void Report(Stage stage)
    {
        lock (gate)
        {
            Send(new JobProgress(stage));
        }
    }

    private void Send(JobProgress report)
    {
        if (stopped)
        {
            return;
        }

        try
        {
            listener.Report(report);
        }
        catch (Exception error)
        {
            listenerError = ExceptionDispatchInfo.Capture(error);
            stopped = true;
        }
    }
}
