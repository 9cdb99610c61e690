using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Exports.Lookups;

/// <summary>
/// Finds the links that many identifiers lead to. They are sorted before each step,
/// so that every index of the store is walked from its start to its end, and never at random.
/// </summary>
internal sealed class ListSearch : IDisposable
{
    private const int MostHolders = 1000;

    private readonly Store store;
    private readonly Job job;
    private readonly Outcomes outcomes;
    private readonly bool isLastRun;
    private readonly Sorter<WantedPid> pids;
    private readonly Sorter<WantedId> sources;
    private readonly Sorter<WantedId> survivors;
    private readonly Sorter<ListAnswer> answers;
    private readonly TargetSearch targets;

    /// <param name="store">It is only read.</param>
    /// <param name="run">The run whose links are wanted; null if none has finished.</param>
    /// <param name="job">Gives the memory to sort in.</param>
    public ListSearch(Store store, Run? run, Job job)
    {
        this.store = store;
        this.job = job;
        outcomes = new Outcomes(store, run);
        isLastRun = run?.Id == store.Runs.LastMatched?.Id;
        pids = new(job, memoryShare: 0.08);
        sources = new(job, memoryShare: 0.05);
        survivors = new(job, memoryShare: 0.02);
        answers = new(job, memoryShare: 0.08);
        targets = new TargetSearch(store, run, answers, job);
    }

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

        foreach (var id in NamedIds.In(text, recognised))
        {
            sources.Add(new WantedId(id, reading, Route.Source));
            targets.Want(new WantedId(id, reading, Route.Target));
        }
    }

    /// <summary>The answers by row, each row's best first.</summary>
    public Cursor<ListAnswer> Search()
    {
        FindHolders();
        FindSources("Finding source records", sources, merged: survivors);
        FindSources("Following merges", survivors, merged: null);
        targets.Search();
        return answers.Read().Started();
    }

    public void Dispose()
    {
        foreach (var held in (IDisposable[])[pids, sources, survivors, answers, targets])
        {
            held.Dispose();
        }
    }

    private void FindHolders()
    {
        var sourceIndex = new IndexWalk(store.Source);
        var targetIndex = new IndexWalk(store.Target);
        foreach (var (pid, reading) in pids.Walk("Finding identifiers", job).Where(wanted => !outcomes.Placeholders.ContainsKey(wanted.Pid)))
        {
            var before = sources.Count;
            foreach (var holder in Holders(sourceIndex, pid))
            {
                sources.Add(new WantedId(holder.Id, reading, Route.Source));
            }

            // An earlier run may not have had the source record yet.
            if (sources.Count > before && isLastRun)
            {
                continue;
            }

            foreach (var holder in Holders(targetIndex, pid))
            {
                targets.Want(new WantedId(holder.Id, reading, holder.IsLocation ? Route.TargetLocation : Route.Target));
            }
        }
    }

    private IEnumerable<PidHolder> Holders(IndexWalk index, Pid pid)
    {
        var holders = index.HoldersOf(pid, MostHolders + 1);
        if (holders.Count > MostHolders)
        {
            job.Warn($"Only the first {MostHolders:N0@Records} records that have {MapperException.Quote(pid.ToString()):@Pid} are listed.");
        }

        return holders.Take(MostHolders);
    }

    private void FindSources(string stage, Sorter<WantedId> ids, Sorter<WantedId>? merged)
    {
        var index = new IndexWalk(store.Source);
        var walk = new OutcomeWalk(store, outcomes);
        foreach (var source in ids.Walk(stage, job))
        {
            if (walk.TargetsOf(source.Id) is { } targetIds)
            {
                foreach (var target in targetIds.DefaultIfEmpty(""))
                {
                    answers.Add(new ListAnswer(source.For, source.Route, source.Id, target));
                }
            }
            else if (index.SurvivorOf(source.Id) is { } survivor)
            {
                merged?.Add(source with { Id = survivor });
            }
        }
    }
}
