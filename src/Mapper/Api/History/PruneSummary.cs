using System.Text.Json.Nodes;

namespace Mapper;

/// <summary>How much history to forget. Set either <see cref="Before"/> or <see cref="OlderThan"/>.</summary>
/// <param name="Results">The result folder of a run; null if <see cref="Store"/> is given.</param>
public sealed record PruneOptions(string? Results)
{
    /// <inheritdoc cref="MapOptions.Store"/>
    public string? Store { get; init; }

    /// <summary>The first run to keep: its number, or a date for the last run by then.</summary>
    public string? Before { get; init; }

    /// <summary>Runs that started more than this many days ago are forgotten.</summary>
    public int? OlderThan { get; init; }
}

/// <summary>What was forgotten.</summary>
public sealed class PruneSummary : JobResult
{
    internal PruneSummary(long firstRun, long runs, long changes)
        : base(new JsonObject { ["command"] = "prune", ["first_run"] = firstRun, ["runs"] = runs, ["changes"] = changes })
    {
        FirstRun = firstRun;
        Runs = runs;
        Changes = changes;
    }

    /// <summary>The run at which the history now starts.</summary>
    public long FirstRun { get; }

    /// <summary>The runs whose results the store gives no more.</summary>
    public long Runs { get; }

    /// <summary>The changes of links that are gone.</summary>
    public long Changes { get; }
}
