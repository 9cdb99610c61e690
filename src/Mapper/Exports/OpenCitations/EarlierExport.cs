using Mapper.Mapping;

namespace Mapper.Exports.OpenCitations;

/// <summary>Walks beside the outcomes of the last run, and tells what each was when Meta was last sent an export.</summary>
/// <param name="changes">From that run to the last.</param>
internal sealed class EarlierExport(IEnumerable<OutcomeChange> changes) : IDisposable
{
    private readonly IEnumerator<OutcomeChange> cursor = changes.GetEnumerator();
    private bool isStarted;
    private bool hasChange;

    /// <summary>The outcome itself if it has not changed, and null if the record is new. Ask in the order of the records' keys.</summary>
    public Outcome? Of(Outcome outcome)
    {
        while (!isStarted || (hasChange && Compare(outcome) < 0))
        {
            isStarted = true;
            hasChange = cursor.MoveNext();
        }

        return hasChange && Compare(outcome) == 0 ? cursor.Current.Before : outcome;
    }

    public void Dispose() => cursor.Dispose();

    private int Compare(Outcome outcome) => (cursor.Current.After ?? cursor.Current.Before)!.SourceKey.SequenceCompareTo(outcome.SourceKey);
}
