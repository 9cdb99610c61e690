using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Exports.Lookups;

/// <summary>One pass over the indexes of one side. PIDs must be asked for in their order, and IDs in theirs.</summary>
internal sealed class IndexWalk(StoredCollection side)
{
    private readonly Cursor<PidEntry> pids = side.Pids.From([]);
    private readonly Cursor<RecordEntry> records = side.Records.From([]);
    private readonly Cursor<RetiredId> retired = side.Retired.From([]);
    private readonly Cursor<RetiredId> superseded = side.Superseded.From([]);
    private readonly bool hasTextKeys = side.Records.From(RecordId.TextKeys).HasEntry;
    private readonly List<PidHolder> holders = [];
    private Pid? lastPid;

    /// <summary>The live records that have a PID, valid until the next is asked for.</summary>
    public IReadOnlyList<PidHolder> HoldersOf(Pid pid, int most = int.MaxValue)
    {
        if (pid != lastPid)
        {
            lastPid = pid;
            holders.Clear();
            for (var key = PidEntry.KeyOf(pid); holders.Count < most && pids.SkipTo(key); pids.MoveNext())
            {
                holders.Add(new PidHolder(RecordId.Text(pids.Current.IdKey), pids.Current.IsLocation));
            }
        }

        return holders;
    }

    /// <summary>Where the live record with an ID lies; 0 if there is none.</summary>
    public long AddressOf(string id)
    {
        var keys = RecordId.StoredKeys(id);
        if (records.SkipTo(keys[0]))
        {
            return records.Current.Address;
        }

        if (!hasTextKeys || keys is not [_, var outdated])
        {
            return 0;
        }

        var apart = side.Records.From(outdated);
        return apart.IsAt(outdated) ? apart.Current.Address : 0;
    }

    /// <summary>The record that an ID was merged into; null if it was not, or if that was deleted.</summary>
    public string? SurvivorOf(string id)
    {
        var key = RecordId.Key(id);
        var isListed = retired.SkipTo(key) || superseded.SkipTo(key);
        return isListed && side.FollowMerges(id) is { Deleted: false, Chain: [.., var survivor] } ? survivor : null;
    }
}
