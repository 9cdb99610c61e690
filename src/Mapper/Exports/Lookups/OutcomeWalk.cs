using Mapper.Collections;
using Mapper.Mapping;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Exports.Lookups;

/// <summary>One pass over the outcomes of a run, whose source records must be asked for in the order of their IDs.</summary>
internal sealed class OutcomeWalk(Store store, Outcomes outcomes)
{
    private readonly EntryCursor entries = outcomes.ReadEntries().Started();
    private readonly Outcome outcome = new();

    /// <summary>Null if the run had no such record.</summary>
    public List<string>? TargetsOf(string sourceId)
    {
        var keys = RecordId.StoredKeys(sourceId);
        if (entries.SkipTo(keys[0]))
        {
            return outcome.Load(entries.Current).TargetIds;
        }

        // Release 1.0.0 kept row numbers in another order.
        return store.Format == 1 && keys.Length > 1 ? outcomes.Find(sourceId)?.TargetIds : null;
    }
}
