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
        RefuseLosingIds(plan, output);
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

    /// <summary>Puts new mentions into the result in <paramref name="output"/>, whose ids are kept.</summary>
    public static AuthorsSummary Add(MentionSource source, AuthorOutput output, Job job)
    {
        BlockFile.InResult(output.Folder).Dispose();
        using var folder = new ResultFolder(output.Folder, job);
        using var earlier = ReadEarlier(output, job);
        var addition = new Addition(output.Folder, job);
        var header = addition.Load(source);
        return Publish(folder, new WrittenBlocks(header, BlockFile.Write(folder, header, addition.Blocks(header))), earlier, output, job);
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

        return ClusterTable.Read(ClustersOf(previous), job, isOwn: Path.GetFileName(ClustersOf(previous)) == AuthorTables.ClustersName);
    }

    private static string ClustersOf(string previous) =>
        Directory.Exists(previous) ? Path.Combine(previous, AuthorTables.ClustersName) : previous;

    /// <summary>One block's result must not replace the table that holds the ids of all the others.</summary>
    private static void RefuseLosingIds(ClusteringPlan plan, AuthorOutput output)
    {
        var own = Path.GetFullPath(Path.Combine(output.Folder, AuthorTables.ClustersName));
        if (plan.Name is null || output.Previous is null || Path.GetFullPath(ClustersOf(output.Previous)) != own)
        {
            return;
        }

        using var earlier = BlockFile.InResult(output.Folder);
        if (earlier.Header.Facts.Options.Name != plan.Name)
        {
            throw MapperException.Usage(
                $"With --name, the result would replace {output.Folder} and lose the ids of everyone else in it: give --out another folder.");
        }
    }

    private static AuthorsSummary Publish(ResultFolder folder, WrittenBlocks blocks, ClusterTable? earlier, AuthorOutput output, Job job)
    {
        var tally = new AuthorTables(folder, blocks.Header, job).Write(blocks.Count, earlier);
        if (blocks.Header.Rules.IsWeighted && tally.WithSeveralOrcids > 0)
        {
            job.Warn($"Author ids or must-link pairs put several ORCIDs in {tally.WithSeveralOrcids:N0@Clusters} of the clusters: "
                + $"see the orcids column of {AuthorTables.ProfilesName:@FileName}.");
        }

        if (tally.Suspect > 0)
        {
            job.Warn($"{Plural.Of(tally.Suspect, "time", "times")}, a cluster holds two mentions of one paper or a co-author's ORCID: "
                + $"see {SuspectClusters.Name}.");
        }

        folder.WriteText("report.html", output.Report(tally));
        var summary = tally.ToJson();
        folder.Publish(summary);
        return new AuthorsSummary(summary, tally);
    }

    /// <summary>What a <see cref="BlockFile"/> was written with.</summary>
    private sealed record WrittenBlocks(RunHeader Header, long Count);
}
