using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>How many of the last run's links a new run would take away.</summary>
internal sealed class LinkLoss
{
    /// <summary>The links that the last run had, each a source record and one target.</summary>
    public long Links { get; set; }

    /// <summary>Those that are gone. One that follows its target into a merge is not.</summary>
    public long LostLinks { get; set; }

    /// <summary>The records that had exactly one target, whose links can be used without review.</summary>
    public long UsableLinks { get; set; }

    /// <summary>Those that now have none or several.</summary>
    public long LostUsableLinks { get; set; }
}

/// <summary>Compares each outcome with the last finished run's, and lists those whose targets differ.</summary>
internal sealed class Changes : IDisposable
{
    public const string FileName = "changes.csv";

    private readonly ChangeCounts counts = new();
    private readonly StoredCollection targets;
    private readonly TableWriter? table;
    private readonly IEnumerator<Outcome> earlier;
    private readonly bool isFirst;
    private bool hasEarlier;

    /// <param name="store">With the collections as they now are.</param>
    /// <param name="last">The run to compare with. Without one, only the header is written.</param>
    /// <param name="folder">Takes <c>changes.csv</c>. Without one, the changes are only counted.</param>
    /// <param name="job">The run's limits.</param>
    public Changes(Store store, Run? last, ResultFolder? folder, Job job)
    {
        targets = store.Target;
        isFirst = last is null;
        table = folder?.Table(FileName, "source_id", "change", "old_target_ids", "new_target_ids");
        earlier = RekeyedOutcomes.Read(store, last, job).GetEnumerator();
        hasEarlier = earlier.MoveNext();
    }

    public LinkLoss Loss { get; } = new();

    /// <summary>Takes the outcomes in order, and returns the run in which this one last changed; null if it changes now.</summary>
    public long? Compare(Outcome outcome)
    {
        while (hasEarlier && earlier.Current.SourceKey.SequenceCompareTo(outcome.SourceKey) < 0)
        {
            TakeEarlier(now: null);
        }

        if (hasEarlier && earlier.Current.SourceKey.SequenceEqual(outcome.SourceKey))
        {
            return TakeEarlier(outcome);
        }

        if (!isFirst && outcome.Cardinality != Cardinality.Unmapped)
        {
            Write(outcome.SourceId, [], outcome.TargetIds);
        }

        return null;
    }

    public ChangeCounts Finish()
    {
        while (hasEarlier)
        {
            TakeEarlier(now: null);
        }

        table?.Dispose();
        return counts;
    }

    public void Dispose() => earlier.Dispose();

    private long? TakeEarlier(Outcome? now)
    {
        var before = earlier.Current;
        long? changedIn = before.ChangedInRun;
        if (before.HasOneTarget)
        {
            Loss.Links++;
            Loss.UsableLinks++;
            Loss.LostUsableLinks += now is { HasOneTarget: true } ? 0 : 1;
        }
        else if (before.Cardinality == Cardinality.OneToMany)
        {
            Loss.Links += before.TargetIds.Count;
        }

        // Keys that differ may still spell the same IDs, if an earlier release wrote them.
        if (!before.TargetKeys.SequenceEqual(now is null ? default : now.TargetKeys) && !before.TargetIds.SequenceEqual(now?.TargetIds ?? []))
        {
            Write(before.SourceId, before.TargetIds, now?.TargetIds ?? []);
            changedIn = null;
        }

        hasEarlier = earlier.MoveNext();
        return changedIn;
    }

    private void Write(string source, List<string> before, List<string> now)
    {
        var current = now.ToHashSet();
        var followed = now.Count == 0 ? before : before.ConvertAll(id => current.Contains(id) ? id : Survivor(id));
        var change = (before, now) switch
        {
            ([], _) => "added",
            (_, []) => "removed",
            _ => current.SetEquals(followed) ? "merged" : "changed",
        };
        Loss.LostLinks += followed.Count(id => !current.Contains(id));
        counts.Add(change);
        table?.Cell(source).Cell(change).Ids(before).Ids(now).EndRow();
    }

    private string Survivor(string id) => targets.FollowMerges(id).Chain.LastOrDefault() ?? id;
}
