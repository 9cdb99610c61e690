using Mapper.Authors.Blocking;
using Mapper.Authors.Mentions;
using Mapper.Authors.Results;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Authors;

/// <summary>Where a result goes.</summary>
/// <param name="Folder">Its folder.</param>
/// <param name="Previous">An earlier result, or its <c>clusters.csv</c>, whose ids are to be kept.</param>
/// <param name="Report">Makes the text of <c>report.html</c>.</param>
internal sealed record AuthorOutput(string Folder, string? Previous, Func<AuthorTally, string> Report);

/// <summary>The whole job: read, block, cluster each block, and write. Shards stop after clustering, and a merge does the rest.</summary>
internal static class Disambiguation
{
    public static AuthorsSummary Run(ClusteringPlan plan, AuthorOutput output, Job job)
    {
        using var folder = new ResultFolder(output.Folder, job);
        using var earlier = ReadEarlier(output, job);
        return Publish(folder, Cluster(plan, folder, job), earlier, output, job);
    }

    /// <summary>Clusters one share of the blocks into a folder of its own within <paramref name="parent"/>.</summary>
    public static AuthorShardSummary RunShard(ClusteringPlan plan, string parent, Job job)
    {
        using var folder = new ResultFolder(AuthorShards.FolderOf(parent, plan.Shard), job);
        var written = Cluster(plan, folder, job);
        var summary = written.Header.Facts.ToJson();
        summary["shard"] = $"{plan.Shard}";
        summary["blocks"] = written.Count;
        summary["fingerprint"] = $"{written.Header.Fingerprint:x32}";
        folder.Publish(summary);
        return new AuthorShardSummary(summary, $"{plan.Shard}", folder.Location, written.Count);
    }

    public static AuthorsSummary Merge(IReadOnlyList<string> shardFolders, AuthorOutput output, Job job)
    {
        using var shards = new AuthorShards();
        var header = shards.Open(shardFolders);
        using var folder = new ResultFolder(output.Folder, job);
        using var earlier = ReadEarlier(output, job);

        // The shards have judged already that the unreadable rows are few enough.
        var tally = Rejects.Of(job).Track(shardFolders[0]);
        tally.Count(100L * header.Rejects.Count);
        foreach (var (file, line, reason) in header.Rejects)
        {
            tally.Reject(file, line, reason);
        }

        long blocks;
        using (var stage = job.Progress.Start("Merging shards", unit: "blocks"))
        {
            blocks = BlockFile.Write(folder, header, shards.Blocks().Select(block =>
            {
                job.Cancellation.ThrowIfCancellationRequested();
                stage.Advance();
                return block;
            }));
        }

        return Publish(folder, new WrittenBlocks(header, blocks), earlier, output, job);
    }

    private static WrittenBlocks Cluster(ClusteringPlan plan, ResultFolder folder, Job job)
    {
        using var input = new BlockedInput(plan, job);
        var facts = input.Load();
        var unread = Rejects.Of(job).Read().Select(row => new UnreadRow(row.File, row.Line, row.Reason)).ToList();
        var header = new RunHeader(plan.Shard, input.Fingerprint, facts, plan.Rules, plan.Pairs, input.Rarity, unread);
        var blocks = input.Select("Clustering", block => BlockEntry.Encode(plan.Rules.Cluster(block, input.Rarity, plan.Pairs)));
        return new WrittenBlocks(header, BlockFile.Write(folder, header, blocks));
    }

    private static ClusterTable? ReadEarlier(AuthorOutput output, Job job)
    {
        if (output.Previous is not { } previous)
        {
            return null;
        }

        return ClusterTable.Read(Directory.Exists(previous) ? Path.Combine(previous, AuthorTables.ClustersName) : previous, job);
    }

    private static AuthorsSummary Publish(ResultFolder folder, WrittenBlocks blocks, ClusterTable? earlier, AuthorOutput output, Job job)
    {
        var tally = new AuthorTables(folder, blocks.Header, job).Write(blocks.Count, earlier);
        if (blocks.Header.Rules.IsWeighted && tally.WithSeveralOrcids > 0)
        {
            job.Warn($"Author ids or must-link pairs put several ORCIDs in {tally.WithSeveralOrcids:N0@Clusters} of the clusters: "
                + $"see the orcids column of {AuthorTables.ProfilesName:@FileName}.");
        }

        folder.WriteText("report.html", output.Report(tally));
        var summary = tally.ToJson();
        folder.Publish(summary);
        return new AuthorsSummary(summary, tally);
    }

    /// <summary>What a <see cref="BlockFile"/> was written with.</summary>
    private sealed record WrittenBlocks(RunHeader Header, long Count);
}
