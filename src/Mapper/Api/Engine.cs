using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using System.Text;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Mapper;

/// <summary>Mapper as a library. Its properties are the limits of each run; one instance may serve any number of runs.</summary>
public sealed partial class Engine
{
    /// <summary>The least <see cref="Memory"/> that a run can do with: 128 MB.</summary>
    public const long LeastMemory = 128L << 20;

    /// <summary>How many threads a run uses. By default, one for each core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The bytes of memory that a run plans for. By default 1 GB, and at least 128 MB.</summary>
    public long Memory { get; init; } = Job.DefaultMemory;

    /// <summary>The folder for scratch files. By default, the system's.</summary>
    public string Temp { get; init; } = Path.GetTempPath();

    /// <summary>Whether one unreadable row is fatal, instead of going to <c>rejects.csv</c>.</summary>
    public bool Strict { get; init; }

    /// <summary>Takes warnings and notes. By default they are dropped.</summary>
    public ILogger Log { get; init; } = NullLogger.Instance;

    /// <summary>The encoding of text inputs that have no byte-order mark, such as <c>windows-1250</c>. By default it is detected.</summary>
    public string? Encoding { get; init; }

    /// <summary>Hears when each stage of a run starts and ends, and five times a second in between. Calls come from any thread, one at a time.</summary>
    public IProgress<JobProgress>? Progress { get; init; }

    /// <summary>How errors and warnings name options. By default, as properties.</summary>
    public OptionNames OptionNames { get; init; }

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The normal form of an identifier, or null if the text is none of that scheme.</summary>
    /// <param name="scheme">Such as <c>doi</c>, <c>issn</c> or <c>orcid</c>.</param>
    /// <param name="text">The identifier in any spelling.</param>
    /// <exception cref="ArgumentException">No scheme has that name.</exception>
    public static string? NormalForm(string scheme, string text) =>
        (PidScheme.FromName(scheme) ?? throw new ArgumentException($"The schemes are {string.Join(", ", PidScheme.All)}.", nameof(scheme))).Parse(text)?.Value;

    /// <summary>Runs one job within this engine's limits, and words its errors and warnings for the caller.</summary>
    /// <param name="command">The command whose results the job writes or adds to. It keeps out of the folders of all others.</param>
    /// <param name="cancellation">Stops the job.</param>
    /// <param name="work">The job itself.</param>
    [SuppressMessage("Design", "CA1068", Justification = "The work is a long lambda, which reads best last.")]
    internal T Run<T>(string command, CancellationToken cancellation, Func<Job, T> work)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(Memory, LeastMemory);
        try
        {
            cancellation.ThrowIfCancellationRequested();
            using var job = CreateJob(command, cancellation);
            using var reporter = Progress is null ? null : new ProgressReporter(job.Progress, Progress);
            var result = work(job);
            reporter?.Finish();
            return result;
        }
        catch (Exception error) when (Explain(error) is { } explained && explained != error)
        {
            ExceptionDispatchInfo.Throw(explained);
            throw;
        }
    }

    /// <summary>For work that outlasts a call, such as a server. All other work goes through <see cref="Run"/>.</summary>
    internal Job CreateJob(string command, CancellationToken cancellation)
    {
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
        MapperException known when Reword(known.Message) != known.Message => new MapperException(Reword(known.Message), known.Failure, known.InnerException),
        OutOfMemoryException => new MapperException(Reword("Out of memory: pass a smaller --memory or fewer --threads."), cause: error),
        IOException or UnauthorizedAccessException => new MapperException(error.Message, cause: error),
        _ => error,
    };

    private string Reword(string message) => OptionNames == OptionNames.Flags ? message : Rewording.ForProgram(message);
}
