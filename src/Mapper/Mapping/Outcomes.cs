using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>The outcomes of a run, as the store keeps them.</summary>
internal sealed class Outcomes(Store store, Run? run)
{
    private readonly SortedTable table = store.Table(run?.Outcomes ?? "");

    /// <summary>The PIDs that counted as absent.</summary>
    public IReadOnlyDictionary<Pid, Placeholder> Placeholders => field ??= Placeholder.Of(store, run).ToDictionary(placeholder => placeholder.Pid);

    /// <summary>Those of the last finished run; none before the first.</summary>
    public static Outcomes Standing(Store store) => new(store, store.Runs.Last);

    /// <summary>In the order of the source records' IDs. Each is valid only until the next.</summary>
    public IEnumerable<Outcome> Read()
    {
        var outcome = new Outcome();
        for (var cursor = table.Read(); cursor.MoveNext();)
        {
            yield return outcome.Load(cursor.Current);
        }
    }

    public Outcome? Find(string sourceId)
    {
        foreach (var key in RecordId.StoredKeys(sourceId))
        {
            if (table.From(key) is var cursor && cursor.IsAt(key))
            {
                return new Outcome().Load(cursor.Current);
            }
        }

        return null;
    }

    /// <summary>The outcomes of the source records that are linked to a target, in the order of their IDs.</summary>
    public IEnumerable<Outcome> LinkedTo(BibRecord target) => target.Pids.Concat(target.LocationPids)
        .Where(pid => !Placeholders.ContainsKey(pid))
        .SelectMany(store.Source.Find).Select(source => source.Id).Distinct().Order(RowNumber.Order)
        .Select(Find).OfType<Outcome>().Where(outcome => outcome.TargetIds.Contains(target.Id));
}
