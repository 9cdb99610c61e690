using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Mapping.History;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>A source record's outcome in two runs; null in one that did not have the record.</summary>
internal sealed record OutcomeChange(Outcome? Before, Outcome? After);

/// <summary>The outcomes of a run. The store holds the latest, and for each run those that it replaced; so an earlier run's are today's, less the changes since.</summary>
internal sealed class Outcomes(Store store, Run? run)
{
    /// <summary>The PIDs that counted as absent, in order.</summary>
    public IReadOnlyDictionary<Pid, Placeholder> Placeholders => field ??= Placeholder.Of(store, run).ToDictionary(placeholder => placeholder.Pid);

    /// <summary>About how many there are.</summary>
    public long Expected => store.Source.LiveRecords;

    /// <summary>Whether they come from the records as the store has them, so that the records' PIDs lead to every link.</summary>
    public bool FitsRecords => Later.Count == 0 && !(run?.Id > Matched?.Id);

    private Run? Matched => field ??= store.Runs.LastMatched;

    private LayeredTable Latest => field ??= new(store, run is null ? "" : store.Format == 1 ? run.Outcomes : Ledger.OutcomesName(store));

    /// <summary>What each later run replaced, oldest first.</summary>
    private List<SortedTable> Later => field ??= run is null || store.Format == 1 ? [] : ReplacedBetween(store, run.Id, store.History.AppliedRun);

    /// <summary>Those of the last finished run; none before the first.</summary>
    public static Outcomes Standing(Store store) => new(store, store.Runs.Last);

    /// <summary>The outcomes that differ between any two runs, in the order of their IDs. It costs what changed between them.</summary>
    public static IEnumerable<OutcomeChange> Differences(Store store, Run from, Run to)
    {
        var before = new Outcomes(store, from).ReadEntries().Started();
        var after = new Outcomes(store, to).ReadEntries().Started();
        var tables = store.Format == 1 ? [] : ReplacedBetween(store, Math.Min(from.Id, to.Id), Math.Max(from.Id, to.Id));
        byte[] last = [];
        for (var changed = new MergedCursor([.. tables.Select(table => table.Read())]); changed.MoveNext();)
        {
            if (last.Length > 0 && changed.IsAt(last))
            {
                continue;
            }

            last = RecordId.KeyOf(changed.Current).ToArray();
            var change = new OutcomeChange(At(before, last), At(after, last));
            if (change.Before is null ? change.After is not null : !change.Before.IsSameAs(change.After))
            {
                yield return change;
            }
        }
    }

    /// <summary>In the order of the source records' IDs. Each is valid only until the next.</summary>
    public IEnumerable<Outcome> Read() => Unpack(ReadEntries());

    /// <summary>Of the latest outcomes, only those with a verdict or a decision.</summary>
    public IEnumerable<Outcome> ReadNotable() => store.Format == 1 || Later.Count > 0
        ? Read().Where(outcome => outcome.IsNotable)
        : Unpack(new LayeredTable(store, run is null ? "" : Ledger.NotableName(store)).Read());

    /// <summary>The outcomes as <see cref="Outcome.Load"/> takes them.</summary>
    public EntryCursor ReadEntries() => Later.Count == 0 ? Latest.Read() : new EarlierOutcomes(Latest.From([]), Later.ConvertAll(table => table.From([])));

    public Outcome? Find(string sourceId)
    {
        foreach (var key in RecordId.StoredKeys(sourceId))
        {
            var cursor = Later.Count == 0 ? Latest.From(key) : new EarlierOutcomes(Latest.From(key), Later.ConvertAll(table => table.From(key))).Started();
            if (cursor.IsAt(key))
            {
                return new Outcome().Load(cursor.Current);
            }
        }

        return null;
    }

    /// <summary>The outcomes of the source records that are linked to a target, in the order of their IDs.</summary>
    public IEnumerable<Outcome> LinkedTo(BibRecord target)
    {
        var holders = target.Pids.Concat(target.LocationPids).Where(pid => !Placeholders.ContainsKey(pid)).SelectMany(store.Source.Find).Select(source => source.Id);
        var former = run is null || FitsRecords ? [] : store.History.RelinkedSince(Math.Min(run.Id, Matched!.Id), target.Id);
        return holders.Union(former).Order(RowNumber.Order).Select(Find).OfType<Outcome>().Where(outcome => outcome.TargetIds.Contains(target.Id));
    }

    private static List<SortedTable> ReplacedBetween(Store store, long after, long upTo) =>
        after >= upTo ? [] : [.. store.Runs.Between(after, upTo).Select(each => store.History.Replaced(each.Id)).Where(table => !table.IsEmpty)];

    private static Outcome? At(EntryCursor outcomes, byte[] key) => outcomes.SkipTo(key) ? new Outcome().Load(outcomes.Current) : null;

    private static IEnumerable<Outcome> Unpack(EntryCursor entries)
    {
        var outcome = new Outcome();
        while (entries.MoveNext())
        {
            yield return outcome.Load(entries.Current);
        }
    }
}
