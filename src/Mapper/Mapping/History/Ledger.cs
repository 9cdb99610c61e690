using System.Text;
using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping.History;

/// <summary>
/// Changes a source's outcomes and its <c>links</c>, and keeps what was replaced. Changes come in the order of their IDs.
/// They wait in a sorter until <see cref="Finish"/>, so the outcomes can be read meanwhile.
/// </summary>
internal sealed class Ledger : IDisposable
{
    private readonly Store store;
    private readonly long run;
    private readonly LayeredTable outcomes;
    private readonly LayeredTable notable;
    private readonly Sorter<OutcomeVersion> waiting;
    private readonly PlainRows links;
    private readonly SortedTableEditor? replaced;
    private readonly LayeredTable.Editor? firstOutcomes;
    private readonly LayeredTable.Editor? firstNotable;
    private readonly Dictionary<string, byte[]> routeNames = [];
    private readonly EntryWriter entry = new();
    private readonly EntryWriter version = new();
    private readonly byte[] room = new byte[32];

    /// <param name="store">With the source selected.</param>
    /// <param name="run">The run that makes the changes.</param>
    /// <param name="keepsReplaced">False where no run came before, or where the changes undo one.</param>
    /// <param name="job">The run's limits.</param>
    public Ledger(Store store, long run, bool keepsReplaced, Job job)
    {
        this.store = store;
        this.run = run;
        outcomes = new LayeredTable(store, OutcomesName(store));
        notable = new LayeredTable(store, NotableName(store));
        waiting = new Sorter<OutcomeVersion>(job, memoryShare: 0.05);
        replaced = keepsReplaced ? store.History.Replaced(run).Edit() : null;

        // With nothing there to be read, nothing need wait.
        var isEmpty = outcomes.IsEmpty;
        links = PlainRows.EditLinks(store, inBulk: isEmpty);
        firstOutcomes = isEmpty ? outcomes.Edit(inBulk: true) : null;
        firstNotable = isEmpty ? notable.Edit(inBulk: true) : null;
    }

    public long Changes { get; private set; }

    public static string OutcomesName(Store store) => $"{store.Source.Key} outcomes";

    /// <summary>The outcomes with a verdict or a decision are kept a second time, so that a report need not read the others.</summary>
    public static string NotableName(Store store) => $"{store.Source.Key} notable outcomes";

    /// <summary>Takes back the changes of a run that stored them, and was killed or failed before its files were in place.</summary>
    public static void RevertUnfinished(Store store, Job job)
    {
        var last = store.Runs.Last;
        var unfinished = store.History.AppliedRun;
        if (unfinished == (last?.Id ?? 0))
        {
            return;
        }

        if (last is null)
        {
            Clear(store);
        }
        else
        {
            using var ledger = new Ledger(store, unfinished, keepsReplaced: false, job);
            var stored = new LayeredTable(store, OutcomesName(store)).From([]);
            foreach (var earlier in new Cursor<OutcomeVersion>(store.History.Replaced(unfinished).Read()))
            {
                var now = stored.SkipTo(earlier.SourceKey) ? new Outcome().Load(stored.Current) : null;
                var then = earlier.Entry.IsEmpty ? null : new Outcome().Load(earlier.Entry);
                ledger.Replace(now, then);
                if (then?.Verdict is { } verdict)
                {
                    store.History.RenameCase(then.SourceId, verdict.Cause);
                }
            }

            ledger.Finish();
        }

        store.History.Forget(unfinished);
        store.History.AppliedRun = last?.Id ?? 0;
    }

    /// <summary>Removes the selected source's outcomes and links.</summary>
    public static void Clear(Store store)
    {
        new LayeredTable(store, OutcomesName(store)).Clear();
        new LayeredTable(store, NotableName(store)).Clear();
        PlainRows.Clear(store, "link", store.Source.Number, store.Source.Number);
    }

    /// <summary>Either may be null, where the record is new or gone.</summary>
    public void Replace(Outcome? before, Outcome? after)
    {
        var key = (after ?? before)!.SourceKey;
        Changes++;
        if (replaced is not null)
        {
            new OutcomeVersion(key, run, before is null ? default : before.Write(entry)).Write(version.Clear());
            replaced.Put(version.Span);
        }

        if (firstOutcomes is null)
        {
            waiting.Add(new OutcomeVersion(key, run, after is null ? default : after.Write(entry)));
        }
        else
        {
            Put(after!, firstOutcomes, firstNotable!);
        }

        ReplaceLinks(before, after);
    }

    public void Finish()
    {
        replaced?.Finish();
        var inBulk = waiting.Count > 1000 + (store.Source.LiveRecords / 8);
        var editor = firstOutcomes ?? outcomes.Edit(inBulk);
        var notableEditor = firstNotable ?? notable.Edit(inBulk);
        var outcome = new Outcome();
        foreach (var change in waiting.Read())
        {
            if (editor.Take(change.SourceKey) is { IsEmpty: false } old && outcome.Load(old).IsNotable)
            {
                notableEditor.Take(change.SourceKey);
            }

            if (!change.Entry.IsEmpty)
            {
                Put(outcome.Load(change.Entry), editor, notableEditor);
            }
        }

        editor.Finish();
        notableEditor.Finish();
        links.Finish(store.Source.LiveRecords);
        store.History.AppliedRun = run;
    }

    public void Dispose() => waiting.Dispose();

    private static HashSet<string> Keys(Outcome? outcome) => outcome is null ? [] : [.. outcome.TargetIds];

    private void Put(Outcome outcome, LayeredTable.Editor all, LayeredTable.Editor notables)
    {
        all.Put(outcome.Write(entry));
        if (outcome.IsNotable)
        {
            notables.Put(entry.Span);
        }
    }

    private void ReplaceLinks(Outcome? before, Outcome? after)
    {
        if (before is not null && after is not null && before.MatchedBy == after.MatchedBy && before.TargetKeys.SequenceEqual(after.TargetKeys))
        {
            return;
        }

        if (before is { Cardinality: not Cardinality.Unmapped })
        {
            var staying = Keys(after);
            foreach (var target in before.Targets)
            {
                if (!staying.Contains(RecordId.Text(target)))
                {
                    links.Remove(RowOf(before, target));
                }
            }
        }

        if (after is not null)
        {
            foreach (var target in after.Targets)
            {
                links.Add(RowOf(after, target));
            }
        }
    }

    private PlainRow RowOf(Outcome outcome, ReadOnlySpan<byte> target)
    {
        if (!routeNames.TryGetValue(outcome.MatchedBy, out var name))
        {
            name = routeNames[outcome.MatchedBy] = Encoding.UTF8.GetBytes(outcome.MatchedBy);
        }

        return new PlainRow(store.Source.Number, RecordId.Spell(outcome.SourceKey, room), target, name);
    }
}
