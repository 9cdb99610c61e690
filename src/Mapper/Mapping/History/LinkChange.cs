using Mapper.Storage;

namespace Mapper.Mapping.History;

/// <summary>How a source record's targets differ between two runs.</summary>
internal static class LinkChange
{
    public const string FileName = "changes.csv";

    public static string[] Columns => ["source_id", "change", "old_target_ids", "new_target_ids"];

    /// <summary><c>added</c>, <c>removed</c>, <c>merged</c> or <c>changed</c>; null if the targets are the same.</summary>
    public static string? Kind(Outcome? before, Outcome? after, StoredCollection targets)
    {
        if (HasSameTargets(before, after))
        {
            return null;
        }

        var old = before?.TargetIds ?? [];
        var now = (after?.TargetIds ?? []).ToHashSet();
        if (old.Count == 0 || now.Count == 0)
        {
            return old.Count == 0 ? "added" : "removed";
        }

        return now.SetEquals(Followed(old, now, targets)) ? "merged" : "changed";
    }

    /// <summary>Keys that differ may still spell the same IDs, if release 1.0.0 indexed the target.</summary>
    public static bool HasSameTargets(Outcome? before, Outcome? after)
    {
        var old = before is null ? default : before.TargetKeys;
        var now = after is null ? default : after.TargetKeys;
        return old.SequenceEqual(now) || (!old.IsEmpty && !now.IsEmpty && before!.TargetIds.SequenceEqual(after!.TargetIds));
    }

    /// <summary>The old targets, each followed through its merges.</summary>
    public static IEnumerable<string> Followed(List<string> old, HashSet<string> now, StoredCollection targets) =>
        now.Count == 0 ? old : old.Select(id => now.Contains(id) ? id : targets.FollowMerges(id).Chain.LastOrDefault() ?? id);
}

/// <summary>How many of the last run's links a new run would take away.</summary>
internal sealed class LinkLoss
{
    /// <summary>Links, each a source record and one target, that are gone. One that follows its target into a merge is not.</summary>
    public long LostLinks { get; private set; }

    /// <summary>Records that had exactly one target, whose link could be used without review, and now have none or several.</summary>
    public long LostUsableLinks { get; private set; }

    public void Count(Outcome? before, Outcome? after, StoredCollection targets)
    {
        if (before is null || LinkChange.HasSameTargets(before, after))
        {
            return;
        }

        var now = (after?.TargetIds ?? []).ToHashSet();
        LostLinks += LinkChange.Followed(before.TargetIds, now, targets).Count(id => !now.Contains(id));
        LostUsableLinks += before.HasOneTarget && now.Count != 1 ? 1 : 0;
    }
}
