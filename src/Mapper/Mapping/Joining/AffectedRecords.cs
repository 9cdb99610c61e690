using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Jobs;
using Mapper.Mapping.History;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping.Joining;

/// <summary>
/// Finds the source records whose outcome a night can have changed. Changed records name PIDs, these name the source records
/// to match again, and their old and new targets name the neighbours whose table or cause may change.
/// </summary>
internal sealed class AffectedRecords(Store store, MatchRules rules, Outcomes earlier, Job job) : IDisposable
{
    private readonly Sorter<IdEntry> touched = new(job, memoryShare: 0.03);
    private readonly Sorter<IdEntry> affected = new(job, memoryShare: 0.03);
    private readonly Dictionary<Identifiers.Pid, Placeholder> placeholders = earlier.Placeholders.ToDictionary();

    /// <summary>The same PIDs as before, with today's counts.</summary>
    public List<Placeholder> Placeholders => [.. placeholders.Values.OrderBy(placeholder => placeholder.Pid)];

    /// <summary>After <see cref="TryFind"/>, their IDs in order, some of them more than once.</summary>
    public Cursor<IdEntry> Read() => affected.Read();

    /// <summary>False if a PID became a placeholder or ceased to be one, which may touch any case.</summary>
    public bool TryFind(RunBasis since)
    {
        if (!TryFindTouched(since))
        {
            return false;
        }

        using var targets = new Sorter<IdEntry>(job, memoryShare: 0.02);
        SortOutUnchanged(targets);
        AddNeighbours(targets);
        return true;
    }

    public void Dispose()
    {
        touched.Dispose();
        affected.Dispose();
    }

    /// <summary>Most changed Works keep their PIDs and their title, and so their one plain link.</summary>
    private static bool IsAsItWas(LinkCursor links, Outcome before, Outcome room)
    {
        if (before.Verdict is not null || links.Targets.Count > 1 || (links.Targets.Count == 1 && (links.Others.Count > 0 || links.Targets.First.TitlesDiffer)))
        {
            return false;
        }

        room.Start(links);
        room.ChangedInRun = before.ChangedInRun;
        return room.IsSameAs(before);
    }

    private static void AddTargets(Outcome outcome, Sorter<IdEntry> targets)
    {
        foreach (var target in outcome.Targets)
        {
            targets.Add(new IdEntry(target));
        }
    }

    private bool TryFindTouched(RunBasis since)
    {
        using var pids = new Sorter<TouchedPid>(job, memoryShare: 0.03);
        foreach (var change in store.Source.Log.ReadSince(since.SourceGeneration))
        {
            touched.Add(new IdEntry(change.IdKey));
            if (change.Kind is EventKind.GainedPid or EventKind.LostPid)
            {
                pids.Add(new TouchedPid(change.PidKey, onlyInSource: true));
            }
        }

        foreach (var change in store.Target.Log.ReadSince(since.TargetGeneration))
        {
            if (!change.PidKey.IsEmpty)
            {
                pids.Add(new TouchedPid(change.PidKey, onlyInSource: false));
            }
        }

        return TryAddHolders(pids.Read().Started());
    }

    private bool TryAddHolders(Cursor<TouchedPid> pids)
    {
        var sourcePids = store.Source.Pids.From([]);
        var targetPids = store.Target.Pids.From([]);
        var sources = new PidHolders(sourcePids, countsLocations: false);
        var targets = new PidHolders(targetPids, countsLocations: true);
        var room = new EntryWriter();
        while (pids.HasEntry)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var onlyInSource = pids.Current.OnlyInSource;
            var pid = room.Clear().Raw(pids.Current.PidKey).Span;
            while (pids.IsAt(pid))
            {
                pids.MoveNext();
            }

            sourcePids.SkipTo(pid);
            sources.Start(pid, rules.MaxSharing);
            var isPlaceholder = false;
            if (sources.Count > rules.MaxSharing && targetPids.SkipTo(pid))
            {
                targets.Start(pid, rules.MaxSharing);
                isPlaceholder = targets.Count > rules.MaxSharing;
            }

            if (isPlaceholder != (placeholders.Count > 0 && placeholders.ContainsKey(PidEntry.PidOf(pid))))
            {
                return false;
            }

            if (isPlaceholder)
            {
                placeholders[PidEntry.PidOf(pid)] = new Placeholder(PidEntry.PidOf(pid), sources.CountAll(pid), targets.CountAll(pid));
            }
            else if (!onlyInSource)
            {
                sources.AddAllTo(touched, pid);
            }
        }

        return true;
    }

    /// <summary>Takes the touched records whose links may differ as affected, and lists their old and new targets.</summary>
    private void SortOutUnchanged(Sorter<IdEntry> targets)
    {
        using var join = new PartialJoin(store, rules, Placeholders, job);
        join.Join(touched.Read());
        var links = join.ReadLinks();
        var hasLinks = links.MoveNext();
        var stored = earlier.ReadEntries().Started();
        Outcome before = new(), room = new();
        foreach (var id in new Cursor<IdEntry>(new DistinctCursor(touched.Read().Untyped)))
        {
            var hadOutcome = stored.SkipTo(id.Key);
            var isLive = hasLinks && links.SourceKey.SequenceEqual(id.Key);
            if (!hadOutcome || !isLive || !IsAsItWas(links, before.Load(stored.Current), room))
            {
                affected.Add(id);
                if (hadOutcome)
                {
                    AddTargets(before.Load(stored.Current), targets);
                }

                if (isLive)
                {
                    room.Start(links);
                    AddTargets(room, targets);
                }
            }

            hasLinks = isLive ? links.MoveNext() : hasLinks;
        }
    }

    /// <summary>Adds every record that is linked to one of the targets, so that their cases are whole.</summary>
    private void AddNeighbours(Sorter<IdEntry> targets)
    {
        using var pids = new Sorter<PidEntry>(job, memoryShare: 0.03);
        var room = new EntryWriter();
        foreach (var (address, record) in store.Target.Fetch(targets.Read(), job))
        {
            PidEntry.AddAll(new PackedRecord(record), address, room, pids);
        }

        using var hits = FindHolders(pids.Read().Started());
        var stored = earlier.ReadEntries().Started();
        var outcome = new Outcome();
        var source = new EntryWriter();
        for (var holders = hits.Read().Started(); holders.HasEntry;)
        {
            source.Clear().Raw(holders.Current.SourceKey);
            var linked = stored.SkipTo(source.Span) ? outcome.Load(stored.Current).TargetIds.ToHashSet() : [];
            var isLinked = false;
            for (; holders.IsAt(source.Span); holders.MoveNext())
            {
                isLinked = isLinked || linked.Contains(RecordId.Text(holders.Current.TargetKey));
            }

            if (isLinked)
            {
                affected.Add(new IdEntry(source.Span));
            }
        }
    }

    private Sorter<Hit> FindHolders(Cursor<PidEntry> targetPids)
    {
        var hits = new Sorter<Hit>(job, memoryShare: 0.03);
        var batch = hits.StartBatch();
        var sourcePids = store.Source.Pids.From([]);
        var sources = new PidHolders(sourcePids, countsLocations: false);
        var targets = new PidHolders(targetPids, countsLocations: true);
        var room = new EntryWriter();
        while (targetPids.HasEntry)
        {
            var pid = room.Clear().Raw(targetPids.Current.PidKey).Span;
            targets.Start(pid, int.MaxValue);
            if (sourcePids.SkipTo(pid) && !(placeholders.Count > 0 && placeholders.ContainsKey(PidEntry.PidOf(pid))))
            {
                sources.Start(pid, int.MaxValue);
                PidJoin.AddHits(sources.Held, targets.Held, batch);
            }
        }

        batch.Flush();
        return hits;
    }

    /// <summary>A PID of a changed record. One that changed in the target sorts first.</summary>
    private readonly ref struct TouchedPid(ReadOnlySpan<byte> pidKey, bool onlyInSource) : IEntry<TouchedPid>
    {
        public ReadOnlySpan<byte> PidKey { get; } = pidKey;

        public bool OnlyInSource => onlyInSource;

        public static TouchedPid Read(ReadOnlySpan<byte> bytes)
        {
            var reader = new EntryReader(bytes);
            return new TouchedPid(reader.KeyBytes(), reader.Flag());
        }

        public void Write(EntryWriter entry) => entry.Raw(PidKey).Flag(onlyInSource);
    }
}
