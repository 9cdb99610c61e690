using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Nightly;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Triage;
using Mapper.Triage.Decisions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Mapper;

/// <summary>Mapper as a library. Its properties are the limits of each run; one instance may serve any number of runs.</summary>
public sealed class Engine
{
    internal const long LeastMemory = 128L << 20;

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

    /// <summary>The normal form of an identifier, or null if the text is none of that scheme.</summary>
    /// <param name="scheme">Such as <c>doi</c>, <c>issn</c> or <c>orcid</c>.</param>
    /// <param name="text">The identifier in any spelling.</param>
    /// <exception cref="ArgumentException">No scheme has that name.</exception>
    public static string? NormalForm(string scheme, string text) =>
        (PidScheme.FromName(scheme) ?? throw new ArgumentException($"The schemes are {string.Join(", ", PidScheme.All)}.", nameof(scheme))).Parse(text)?.Value;

    /// <summary>What the last finished run made of the source records that an identifier leads to.</summary>
    /// <param name="store">The store of that run.</param>
    /// <param name="identifier">A PID, or the ID of a record on either side, in any spelling.</param>
    /// <exception cref="MapperException">There is no store at that path, or it cannot be read.</exception>
    public static IReadOnlyList<MappedRecord> Lookup(string store, string identifier)
    {
        using var opened = Store.OpenToRead(store);
        var lookup = new Lookup(opened);
        return [.. lookup.Find(identifier).SelectMany(lookup.OutcomesOf).DistinctBy(outcome => outcome.SourceId).Select(outcome => new MappedRecord(outcome))];
    }

    /// <summary>Does what <c>mapper map</c> does, except for writing <c>report.html</c>. Run it again, and only what changed is read.</summary>
    /// <param name="options">What to map, and where the results go.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">An input is damaged, the store is busy, or too many links would vanish.</exception>
    public MapSummary Map(MapOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Source);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(Memory, LeastMemory);
        if (options.MaxLoss is not (null or (>= 0 and <= 1)))
        {
            throw new ArgumentOutOfRangeException(nameof(options), options.MaxLoss, "MaxLoss is a share from 0 to 1: 5% is 0.05.");
        }

        using var job = new Job { Command = "map", Threads = Threads, Memory = Memory, Temp = Temp, Strict = Strict, Log = Log, Cancellation = cancellation };
        var decisions = DecisionFile.ForRun(null, DecisionFile.Beside(options.StorePath), job);
        return new MapSummary(new MapRun(options, new Diagnoser(TriageRules.BuiltIn), [results => ResolvedTable.Start(results, decisions)], job).Run());
    }
}
