using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping.Joining;

/// <summary>Walks the two PID indexes side by side, a stretch on each thread, so that neither is ever probed at random.</summary>
internal sealed class PidJoin : IJoin
{
    private readonly Store store;
    private readonly MatchRules rules;
    private readonly Job job;
    private readonly Sorter<Hit> hits;
    private readonly PlaceholderCarriers carriers;
    private readonly List<Placeholder> placeholders = [];

    private PidJoin(Store store, MatchRules rules, Job job)
    {
        this.store = store;
        this.rules = rules;
        this.job = job;
        hits = new Sorter<Hit>(job);
        carriers = new PlaceholderCarriers(job);
    }

    public IReadOnlyList<Placeholder> Placeholders => placeholders;

    public static PidJoin Run(Store store, MatchRules rules, Job job)
    {
        var join = new PidJoin(store, rules, job);
        try
        {
            join.JoinAll();
            return join;
        }
        catch
        {
            join.Dispose();
            throw;
        }
    }

    public LinkCursor ReadLinks()
    {
        var tiers = new Tiers(rules.Policy, PidScheme.All.Where(store.Target.Has));
        return new LinkCursor(store.Source.Records.Read(), hits.Read().Started(), carriers.Read().Started(), tiers);
    }

    public void Dispose()
    {
        hits.Dispose();
        carriers.Dispose();
    }

    private void JoinAll()
    {
        List<byte[]> starts = [[], .. store.Source.Pids.Cuts(job.Threads).ConvertAll(cut => PidEntry.Read(cut).PidKey.ToArray())];
        WorkPool.Run(job, [.. starts.Select((start, piece) => (Action)(() => JoinStretch(start, starts.ElementAtOrDefault(piece + 1))))]);
        placeholders.Sort((one, other) => one.Pid.CompareTo(other.Pid));
        carriers.FindWhatIsLeft(store.Source, placeholders);
    }

    /// <summary>Joins the PIDs from <paramref name="start"/> up to <paramref name="end"/>, if there is one.</summary>
    private void JoinStretch(byte[] start, byte[]? end)
    {
        var sourcePids = store.Source.Pids.From(start);
        var targetPids = store.Target.Pids.From(start);
        var sources = new PidHolders(sourcePids, countsLocations: false);
        var targets = new PidHolders(targetPids, countsLocations: true);
        var batch = hits.StartBatch();
        var pid = new EntryWriter();
        while (sourcePids.HasEntry && (end is null || sourcePids.Untyped.Current.SequenceCompareTo(end) < 0))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (!targetPids.SkipTo(pid.Clear().Raw(sourcePids.Current.PidKey).Span))
            {
                sourcePids.MoveNext();
                continue;
            }

            sources.Start(pid.Span, rules.MaxSharing);
            targets.Start(pid.Span, rules.MaxSharing);
            if (sources.Count > rules.MaxSharing && targets.Count > rules.MaxSharing)
            {
                SetAside(pid.Span, sources, targets);
                continue;
            }

            // One side is held whole, and the other may go on for long.
            var longer = sources.Count > targets.Count ? sources : targets;
            do
            {
                AddHits(sources.Held, targets.Held, batch);
            }
            while (longer.Count > rules.MaxSharing && longer.HoldMore(pid.Span));
        }

        batch.Flush();
    }

    public static void AddHits(EntryList<PidEntry> sources, EntryList<PidEntry> targets, Sorter<Hit>.Batch batch)
    {
        foreach (var source in sources)
        {
            foreach (var target in targets)
            {
                var titlesDiffer = source.TitlePrint != target.TitlePrint && source.TitlePrint != 0 && target.TitlePrint != 0;
                batch.Add(new Hit(source.IdKey, target.IdKey, target.Address, Tiers.Route(source.SchemeCode, target.IsLocation), titlesDiffer));
            }
        }
    }

    private void SetAside(ReadOnlySpan<byte> pidKey, PidHolders sources, PidHolders targets)
    {
        do
        {
            carriers.Add(sources.Held);
        }
        while (sources.HoldMore(pidKey));

        targets.CountAll(pidKey);
        lock (placeholders)
        {
            placeholders.Add(new Placeholder(PidEntry.PidOf(pidKey), sources.Count, targets.Count));
        }
    }
}
