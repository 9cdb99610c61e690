using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using System.Text;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper;

public sealed partial class Engine
{
    /// <summary>Runs one job within this engine's limits, and words its errors and warnings for the caller.</summary>
    /// <param name="command">The command whose results the job writes or adds to. It keeps out of the folders of all others.</param>
    /// <param name="cancellation">Stops the job.</param>
    /// <param name="work">The job itself.</param>
    [SuppressMessage("Design", "CA1068", Justification = "The work is a long lambda, which reads best last.")]
    internal T Run<T>(string command, CancellationToken cancellation, Func<Job, T> work)
    {
        return Explaining(() =>
        {
            cancellation.ThrowIfCancellationRequested();
            using var job = CreateJob(command, cancellation);
            var reporter = ReportProgressOf(job);
            var result = work(job);
            reporter?.Finish();
            return result;
        });
    }

    /// <summary>Starts work that outlasts the call, such as a server. Unless it throws, <paramref name="start"/> owns the job and disposes of it.</summary>
    [SuppressMessage("Design", "CA1068", Justification = "As for Run.")]
    internal T Start<T>(string command, CancellationToken cancellation, Func<Job, T> start) => Explaining(() =>
    {
        var job = CreateJob(command, cancellation);
        try
        {
            ReportProgressOf(job);
            return start(job);
        }
        catch
        {
            job.Dispose();
            throw;
        }
    });

    private ProgressReporter? ReportProgressOf(Job job) => Progress is null ? null : job.Own(_ => new ProgressReporter(job.Progress, Progress));

    private T Explaining<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (Explain(error) is { } explained && explained != error)
        {
            ExceptionDispatchInfo.Throw(explained);
            throw;
        }
    }

    private Job CreateJob(string command, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(Memory, LeastMemory);
        if (File.Exists(Temp))
        {
            throw MapperException.Usage($"{Temp} is a file: give --temp a folder.");
        }

        return new Job
        {
            Command = command,
            Threads = Threads,
            Memory = Memory,
            Temp = Temp,
            Strict = Strict,
            Encoding = Encoding is null ? null : FindEncoding(Encoding),
            Log = OptionNames == OptionNames.Flags ? Log : new RewordingLog(Log),
            Clock = Clock,
            Cancellation = cancellation,
        };
    }

    private static Encoding FindEncoding(string name) => TextFile.FindEncoding(name)
        ?? throw MapperException.Usage($"--encoding {MapperException.Quote(name)} is not known: try a name such as windows-1250 or shift_jis.");

    /// <summary>What the caller is to catch in place of an error. A cancellation, or a fault in Mapper, stays what it is.</summary>
    private Exception Explain(Exception error) => error switch
    {
        AggregateException { InnerException: { } inner } => Explain(inner),
        MapperException known when Reword(known.Message) != known.Message =>
            new MapperException(Reword(known.Message), known.Failure, known.InnerException),
        OutOfMemoryException => new MapperException(Reword("Out of memory: pass a smaller --memory or fewer --threads."), cause: error),
        IOException or UnauthorizedAccessException => new MapperException(error.Message, cause: error),
        _ => error,
    };

    private string Reword(string message) => OptionNames == OptionNames.Flags ? message : Rewording.ForProgram(message);
}
