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

    /// <summary>Refuses a pipe, without opening it, where a user should have named a store, a folder or a file to write.</summary>
    /// <param name="option">What the message calls the option.</param>
    /// <param name="path">The user's value.</param>
    /// <exception cref="MapperException">The path is a pipe, or <c>-</c> for standard input.</exception>
    public static void RefusePipe(string option, string path)
    {
        if (Pipes.IsPipe(path))
        {
            throw MapperException.Usage($"{option} cannot be a pipe, as {Pipes.NameOf(path)} is: give it a path on a disk.");
        }
    }
}
