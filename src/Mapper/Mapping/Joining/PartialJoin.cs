using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping.Joining;

/// <summary>Joins some source records alone. Their PIDs are sorted, so the target's index is still walked in order, but with long strides.</summary>
internal sealed class PartialJoin(Store store, MatchRules rules, IReadOnlyList<Placeholder> placeholders, Job job) : IJoin
{
    private readonly Sorter<RecordEntry> records = new(job, memoryShare: 0.03);
    private readonly Sorter<Hit> hits = new(job, memoryShare: 0.05);
    private readonly PlaceholderCarriers carriers = new(job);

    public IReadOnlyList<Placeholder> Placeholders => placeholders;

    /// <summary>Joins the live records among these. An ID may come more than once.</summary>
    public void Join(Cursor<IdEntry> sourceIds)
    {
        using var pids = new Sorter<PidEntry>(job, memoryShare: 0.03);
        var room = new EntryWriter();
        foreach (var (address, record) in store.Source.Fetch(sourceIds, job, records))
        {
            PidEntry.AddAll(new PackedRecord(record), address, room, pids);
        }

        var absent = placeholders.Select(placeholder => placeholder.Pid).ToHashSet();
        var sourcePids = pids.Read().Started();
        var targetPids = store.Target.Pids.From([]);
        var sources = new PidHolders(sourcePids, countsLocations: false);
        var targets = new PidHolders(targetPids, countsLocations: true);
        var batch = hits.StartBatch();
        while (sourcePids.HasEntry)
        {
            var pid = room.Clear().Raw(sourcePids.Current.PidKey).Span;
            sources.Start(pid, int.MaxValue);
            if (absent.Count > 0 && absent.Contains(PidEntry.PidOf(pid)))
            {
                carriers.Add(sources.Held);
            }
            else if (targetPids.SkipTo(pid))
            {
                targets.Start(pid, int.MaxValue);
                PidJoin.AddHits(sources.Held, targets.Held, batch);
            }
        }

        batch.Flush();
        carriers.FindWhatIsLeft(store.Source, placeholders);
    }

    public LinkCursor ReadLinks() =>
        new(records.Read(), hits.Read().Started(), carriers.Read().Started(), new Tiers(rules.Policy, PidScheme.All.Where(store.Target.Has)));

    public void Dispose()
    {
        records.Dispose();
        hits.Dispose();
        carriers.Dispose();
    }
}
