using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Nightly.Checking;

/// <summary>What one run did to a record's outcome, as the history tables spell it.</summary>
internal sealed record ReplayedChange(long Run, Outcome? Before, Outcome? After)
{
    public string SourceId => (After ?? Before)!.SourceId;

    public bool ChangesLinks => !LinkChange.HasSameTargets(Before, After);

    public string OldTargetIds => string.Join(' ', Before?.TargetIds ?? []);

    public string NewTargetIds => string.Join(' ', After?.TargetIds ?? []);

    public string OldResolved => Before?.ResolvedTargetId ?? "";

    public string NewResolved => After?.ResolvedTargetId ?? "";
}

/// <summary>Works out the selected source's history from the outcomes that each run replaced, in one pass over them all.</summary>
internal sealed class HistoryReplay(Store store, Job job)
{
    /// <summary>The earliest run whose outcomes are known. A case that was open then counts as opened by it.</summary>
    public long Start { get; } = StartOf(store);

    /// <summary>The runs after <see cref="Start"/>.</summary>
    public List<long> Runs => field ??= store.Runs.Between(Start, store.History.AppliedRun).ConvertAll(run => run.Id);

    public void Run(Action<ReplayedChange> changed, Action<string, CaseSpan> wasCase)
    {
        using var stage = job.Progress.Start("Replaying the history");
        var versions = new MergedCursor([.. Runs.Select(run => store.History.Replaced(run).Read())]).Started();
        var latest = new LayeredTable(store, Ledger.OutcomesName(store)).From([]);
        var outcome = new Outcome();
        List<ReplayedChange> changes = [];
        while (versions.HasEntry || latest.HasEntry)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var isGone = !latest.HasEntry || (versions.HasEntry && RecordId.KeyOf(versions.Current).SequenceCompareTo(RecordId.KeyOf(latest.Current)) < 0);
            var now = isGone ? null : outcome.Load(latest.Current);
            ReadChanges(isGone ? RecordId.KeyOf(versions.Current).ToArray() : outcome.SourceKey, versions, now, changes);
            changes.ForEach(changed);
            FindCases(now, changes, wasCase);
            if (!isGone)
            {
                latest.MoveNext();
            }

            stage.Advance();
        }
    }

    private static long StartOf(Store store)
    {
        var applied = store.History.AppliedRun;
        var first = store.Runs.Between(0, applied).Find(run => run.State == RunHistory.Finished)?.Id ?? applied;
        return Math.Min(applied, Math.Max(first, store.History.FirstRun));
    }

    /// <summary>What a run left is what the next one replaced.</summary>
    private static void ReadChanges(ReadOnlySpan<byte> key, EntryCursor versions, Outcome? now, List<ReplayedChange> changes)
    {
        changes.Clear();
        for (; versions.IsAt(key); versions.MoveNext())
        {
            var version = OutcomeVersion.Read(versions.Current);
            var before = version.Entry.IsEmpty ? null : new Outcome().Load(version.Entry);
            if (changes.Count > 0)
            {
                changes[^1] = changes[^1] with { After = before };
            }

            changes.Add(new ReplayedChange(version.Run, before, now));
        }
    }

    private void FindCases(Outcome? now, List<ReplayedChange> changes, Action<string, CaseSpan> wasCase)
    {
        var opened = Start;
        foreach (var change in changes)
        {
            if (change.Before?.Verdict is not { } verdict)
            {
                opened = change.Run;
            }
            else if (change.After?.Verdict is null)
            {
                wasCase(change.SourceId, new CaseSpan(verdict.Cause, opened, change.Run));
            }
        }

        if (now?.Verdict is { } standing)
        {
            wasCase(now.SourceId, new CaseSpan(standing.Cause, opened, ClosedRun: null));
        }
    }
}
