using System.Diagnostics.CodeAnalysis;
using System.Text;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Mapper.Jobs;

/// <summary>What every step of one run shares: its limits, its clock, its log and its scratch space.</summary>
internal sealed class Job : IDisposable
{
    public const long DefaultMemory = 1L << 30;

    private readonly HashSet<string> warnings = [];
    private readonly Dictionary<Type, IDisposable> parts = [];

    /// <summary>The command whose results the run writes, such as <c>export sssom</c>.</summary>
    public string? Command { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The bytes that the run plans for. Sorters take a share each.</summary>
    public long Memory { get; init; } = DefaultMemory;

    /// <summary>Where spill files go.</summary>
    public string Temp { get; init; } = Path.GetTempPath();

    /// <summary>Whether one unreadable row is fatal.</summary>
    public bool Strict { get; init; }

    /// <summary>The encoding of text inputs that have no byte-order mark, where the user names it.</summary>
    public Encoding? Encoding { get; init; }

    public ILogger Log { get; init; } = NullLogger.Instance;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public CancellationToken Cancellation { get; init; }

    public Progress Progress { get; } = new();

    public ParallelOptions Parallelism => new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };

    public void Inform(LogMessage message) => message.WriteTo(Log, LogLevel.Information);

    public void Warn([ConstantExpected] string message) => Warn(LogMessage.Of(message));

    /// <summary>Logs a warning, unless this run has given the same one already.</summary>
    public void Warn(LogMessage message)
    {
        lock (warnings)
        {
            if (warnings.Add(message.ToString()))
            {
                message.WriteTo(Log, LogLevel.Warning);
            }
        }
    }

    /// <summary>The run's one <typeparamref name="T"/>, made on first use and disposed with the run.</summary>
    public T Own<T>(Func<Job, T> create)
        where T : IDisposable
    {
        lock (parts)
        {
            return (T)(parts.TryGetValue(typeof(T), out var part) ? part : parts[typeof(T)] = create(this));
        }
    }

    public void Dispose()
    {
        foreach (var part in parts.Values)
        {
            part.Dispose();
        }

        Spares.Drop();
    }
}
