using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Exports.Lookups;

/// <summary>
/// Finds the source records that a run linked to many targets. Links are kept by source record, so it goes from each target to its PIDs,
/// from those to the source records that have them, and checks the outcomes of these. An earlier run's other links are among the changes since.
/// </summary>
internal sealed class TargetSearch(Store store, Run? run, Sorter<ListAnswer> answers, Job job) : IDisposable
{
    private const double Share = 0.05;

    private readonly Sorter<WantedId> ids = new(job, Share);
    private readonly Sorter<WantedId> survivors = new(job, Share);
    private readonly Sorter<FormerLink> former = new(job, Share);
    private readonly Sorter<PlacedTarget> placed = new(job, Share);
    private readonly Sorter<TargetPid> pids = new(job, Share);
    private readonly Sorter<Candidate> candidates = new(job, Share);

    public void Want(WantedId target) => ids.Add(target);

    public void Search()
    {
        if (ids.Count == 0)
        {
            return;
        }

        GatherFormerLinks();
        Place("Finding targets", ids, merged: survivors);
        Place("Following merges", survivors, merged: null);
        FetchPids();
        FindCandidates();
        CheckCandidates();
    }

    public void Dispose()
    {
        foreach (var sorter in (IDisposable[])[ids, survivors, former, placed, pids, candidates])
        {
            sorter.Dispose();
        }
    }

    private void GatherFormerLinks()
    {
        foreach (var change in run is null ? [] : Outcomes.Differences(store, run, store.Runs.LastMatched!))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            foreach (var target in change.Before?.TargetIds ?? [])
            {
                former.Add(new FormerLink(target, change.Before!.SourceId));
            }
        }
    }

    private void Place(string stage, Sorter<WantedId> targets, Sorter<WantedId>? merged)
    {
        var index = new IndexWalk(store.Target);
        var links = former.Read().Started();
        string? lastId = null;
        List<string> sources = [];
        foreach (var target in targets.Walk(stage, job))
        {
            if (target.Id != lastId)
            {
                lastId = target.Id;
                sources.Clear();
                for (var key = RecordId.Key(target.Id); links.SkipTo(key); links.MoveNext())
                {
                    sources.Add(links.Current.SourceId);
                }
            }

            sources.ForEach(source => candidates.Add(new Candidate(source, target)));
            if (index.AddressOf(target.Id) is > 0 and var address)
            {
                answers.Add(new ListAnswer(target.For, target.Route, "", target.Id));
                placed.Add(new PlacedTarget(address, target));
            }
            else if (sources.Count == 0 && index.SurvivorOf(target.Id) is { } survivor)
            {
                merged?.Add(target with { Id = survivor });
            }
        }
    }

    private void FetchPids()
    {
        var chunks = store.Target.OpenChunks();
        var placeholders = Outcomes.Standing(store).Placeholders;
        foreach (var (address, target) in placed.Walk("Fetching targets", job))
        {
            var record = new PackedRecord(chunks[address]).Unpack();
            foreach (var pid in record.Pids.Concat(record.LocationPids).Where(pid => !placeholders.ContainsKey(pid)))
            {
                pids.Add(new TargetPid(pid, target));
            }
        }
    }

    private void FindCandidates()
    {
        var index = new IndexWalk(store.Source);
        foreach (var (pid, target) in pids.Walk("Finding their PIDs", job))
        {
            foreach (var holder in index.HoldersOf(pid))
            {
                candidates.Add(new Candidate(holder.Id, target));
            }
        }
    }

    private void CheckCandidates()
    {
        var outcomes = new OutcomeWalk(store, new Outcomes(store, run));
        foreach (var (source, target) in candidates.Walk("Finding their links", job))
        {
            if (outcomes.TargetsOf(source)?.Contains(target.Id) == true)
            {
                answers.Add(new ListAnswer(target.For, target.Route, source, target.Id));
            }
        }
    }

    private sealed record FormerLink(string TargetId, string SourceId) : IEntry<FormerLink>
    {
        public static FormerLink Read(ReadOnlySpan<byte> bytes)
        {
            var reader = new EntryReader(bytes);
            return new FormerLink(reader.Id(), reader.Text());
        }

        public void Write(EntryWriter entry) => entry.Id(TargetId).Text(SourceId);
    }

    private sealed record PlacedTarget(long Address, WantedId Target) : IEntry<PlacedTarget>
    {
        public static PlacedTarget Read(ReadOnlySpan<byte> bytes)
        {
            var reader = new EntryReader(bytes);
            return new PlacedTarget(reader.Number(), WantedId.Read(reader.Rest));
        }

        public void Write(EntryWriter entry) => Target.Write(entry.Number(Address));
    }

    private sealed record TargetPid(Pid Pid, WantedId Target) : IEntry<TargetPid>
    {
        public static TargetPid Read(ReadOnlySpan<byte> bytes)
        {
            var reader = new EntryReader(bytes);
            return new TargetPid(new Pid(PidScheme.FromCode(reader.Byte()), reader.Key()), WantedId.Read(reader.Rest));
        }

        public void Write(EntryWriter entry) => Target.Write(entry.Byte(Pid.Scheme.Code).Key(Pid.Value));
    }

    /// <summary>A source record that may be linked to a target.</summary>
    private sealed record Candidate(string SourceId, WantedId Target) : IEntry<Candidate>
    {
        public static Candidate Read(ReadOnlySpan<byte> bytes)
        {
            var reader = new EntryReader(bytes);
            return new Candidate(reader.Id(), WantedId.Read(reader.Rest));
        }

        public void Write(EntryWriter entry) => Target.Write(entry.Id(SourceId));
    }
}
