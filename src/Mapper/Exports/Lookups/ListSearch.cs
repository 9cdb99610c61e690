using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Exports.Lookups;

/// <summary>
/// Finds the links that many identifiers lead to. They are sorted before each step,
/// so that every index of the store is walked once from its start to its end.
/// </summary>
/// <param name="store">It is only read.</param>
/// <param name="run">The run whose links are wanted; null if none has finished.</param>
/// <param name="job">Gives the memory to sort in.</param>
internal sealed class ListSearch(Store store, Run? run, Job job) : IDisposable
{
    private const int MostHolders = 1000;

    private readonly Outcomes outcomes = new(store, run);
    private readonly bool isLastRun = run?.Id == store.Runs.Last?.Id;
    private readonly Sorter<WantedPid> pids = new(job);
    private readonly Sorter<WantedId> sources = new(job);
    private readonly Sorter<WantedId> targets = new(job);
    private readonly Sorter<ListAnswer> answers = new(job);

    public void Want(string text, RowReading reading)
    {
        var recognised = Pid.Recognise(text);
        foreach (var pid in recognised)
        {
            pids.Add(new WantedPid(pid, reading));
        }

        // A record whose ID is a DOI has that DOI as well.
        if (recognised is [var only] && only.Scheme == PidScheme.Doi)
        {
            return;
        }

        foreach (var id in recognised.Select(AsRecordId).Append(text.Trim()).OfType<string>().Distinct())
        {
            sources.Add(new WantedId(id, reading, Route.Source));
            targets.Add(new WantedId(id, reading, Route.Target));
        }
    }

    /// <summary>The answers by row, each row's best first.</summary>
    public Cursor<ListAnswer> Search()
    {
        Walk("Finding identifiers", pids, FindHolders);
        Walk("Finding source records", sources, FindSource);
        Walk("Finding targets", targets, FindTarget);
        return answers.Read().Started();
    }

    public void Dispose()
    {
        pids.Dispose();
        sources.Dispose();
        targets.Dispose();
        answers.Dispose();
    }

    private static string? AsRecordId(Pid pid)
    {
        if (pid.Scheme == PidScheme.OpenAlex)
        {
            return pid.Value;
        }

        return pid.Scheme == PidScheme.Omid ? $"{pid}" : null;
    }

    private static string? SurvivorOf(StoredCollection side, string id) =>
        side.FollowMerges(id) is { Deleted: false, Chain: [.., var survivor] } ? survivor : null;

    private void Walk<T>(string name, Sorter<T> wanted, Action<T> find)
        where T : IEntry<T>
    {
        using var stage = job.Progress.Start(name, wanted.Count);
        foreach (var each in wanted.ReadAll())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            find(each);
            stage.Advance();
        }
    }

    private void FindHolders(WantedPid wanted)
    {
        if (outcomes.Placeholders.ContainsKey(wanted.Pid))
        {
            return;
        }

        var holders = Holders(store.Source, wanted.Pid);
        foreach (var holder in holders)
        {
            sources.Add(new WantedId(holder.Id, wanted.For, Route.Source));
        }

        // An earlier run may not have had the source record yet.
        if (holders.Count > 0 && isLastRun)
        {
            return;
        }

        foreach (var holder in Holders(store.Target, wanted.Pid))
        {
            targets.Add(new WantedId(holder.Id, wanted.For, holder.IsLocation ? Route.TargetLocation : Route.Target));
        }
    }

    private List<PidHolder> Holders(StoredCollection side, Pid pid)
    {
        List<PidHolder> holders = [.. side.Find(pid).Take(MostHolders + 1)];
        if (holders.Count > MostHolders)
        {
            job.Warn($"Only the first {MostHolders:N0@Records} {side.Side:@Side} records that have {MapperException.Quote(pid.ToString()):@Pid} are listed.");
            holders.RemoveAt(MostHolders);
        }

        return holders;
    }

    private void FindSource(WantedId wanted)
    {
        var outcome = outcomes.Find(wanted.Id);
        if (outcome is null && SurvivorOf(store.Source, wanted.Id) is { } survivor)
        {
            outcome = outcomes.Find(survivor);
        }

        foreach (var target in outcome?.TargetIds.DefaultIfEmpty("") ?? [])
        {
            answers.Add(new ListAnswer(wanted.For, wanted.Route, outcome!.SourceId, target));
        }
    }

    private void FindTarget(WantedId wanted)
    {
        var target = store.Target.Find(wanted.Id);
        if (target is null && SurvivorOf(store.Target, wanted.Id) is { } survivor)
        {
            target = store.Target.Find(survivor);
        }

        if (target is null)
        {
            return;
        }

        foreach (var source in outcomes.LinkedTo(target).Select(outcome => outcome.SourceId).DefaultIfEmpty(""))
        {
            answers.Add(new ListAnswer(wanted.For, wanted.Route, source, target.Id));
        }
    }
}
