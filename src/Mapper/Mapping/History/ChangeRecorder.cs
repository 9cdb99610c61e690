using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Mapping.History;

/// <summary>Takes each outcome that a run changes to all that follows from it: the ledger, the history, <c>changes.csv</c> and the loss.</summary>
internal sealed class ChangeRecorder : IDisposable
{
    private readonly Store store;
    private readonly long run;
    private readonly bool isFirst;
    private readonly ChangeReasons reasons;
    private readonly Ledger ledger;
    private readonly TableWriter table;

    public ChangeRecorder(Store store, Run run, ChangeReasons reasons, ResultFolder folder, Job job)
    {
        this.store = store;
        this.run = run.Id;
        this.reasons = reasons;
        isFirst = store.Runs.Last is null;
        ledger = new Ledger(store, run.Id, keepsReplaced: !isFirst, job);
        table = folder.Table(LinkChange.FileName, LinkChange.Columns);
    }

    public ChangeCounts Counts { get; } = new();

    public LinkLoss Loss { get; } = new();

    /// <summary>Whether any outcome changed, be it only in its evidence.</summary>
    public bool ChangedAny => ledger.Changes > 0;

    /// <summary>A comparison with the stored outcomes whose differences are recorded, and counted in a tally of those.</summary>
    public OutcomeComparison CompareWithStored(OutcomeTally tally) => new(Outcomes.Standing(store).ReadEntries().Started(), run, (before, after) =>
    {
        tally.Add(before, -1);
        tally.Add(after, 1);
        Record(before, after);
    });

    public void Finish()
    {
        table.Dispose();
        ledger.Finish();
        store.History.Seal(run);
    }

    public void Dispose() => ledger.Dispose();

    private void Record(Outcome? before, Outcome? after)
    {
        ledger.Replace(before, after);
        RecordCase(before, after);
        if (isFirst)
        {
            return;
        }

        var id = (after ?? before)!.SourceId;
        var why = RecordLinks(id, before, after);
        var old = before?.ResolvedTargetId ?? "";
        var now = after?.ResolvedTargetId ?? "";
        if (old != now)
        {
            store.History.Add(new ResolvedChangeRow(run, id, old, now, reasons.OfResolved(before, after, why)));
        }
    }

    /// <summary>Returns why the targets changed; null if they did not.</summary>
    private string? RecordLinks(string id, Outcome? before, Outcome? after)
    {
        if (LinkChange.Kind(before, after, store.Target) is not { } kind)
        {
            return null;
        }

        var old = before?.TargetIds ?? [];
        var now = after?.TargetIds ?? [];
        var why = reasons.OfLinks(before, after);
        Counts.Add(kind);
        Loss.Count(before, after, store.Target);
        table.Cell(id).Cell(kind).Ids(old).Ids(now).EndRow();
        store.History.Add(new LinkChangeRow(run, id, kind, string.Join(' ', old), string.Join(' ', now), why));
        return why;
    }

    private void RecordCase(Outcome? before, Outcome? after)
    {
        var old = before?.Verdict?.Cause;
        var now = after?.Verdict?.Cause;
        if (old == now)
        {
            return;
        }

        if (old is null)
        {
            store.History.OpenCase(after!.SourceId, now!, run);
        }
        else if (now is null)
        {
            store.History.CloseCase(before!.SourceId, run);
        }
        else
        {
            store.History.RenameCase(after!.SourceId, now);
        }
    }
}
