using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>A source record and a target record that share a PID.</summary>
internal readonly ref struct Hit
{
    public Hit(ReadOnlySpan<byte> afterSourceId)
    {
        var reader = new EntryReader(afterSourceId);
        _ = (reader.IdKey().Length, reader.Number());
        Target = afterSourceId[..^reader.Rest.Length];
        (Route, TitlesDiffer) = (1UL << reader.Byte(), reader.Byte() == 1);
    }

    /// <summary>The target's ID and address.</summary>
    public ReadOnlySpan<byte> Target { get; }

    public ulong Route { get; }

    public bool TitlesDiffer { get; }
}

/// <summary>Walks the two PID indexes side by side, a stretch on each thread, so that neither is ever probed at random.</summary>
internal static class PidJoin
{
    private const int BatchSize = 1 << 15;

    /// <summary>Every <see cref="Hit"/>, after the ID of its source record.</summary>
    public static ExternalSorter FindHits(Store store, Job job)
    {
        var hits = new ExternalSorter(job);
        List<byte[]> starts = [[], .. store.Source.Pids.Cuts(job.Threads).ConvertAll(cut => new PidEntry(cut).PidKey.ToArray())];
        WorkPool.Run(job, [.. starts.Select((start, piece) => (Action)(() => FindHits(store, start, starts.ElementAtOrDefault(piece + 1), hits, job)))]);
        return hits;
    }

    /// <summary>Adds the hits of the PIDs from <paramref name="start"/> up to <paramref name="end"/>, if there is one.</summary>
    private static void FindHits(Store store, byte[] start, byte[]? end, ExternalSorter hits, Job job)
    {
        EntryWriter pid = new(), targetsOfPid = new(), hit = new(), batch = new();
        var targets = store.Target.Pids.From(start);
        for (var sources = store.Source.Pids.From(start); sources.HasEntry && (end is null || !sources.IsAt(end)); sources.MoveNext())
        {
            var source = new PidEntry(sources.Current);
            if (!source.PidKey.SequenceEqual(pid.Span))
            {
                job.Cancellation.ThrowIfCancellationRequested();
                pid.Clear().Raw(source.PidKey);
                targetsOfPid.Clear();
                for (var found = targets.SkipTo(pid.Span); found; found = targets.MoveNext() && targets.IsAt(pid.Span))
                {
                    targetsOfPid.Block(targets.Current);
                }
            }

            for (var each = new EntryReader(targetsOfPid.Span); !each.AtEnd && !source.IsLocation;)
            {
                var target = new PidEntry(each.Block());
                var titlesDiffer = source.TitlePrint != target.TitlePrint && source.TitlePrint != 0 && target.TitlePrint != 0;
                hit.Clear().Raw(source.IdKey).Raw(target.IdKey).Number(target.Address).Byte(Tiers.Route(source.PidKey[0], target.IsLocation)).Byte(titlesDiffer ? 1 : 0);
                if (batch.Block(hit.Span).Length >= BatchSize)
                {
                    hits.AddAllLocked(batch);
                }
            }
        }

        hits.AddAllLocked(batch);
    }
}
