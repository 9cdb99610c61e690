using Mapper.Collections;
using Mapper.Collections.OpenCitations;
using Mapper.Collections.Packing;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>Tells which of a store's sources a run continues, or that it starts another.</summary>
internal static class SourceChoice
{
    private const int Sampled = 500;

    public static StoredSource Choose(Store store, MapOptions options, MapInputs inputs, Job job)
    {
        var all = store.Sources.All();
        var unused = all.Find(source => source.Runs.Last is null && !source.Collection.IsIndexed);
        if (options.SourceName is { } name)
        {
            return all.Find(source => source.Name == name) ?? (unused is null ? store.Sources.Add(name) : store.Sources.Rename(unused, name));
        }

        var isBesideStore = StoredFile.RealPath(options.Out) == StoredFile.RealPath(Path.GetDirectoryName(Path.GetFullPath(store.Path))!);
        var known = store.Sources.In(options.Out)
            ?? store.Sources.WithSummaryIn(options.Out)
            ?? all.Find(source => source.Collection.IsIndexed && IsSamePlace(source.Collection["location"], options.Source))
            ?? (isBesideStore && all is [var only] && !Directory.Exists(only.Runs.Last?.Folder) ? only : null)
            ?? (all.Count == 1 ? unused : null)
            ?? FindLaterRelease(all, inputs.Open().Source, job);
        if (known is not null)
        {
            return known;
        }

        var added = unused ?? store.Sources.Add($"source{all.Count + 1}");
        job.Inform($"{options.Source:@Location} becomes a further source of {store.Path:@Path}, named {added.Name:@Name}, with links and a history of its own. "
            + $"To continue another instead, pass --source-name {all[0].Name:@OtherName}.");
        return added;
    }

    private static bool IsSamePlace(string stored, string given) =>
        stored == given || (Path.Exists(stored) && Path.Exists(given) && StoredFile.RealPath(stored) == StoredFile.RealPath(given));

    /// <summary>A new dump of Meta may come under a new name into a new dated folder. It has nearly all the records of the one before.</summary>
    private static StoredSource? FindLaterRelease(List<StoredSource> sources, Dump dump, Job job)
    {
        var candidates = sources.FindAll(source => dump is MetaDump && source.Collection["format"] == dump.Format);
        if (candidates.Count == 0)
        {
            return null;
        }

        // The IDs with the least hashes are a sample that no order of reading changes.
        var sample = new PriorityQueue<string, ulong>(Comparer<ulong>.Create((one, other) => other.CompareTo(one)));
        var rows = 0L;
        using var stage = job.Progress.Start("Identifying the source", dump.Files.Sum(file => file.File.Length), Stage.Bytes);
        WorkPool.Run(job, dump.Files.Select(stored => (Action<WorkPool>)(pool =>
        {
            foreach (var file in Inputs.Unpack(stored.File, job, new NoTally(), stage))
            {
                dump.Read(file, stored, pool, packed =>
                {
                    var key = new PackedRecord(packed).IdKey;
                    lock (sample)
                    {
                        rows++;
                        sample.Enqueue(RecordId.Text(key), System.IO.Hashing.XxHash3.HashToUInt64(key));
                        if (sample.Count > Sampled)
                        {
                            sample.Dequeue();
                        }
                    }
                });
            }
        })));

        double Shared(StoredCollection stored) => (double)rows * sample.UnorderedItems.Count(item => stored.IsLive(item.Element)) / Math.Max(1, sample.Count);
        return candidates.Find(source => Shared(source.Collection) is var shared && shared >= 0.8 * source.Collection.LiveRecords && shared >= 0.5 * rows);
    }
}
