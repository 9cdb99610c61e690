using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping.History;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>Puts a target collection into a store: whole, as one shard of several, or from the stores of all the shards.</summary>
internal sealed class IndexRun(IndexingOptions options, string storePath, ReadingPolicy policy, Job job)
{
    private readonly ReadOptions reading = ReadOptions.ForMapping(options.Entities, options.Columns, options.NumberRows);

    public IndexSummary Whole(string location)
    {
        var dump = Open(location);
        using var store = policy.Rebuild ? new Repair(job).Open(storePath, dump.Entities, readsTarget: true) : Migration.OpenToWrite(storePath, job);
        return Index(store, dump);
    }

    /// <summary>Reads a shard's share of the files into a store of its own. Running it again reads only what is missing.</summary>
    public IndexSummary OneShard(string location, Shard shard)
    {
        var dump = Open(location);
        using var store = Migration.OpenToWrite(storePath, job);
        if (store.Target.IsIndexed)
        {
            throw new MapperException($"{storePath} is a whole store: give each shard a file of its own with --store.");
        }

        ShardFile.MarkUnfinished(store);
        using var side = new Side(store.Target, dump, policy, job) { IsShard = true };
        var share = ShareOf(dump, shard);
        side.Plan.Unread.RemoveAll(file => !share.Contains(file));
        DiskEstimate.WarnIfShort([side], store, job);
        DumpReader.Read([side], store, job);
        dump.CheckUnchanged(job);
        ReleaseChecks.CheckCounts(side, policy, job);
        new ShardFile(storePath, shard, Identify(side), location.Contains("://") ? location : Path.GetFullPath(location), dump.Release).Save(store);
        store.Commit();
        return new IndexSummary($"{shard}", share.Count, side.FilesRead);
    }

    /// <summary>Copies what the shards have read into one store, and indexes it.</summary>
    public IndexSummary Merge(IReadOnlyList<string> shardPaths)
    {
        var shards = shardPaths.Select(ShardFile.Read).ToList();
        ShardFile.CheckComplete(shards);
        if (shards.Find(shard => Path.GetFullPath(shard.Path) == Path.GetFullPath(storePath)) is { } same)
        {
            throw MapperException.Usage($"{storePath} is shard {same.Shard}: name a new file for the merged store with --store.");
        }

        var dump = Open(shards[0].Location);
        using var store = Migration.OpenToWrite(storePath, job);
        using (var side = new Side(store.Target, dump, policy, job))
        {
            if (shards.Find(shard => shard.Snapshot != Identify(side)) is { } other)
            {
                throw new MapperException(
                    $"{other.Path} was read from another snapshot than {dump.Location} now is, or with other options: run shard {other.Shard} again.");
            }

            side.Plan.DistrustAll();
            using var stage = job.Progress.Start("Merging", side.Plan.Unread.Count, "files");
            shards.ForEach(shard => Copy(shard, side, store, stage));
        }

        return Index(store, dump);
    }

    // Dealt out by size, so that the shards take about equally long.
    private static HashSet<DumpFile> ShareOf(Dump dump, Shard shard) =>
        [.. dump.Files.OrderByDescending(file => file.File.Length).Where((_, rank) => shard.Holds((ulong)rank))];

    private static string Identify(Side side) => Fingerprint.Of(side.Dump.Files.SelectMany(file => new[] { file.Name, side.Plan.VersionOf(file).Stamp }));

    private Dump Open(string location)
    {
        var dump = Dump.Open(location, job, policy.AllowPartial, reading: reading);
        reading.CheckColumnsWereFound();
        return dump;
    }

    private void Copy(ShardFile shard, Side side, Store store, Stage stage)
    {
        using var from = Store.OpenToRead(shard.Path);
        var files = from.Target.Parts.Files();
        var parts = from.Target.Parts.All().ToDictionary(part => part.Id);
        foreach (var file in side.Plan.Unread.Intersect(ShareOf(side.Dump, shard.Shard)))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var version = side.Plan.VersionOf(file);
            var ids = files.GetValueOrDefault(version) ?? throw new MapperException($"{shard.Path} lacks {file.Name}: run shard {shard.Shard} again.");
            side.Plan.Settle(version, [.. ids.Select(id => store.Target.Parts.CopyFrom(from.Target.Parts, parts[id]))]);
            stage.Advance();
        }

        store.Commit();
    }

    private IndexSummary Index(Store store, Dump dump)
    {
        StoreUpdate.Run(store, source: null, dump, policy, job);
        LossGuard.CheckTarget(store, options.MaxLoss, job);
        job.Cancellation.ThrowIfCancellationRequested();
        store.CommitAndShare();
        var rejects = Rejects.Of(job);
        if (rejects.Read().FirstOrDefault() is ({ } file, var line, var reason))
        {
            job.Warn($"{rejects.Count:N0} of the rows could not be read, and 'mapper map' will list them in {Rejects.FileName}. "
                + $"The first is {file}, line {line}: {reason}.");
        }

        return new IndexSummary(CollectionSummary.Of(store.Target), rejects.Count);
    }
}
