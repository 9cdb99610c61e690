using System.Text.Json.Nodes;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Mapping.Joining;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>Puts a target collection into a store: whole, as one shard of several, or from the stores of all the shards.</summary>
internal static class IndexRun
{
    public static JsonObject Whole(string location, string storePath, ReadingPolicy policy, Job job, ReadOptions? reading = null, double? maxLoss = null)
    {
        var dump = Dump.Open(location, job, policy.AllowPartial, reading: reading);
        reading?.CheckColumnsWereFound();
        using var store = Store.OpenToWrite(storePath);
        return Index(store, dump, policy, maxLoss, job);
    }

    /// <summary>Reads a shard's share of the files into a store of its own. Running it again reads only what is missing.</summary>
    public static JsonObject OneShard(string location, string storePath, Shard shard, ReadingPolicy policy, Job job, ReadOptions? reading = null)
    {
        var dump = Dump.Open(location, job, policy.AllowPartial, reading: reading);
        reading?.CheckColumnsWereFound();
        using var store = Store.OpenToWrite(storePath);
        if (store.Target.IsIndexed)
        {
            throw new MapperException($"{storePath} is a whole store: give each shard a file of its own with --store.");
        }

        store["shard"] = "";
        using var side = new Side(store.Target, dump, policy, job) { IsShard = true };
        var share = ShareOf(dump, shard);
        side.Plan.Unread.RemoveAll(file => !share.Contains(file));
        DiskEstimate.WarnIfShort([side], store, job);
        DumpReader.Read([side], store, job);
        dump.CheckUnchanged(job);
        ReleaseChecks.CheckCounts(side, policy, job);
        (store["shard"], store["shard of"], store["shard release"]) = ($"{shard}", Identify(side), dump.Release);
        store["shard location"] = location.Contains("://") ? location : Path.GetFullPath(location);
        store.Commit();
        return new JsonObject { ["shard"] = $"{shard}", ["files"] = share.Count, ["files_read"] = side.FilesRead };
    }

    /// <summary>Copies what the shards have read into one store, and indexes it.</summary>
    public static JsonObject Merge(IReadOnlyList<string> shardPaths, string storePath, ReadingPolicy policy, Job job, ReadOptions? reading = null, double? maxLoss = null)
    {
        var shards = shardPaths.Select(ShardFile.Read).ToList();
        ShardFile.CheckComplete(shards);
        if (shards.Find(shard => Path.GetFullPath(shard.Path) == Path.GetFullPath(storePath)) is { } same)
        {
            throw MapperException.Usage($"{storePath} is shard {same.Shard}: name a new file for the merged store with --store.");
        }

        var dump = Dump.Open(shards[0].Location, job, policy.AllowPartial, reading: reading);
        using var store = Store.OpenToWrite(storePath);
        using (var side = new Side(store.Target, dump, policy, job))
        {
            if (shards.Find(shard => shard.Snapshot != Identify(side)) is { } other)
            {
                throw new MapperException($"{other.Path} was read from another snapshot than {dump.Location} now is, or with other options: run shard {other.Shard} again.");
            }

            side.Plan.DistrustAll();
            using var stage = job.Progress.Start("Merging", side.Plan.Unread.Count, "files");
            shards.ForEach(shard => Copy(shard, side, store, stage, job));
        }

        return Index(store, dump, policy, maxLoss, job);
    }

    private static void Copy(ShardFile shard, Side side, Store store, Stage stage, Job job)
    {
        using var from = Store.OpenToRead(shard.Path);
        var (files, parts) = (from.Target.Parts.Files(), from.Target.Parts.All().ToDictionary(part => part.Id));
        foreach (var file in side.Plan.Unread.Intersect(ShareOf(side.Dump, shard.Shard)))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var ids = files.GetValueOrDefault(side.Plan.VersionOf(file))
                ?? throw new MapperException($"{shard.Path} lacks {file.Name}: run shard {shard.Shard} again.");
            side.Plan.Settle(side.Plan.VersionOf(file), [.. ids.Select(id => store.Target.Parts.CopyFrom(from.Target.Parts, parts[id]))]);
            stage.Advance();
        }

        store.Commit();
    }

    private static JsonObject Index(Store store, Dump dump, ReadingPolicy policy, double? maxLoss, Job job)
    {
        StoreUpdate.Run(store, [(store.Target, dump)], policy, job);
        GuardLinks(store, maxLoss, job);
        job.Cancellation.ThrowIfCancellationRequested();
        store.CommitAndShare();
        var rejects = Rejects.Of(job);
        if (rejects.Read().FirstOrDefault() is ({ } file, var line, var reason))
        {
            job.Warn($"{rejects.Count:N0} of the rows could not be read, and 'mapper map' will list them in {Rejects.FileName}. The first is {file}, line {line}: {reason}.");
        }

        return new JsonObject { ["target"] = StoreUpdate.Describe(store.Target), ["rejected"] = rejects.Count };
    }

    /// <summary>Holds a new target to the test that <c>map</c> would, since the links of the last run stand on it.</summary>
    private static void GuardLinks(Store store, double? maxLoss, Job job)
    {
        if (store.Runs.Last is not { Summary: var earlier } last || maxLoss >= 1)
        {
            return;
        }

        var rules = new MatchRules(
            Enum.Parse<MatchPolicy>((string)earlier["match"]!, ignoreCase: true), (int?)earlier["placeholders"]?["max_sharing"] ?? MatchRules.DefaultMaxSharing);
        using var stage = job.Progress.Start("Checking links");
        using var join = PidJoin.Run(store, rules, job);
        using var changes = new Changes(store, last, folder: null, job);
        var outcome = new Outcome();
        for (var links = join.ReadLinks(); links.MoveNext();)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            outcome.Start(links);
            changes.Compare(outcome);
        }

        changes.Finish();
        var now = earlier.DeepClone().AsObject();
        now["target"] = StoreUpdate.Describe(store.Target);
        LossGuard.Check(changes.Loss, maxLoss, earlier, now);
    }

    // Dealt out by size, so that the shards take about equally long.
    private static HashSet<DumpFile> ShareOf(Dump dump, Shard shard) => [.. dump.Files.OrderByDescending(file => file.File.Length).Where((_, rank) => shard.Holds((ulong)rank))];

    private static string Identify(Side side) => Fingerprint.Of(side.Dump.Files.SelectMany(file => new[] { file.Name, side.Plan.VersionOf(file).Stamp }));
}
