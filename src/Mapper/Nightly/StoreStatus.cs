using System.Text.Json.Nodes;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>What a store holds and how its runs went.</summary>
internal static class StoreStatus
{
    public static JsonObject Describe(Store store, int runs) => new()
    {
        ["source"] = store.Source.IsIndexed ? StoreUpdate.Describe(store.Source) : null,
        ["target"] = store.Target.IsIndexed ? StoreUpdate.Describe(store.Target) : null,
        ["shard"] = store["shard"] is { Length: > 0 } shard ? shard : null,
        ["runs"] = new JsonArray([.. store.Runs.Latest(runs).Select(Describe)]),
        ["last_failure"] = store.Runs.LastFailure is { } failure ? Describe(failure) : null,
    };

    private static JsonObject Describe(Run run)
    {
        var summary = run.State == RunHistory.Finished ? run.Summary : [];
        return new JsonObject
        {
            ["run"] = run.Id,
            ["state"] = run.State is RunHistory.Finished or RunHistory.Failed or RunHistory.Stopped ? run.State : "unended",
            ["started"] = run.Started.ToString("yyyy-MM-ddTHH:mm:ssZ"),
            ["seconds"] = run.Ended is { } ended ? Math.Round((ended - run.Started).TotalSeconds, 1) : null,
            ["release"] = summary["target"]?["release"]?.DeepClone(),
            ["counts"] = summary["counts"]?.DeepClone(),
            ["changes"] = summary["changes"]?.DeepClone(),
            ["error"] = run.Error,
        };
    }
}
