using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Storage;

namespace Mapper.Mapping.History;

/// <summary>Tells why a source record's targets changed, from what happened to the records since its last run.</summary>
/// <param name="store">With the source selected.</param>
/// <param name="earlier">What the last run stood on; null if that is not known.</param>
/// <param name="otherwise">The reason where no record tells one.</param>
internal sealed class ChangeReasons(Store store, RunBasis? earlier, string otherwise)
{
    private const int MostNamed = 3;

    private readonly List<SortedTable> sourceLog = earlier is null ? [] : store.Source.Log.TablesSince(earlier.SourceGeneration);
    private readonly List<SortedTable> targetLog = earlier is null ? [] : store.Target.Log.TablesSince(earlier.TargetGeneration);

    /// <summary>Set for a run that changes outcomes whatever the records are, as a rollback does.</summary>
    public bool IgnoresRecords { get; init; }

    public string OfLinks(Outcome? before, Outcome? after)
    {
        if (IgnoresRecords)
        {
            return otherwise;
        }

        var id = (after ?? before)!.SourceId;
        if (after is null || before is null)
        {
            return after is null ? Went(store.Source, id) : $"{id} came";
        }

        var old = before.TargetIds;
        var now = after.TargetIds;
        var differing = old.Except(now).Concat(now.Except(old)).ToList();

        // Most targets came or went whole, and then the record need not be read.
        var own = new Lazy<HashSet<Pid>>(() => store.Source.Find(id)?.Pids.ToHashSet() ?? []);
        var reasons = Events(id, sourceLog, _ => true);
        foreach (var target in differing.Take(MostNamed))
        {
            var isLive = now.Contains(target) || store.Target.IsLive(target);
            reasons.AddRange(isLive ? Events(target, targetLog, pid => own.Value.Contains(pid)) : [Went(store.Target, target)]);
        }

        if (reasons.Count == 0)
        {
            return otherwise;
        }

        var more = reasons.Count > MostNamed || differing.Count > MostNamed ? "; and more" : "";
        return string.Join("; ", reasons.Take(MostNamed)) + more;
    }

    public string OfResolved(Outcome? before, Outcome? after, string? ofLinks)
    {
        if (IgnoresRecords)
        {
            return otherwise;
        }

        var old = before?.Resolution;
        var now = after?.Resolution;
        if (after is null || (old is not { IsApplied: true } && now is not { IsApplied: true }))
        {
            return ofLinks ?? "the diagnosis suggests another target";
        }

        if (now is not null && old?.When == now.When && old.Kind == now.Kind)
        {
            return ofLinks ?? $"{old.Choice} was merged into {now.Choice}";
        }

        return now?.Kind switch
        {
            ResolutionKind.Chosen => $"{now.Reviewer} chose {now.Choice}",
            ResolutionKind.Rejected => $"{now.Reviewer} rejected every target",
            ResolutionKind.Deferred => $"{now.Reviewer} deferred it",
            ResolutionKind.Reopened => $"the decision of {now.Reviewer} was reopened on new evidence",
            _ => $"the decision of {old!.Reviewer} was withdrawn",
        };
    }

    private static string Went(StoredCollection side, string id) => side.FollowMerges(id) switch
    {
        { Chain: [var survivor, ..] } => $"{id} was merged into {survivor}",
        { Deleted: true } => $"{id} was deleted",
        _ => $"{id} left the {side.Side}",
    };

    private static List<string> Events(string id, List<SortedTable> log, Func<Pid, bool> matters)
    {
        List<string> reasons = [];
        var came = false;
        ChangeLog.Find(RecordId.Key(id), log, each =>
        {
            came |= each.Kind == EventKind.Came;
            if (!came && each.Kind is EventKind.GainedPid or EventKind.LostPid && PidEntry.PidOf(each.PidKey) is var pid && matters(pid))
            {
                reasons.Add($"{id} {(each.Kind == EventKind.GainedPid ? "gained" : "lost")} {pid}");
            }
        });
        return came ? [$"{id} came"] : reasons;
    }
}
