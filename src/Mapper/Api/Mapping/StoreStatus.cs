using System.Text.Json.Nodes;
using Mapper.Mapping;
using Mapper.Storage;

namespace Mapper;

/// <summary>Whose status to tell.</summary>
/// <param name="Store">The store, or the result folder that holds it.</param>
public sealed record StatusOptions(string Store)
{
    /// <summary>For a store with several sources, the result folder of the one to tell. By default, the one beside the store.</summary>
    public string? Results { get; init; }

    /// <summary>How many of the latest runs to list. By default 14.</summary>
    public int Runs { get; init; } = 14;
}

/// <summary>What a store holds and how its runs went.</summary>
public sealed class StoreStatus : JobResult
{
    private StoreStatus(CollectionSummary? source, CollectionSummary? target, string? shard, List<RunStatus> runs, RunStatus? lastFailure)
        : base(new JsonObject
        {
            ["source"] = source?.ToJson(),
            ["target"] = target?.ToJson(),
            ["shard"] = shard,
            ["runs"] = new JsonArray([.. runs.Select(run => run.ToJson())]),
            ["last_failure"] = lastFailure?.ToJson(),
        })
    {
        Source = source;
        Target = target;
        Shard = shard;
        Runs = runs;
        LastFailure = lastFailure;
    }

    /// <summary>Null until a run has finished.</summary>
    public CollectionSummary? Source { get; }

    /// <summary>Null until a target is indexed.</summary>
    public CollectionSummary? Target { get; }

    /// <summary>Such as <c>2/16</c>, if the store is a finished shard.</summary>
    public string? Shard { get; }

    /// <summary>The latest runs, oldest first.</summary>
    public IReadOnlyList<RunStatus> Runs { get; }

    /// <summary>Null if no run has failed.</summary>
    public RunStatus? LastFailure { get; }

    internal static StoreStatus Of(Store store, int runs) => new(
        store.Source.IsIndexed ? CollectionSummary.Of(store.Source) : null,
        store.Target.IsIndexed ? CollectionSummary.Of(store.Target) : null,
        store["shard"] is { Length: > 0 } shard ? shard : null,
        store.Runs.Latest(runs).ConvertAll(run => new RunStatus(run)),
        store.Runs.LastFailure is { } failure ? new RunStatus(failure) : null);
}

/// <summary>One run on a store.</summary>
public sealed class RunStatus
{
    private readonly Run run;
    private readonly RunSummary? summary;

    internal RunStatus(Run run)
    {
        this.run = run;
        summary = run is { State: RunHistory.Finished, HasSummary: true } ? RunSummary.Of(run) : null;
    }

    /// <summary>Counts from 1.</summary>
    public long Number => run.Id;

    /// <summary><c>finished</c>, <c>failed</c>, <c>stopped</c> on request, or <c>unended</c> if it is still going or was killed.</summary>
    public string State => run.State is RunHistory.Finished or RunHistory.Failed or RunHistory.Stopped ? run.State : "unended";

    /// <summary>In UTC.</summary>
    public DateTimeOffset Started => run.Started;

    /// <summary>Null while it runs, and if it was killed.</summary>
    public DateTimeOffset? Ended => run.Ended;

    /// <summary>Why it failed; empty if it did not.</summary>
    public string Error => run.Error;

    /// <summary>Null unless it finished.</summary>
    public MapSummary? Summary => summary is null ? null : field ??= new MapSummary(summary, JsonNode.Parse(run.SummaryJson)!);

    internal JsonObject ToJson() => new()
    {
        ["run"] = Number,
        ["state"] = State,
        ["started"] = Started.ToString("yyyy-MM-ddTHH:mm:ssZ"),
        ["seconds"] = Ended is { } ended ? Math.Round((ended - Started).TotalSeconds, 1) : null,
        ["release"] = summary?.Target.Release,
        ["counts"] = summary?.Outcomes.Tables.ToJson(),
        ["changes"] = summary?.Changes.ByName.ToJson(),
        ["error"] = Error,
    };
}
