using System.Text.Json.Nodes;
using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>A record that pasted text leads to.</summary>
/// <param name="Collection">The side that it is on.</param>
/// <param name="Id">Its ID. If the text named an ID that was merged away, this is the survivor.</param>
/// <param name="Record">Null if the ID was deleted, or merged into one that the store does not hold.</param>
/// <param name="FoundBy">How the text led to it.</param>
internal sealed record Found(StoredCollection Collection, string Id, BibRecord? Record, string FoundBy);

/// <summary>Answers what any PID or record ID, in any spelling, maps to and why.</summary>
internal sealed class Lookup(Store store)
{
    private readonly Outcomes outcomes = store.Target.IsIndexed ? Outcomes.Standing(store)
        : throw new MapperException($"{store.Path} holds no records yet, since no run on it has finished: run 'mapper map', 'mapper index' or 'mapper merge' to its end.");

    /// <summary>The records on either side that have the text as their ID or as a PID.</summary>
    public List<Found> Find(string text)
    {
        var pids = Pid.Recognise(text);
        string[] ids = [text.Trim(), .. pids.Where(pid => pid.Scheme == PidScheme.Omid).Select(pid => $"{pid}"), .. pids.Where(pid => pid.Scheme == PidScheme.OpenAlex).Select(pid => pid.Value)];
        List<Found> found = [];
        foreach (var collection in new[] { store.Source, store.Target })
        {
            found.AddRange(ids.Distinct().Select(id => ById(collection, id)).OfType<Found>());
            found.AddRange(pids.SelectMany(pid => collection.Find(pid)
                .Select(holder => new Found(collection, holder.Id, collection.Find(holder.Id), holder.IsLocation ? $"has {pid} in a location" : $"has {pid}"))));
        }

        return [.. found.DistinctBy(each => (each.Collection, each.Id))];
    }

    /// <summary>A source record's own outcome, or those of the source records that are linked to a target.</summary>
    public List<Outcome> OutcomesOf(Found found) =>
        found.Record is null ? [] : found.Collection == store.Target ? [.. outcomes.LinkedTo(found.Record)] : outcomes.Find(found.Id) is { } own ? [own] : [];

    public JsonObject Answer(string text) => new()
    {
        ["query"] = text,
        ["read_as"] = Texts(Pid.Recognise(text).Select(pid => $"{pid}")),
        ["records"] = new JsonArray([.. Find(text).Select(Describe)]),
    };

    private static Found? ById(StoredCollection collection, string id) => collection.FollowMerges(id) switch
    {
        ([], true) => new Found(collection, id, null, "was deleted"),
        ([], false) => collection.Find(id) is { } record ? new Found(collection, id, record, "") : null,
        var (chain, deleted) => new Found(
            collection, chain[^1], collection.Find(chain[^1]), $"{id} was merged into {string.Join(", then into ", chain)}{(deleted ? ", which was deleted" : "")}"),
    };

    private static JsonArray Texts(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private JsonObject Describe(Found found)
    {
        var record = found.Record;
        return new JsonObject
        {
            ["side"] = found.Collection.Side,
            ["id"] = found.Id,
            ["found_by"] = found.FoundBy,
            ["live"] = record is not null,
            ["type"] = record?.Type,
            ["title"] = record?.Title,
            ["first_author"] = record?.Authors is [var first, ..] ? first : null,
            ["year"] = record?.Year,
            ["pids"] = Texts((record?.Pids ?? []).Select(pid => $"{pid}")),
            ["location_pids"] = Texts((record?.LocationPids ?? []).Select(pid => $"{pid}")),
            ["unusable_pids"] = Texts(record?.UnusablePids ?? []),
            ["outcomes"] = new JsonArray([.. OutcomesOf(found).Select(Describe)]),
        };
    }

    private JsonObject Describe(Outcome outcome)
    {
        var source = store.Source.Find(outcome.SourceId);
        var targetPids = outcome.TargetIds.Select(store.Target.Find).OfType<BibRecord>().SelectMany(target => target.Pids.Concat(target.LocationPids));
        return new JsonObject
        {
            ["source_id"] = outcome.SourceId,
            ["table"] = outcome.Table,
            ["target_ids"] = Texts(outcome.TargetIds),
            ["matched_by"] = outcome.MatchedBy,
            ["shared_pids"] = Texts((source?.Pids ?? []).Intersect(targetPids).Select(pid => $"{pid}")),
            ["reason"] = outcome.Reason,
            ["category"] = outcome.Verdict?.Category ?? "",
            ["cause"] = outcome.Verdict?.Diagnosis.Cause ?? "",
            ["suggested_target_id"] = outcome.Verdict?.Diagnosis.SuggestedTargetId ?? "",
            ["evidence"] = outcome.Verdict?.Diagnosis.Evidence ?? "",
            ["conflicts"] = Texts((outcome.Verdict?.Conflicts ?? []).Select(conflict => conflict.Evidence)),
            ["changed_in_run"] = outcome.ChangedInRun,
            ["changed_on"] = store.Runs.Find(outcome.ChangedInRun)?.Started.ToString("yyyy-MM-dd"),
        };
    }
}
