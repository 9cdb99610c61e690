using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Mapping.History;

/// <summary>Walks the stored outcomes beside new ones, which come in the order of their IDs, and passes on each pair that differs.</summary>
/// <param name="stored">A started cursor.</param>
/// <param name="run">Becomes the <see cref="Outcome.ChangedInRun"/> of outcomes with new targets.</param>
/// <param name="differs">Takes the old and the new outcome, of which one may be null. They are valid only during the call.</param>
internal sealed class OutcomeComparison(EntryCursor stored, long run, Action<Outcome?, Outcome?> differs)
{
    private readonly Outcome before = new();

    /// <summary>Takes every record's outcome. A stored one that is not among them is gone.</summary>
    public void CompareAll(IEnumerable<Outcome> outcomes)
    {
        foreach (var outcome in outcomes)
        {
            for (; stored.HasEntry && RecordId.KeyOf(stored.Current).SequenceCompareTo(outcome.SourceKey) < 0; stored.MoveNext())
            {
                differs(before.Load(stored.Current), null);
            }

            if (Compare(outcome.SourceKey, outcome))
            {
                stored.MoveNext();
            }
        }

        for (; stored.HasEntry; stored.MoveNext())
        {
            differs(before.Load(stored.Current), null);
        }
    }

    /// <summary>A copy of the stored outcome of a record; null if it has none.</summary>
    public Outcome? Stored(ReadOnlySpan<byte> sourceKey) => stored.SkipTo(sourceKey) ? new Outcome().Load(stored.Current) : null;

    /// <summary>Takes one record's outcome, or null if it is gone, and tells whether it had one.</summary>
    public bool Compare(ReadOnlySpan<byte> sourceKey, Outcome? now)
    {
        var old = stored.HasEntry && stored.SkipTo(sourceKey) ? before.Load(stored.Current) : null;
        now?.ChangedInRun = old is not null && LinkChange.HasSameTargets(old, now) ? old.ChangedInRun : run;
        if (old is null ? now is not null : !old.IsSameAs(now))
        {
            differs(old, now);
        }

        return old is not null;
    }
}
