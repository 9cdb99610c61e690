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

/// <summary>Finds the records that any PID or record ID names, in any spelling, and what they map to.</summary>
internal sealed class Lookup(Store store)
{
    /// <summary>How many of the records that carry one PID are shown, on each side.</summary>
    public const int MostHolders = 100;

    public Outcomes Outcomes { get; } = store.Target.IsIndexed ? Outcomes.Standing(store) : throw new MapperException(
        $"{store.Path} holds no records yet, since no run on it has finished: run 'mapper map', 'mapper index' or 'mapper merge' to its end.");

    /// <summary>The records on either side that have the text as their ID or as a PID.</summary>
    public List<Found> Find(string text) => Find(text, MostHolders, MostHolders);

    public List<Found> Find(string text, int mostSources, int mostTargets)
    {
        var pids = Pid.Recognise(text);
        return [.. Find(store.Source, text, pids, mostSources), .. Find(store.Target, text, pids, mostTargets)];
    }

    /// <summary>A source record's own outcome, or those of the source records that are linked to a target.</summary>
    /// <remarks>A record that is gone may still have one: in an earlier run, or after a rollback.</remarks>
    public IEnumerable<Outcome> OutcomesOf(Found found, Outcomes? earlier = null)
    {
        var outcomes = earlier ?? Outcomes;
        if (found.Collection == store.Target)
        {
            return outcomes.LinkedTo(found.Record ?? new BibRecord(found.Id));
        }

        return outcomes.Find(found.Id) is { } own ? [own] : [];
    }

    private static IEnumerable<Found> Find(StoredCollection side, string text, IReadOnlyList<Pid> pids, int most)
    {
        var byId = NamedIds.In(text, pids).Select(id => ById(side, id)).OfType<Found>();
        var byPid = pids.SelectMany(pid => side.Find(pid).Take(most)
            .Select(holder => new Found(side, holder.Id, side.Find(holder.Id), holder.IsLocation ? $"has {pid} in a location" : $"has {pid}")));
        return byId.Concat(byPid).DistinctBy(found => found.Id);
    }

    private static Found? ById(StoredCollection side, string id)
    {
        var (chain, deleted) = side.FollowMerges(id);
        if (chain.Count > 0)
        {
            var story = $"{id} was merged into {string.Join(", then into ", chain)}{(deleted ? ", which was deleted" : "")}";
            return new Found(side, chain[^1], side.Find(chain[^1]), story);
        }

        if (deleted)
        {
            return new Found(side, id, null, "was deleted");
        }

        return side.Find(id) is { } record ? new Found(side, id, record, "") : null;
    }
}
