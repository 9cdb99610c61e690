using System.IO.Hashing;
using System.Text;
using Mapper.Authors.Clustering;
using Mapper.Authors.Mentions;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Results;

/// <summary>
/// Names the clusters. A new one is named for its first mention. Given an earlier result, each earlier id is offered to the
/// cluster that has most of its mentions, and a cluster takes the offer that brings it the most.
/// </summary>
internal sealed class ClusterIds(Job job) : IDisposable
{
    private const double MemoryShare = 0.05;

    private readonly Sorter<Predecessor> byCluster = new(job, MemoryShare);
    private readonly Sorter<Overlap> byEarlierId = new(job, MemoryShare);
    private Cursor<Predecessor>? predecessors;
    private long next;

    // Differs for each earlier result, so that a new cluster never gets an id which has meant someone else.
    private long seed;

    public long Merges { get; private set; }

    public long Splits { get; private set; }

    /// <summary>Earlier clusters of which no mention is left.</summary>
    public long Vanished { get; private set; }

    /// <summary>False where only some blocks were run, so that the absence of a cluster says nothing.</summary>
    public bool ReportsVanished { get; init; }

    public long Kept { get; private set; }

    /// <summary>Compares the clusters, in the order in which they will be named, with an earlier result.</summary>
    public void Inherit(ClusterTable earlier, IEnumerable<ClusteredBlock> blocks)
    {
        seed = HashOf(earlier);
        using var byMention = new Sorter<Membership>(job, MemoryShare);
        var number = 0L;
        foreach (var clustered in blocks)
        {
            foreach (var members in clustered.Clusters())
            {
                foreach (var at in members)
                {
                    byMention.Add(new Membership(clustered.Block.Mentions[at].Id, number));
                }

                number++;
            }
        }

        using var shared = new Sorter<Overlap>(job, MemoryShare);
        foreach (var member in byMention.Read())
        {
            if (earlier.ClusterOf(member.Mention) is { Length: > 0 } earlierId)
            {
                shared.Add(new Overlap(earlierId, member.Cluster, Mentions: 1, Id: ""));
            }
        }

        // Every earlier mention adds an overlap of none, so that a cluster without any other shows.
        foreach (var row in ReportsVanished ? earlier.Rows() : [])
        {
            shared.Add(new Overlap(row.Cluster, Cluster: 0, Mentions: 0, Id: ""));
        }

        foreach (var all in shared.ReadAll().InRunsOf(overlap => overlap.EarlierId))
        {
            var parts = all.FindAll(overlap => overlap.Mentions > 0);
            if (parts.Count == 0)
            {
                byEarlierId.Add(all[0] with { Mentions = all.Count });
            }

            foreach (var (rank, part) in parts.CountBy(overlap => overlap.Cluster).OrderByDescending(part => part.Value).Index())
            {
                byCluster.Add(new Predecessor(part.Key, parts[0].EarlierId, part.Value, IsOffered: rank == 0));
            }
        }
    }

    /// <summary>The id of the next cluster. A merge goes to <paramref name="changes"/>.</summary>
    public string Next(string firstMention, TableWriter changes)
    {
        var own = PredecessorsOf(next++);
        if (own.Count == 0)
        {
            return Mint(firstMention);
        }

        var kept = own.Where(earlier => earlier.IsOffered).MaxBy(earlier => earlier.Mentions)?.EarlierId;
        var id = kept ?? Mint(firstMention);
        Kept += kept is null ? 0 : 1;
        own.ForEach(earlier => byEarlierId.Add(new Overlap(earlier.EarlierId, earlier.Cluster, earlier.Mentions, id)));
        if (own.Count > 1)
        {
            changes.Cell("merge").Cell(own.Select(earlier => earlier.EarlierId)).Cell(id).Cell(own.Sum(earlier => earlier.Mentions)).EndRow();
            Merges++;
        }

        return id;
    }

    /// <summary>Lists the earlier clusters that are now several, or none. Call it once every cluster has its id.</summary>
    public void WriteSplits(TableWriter changes)
    {
        foreach (var parts in byEarlierId.ReadAll().InRunsOf(overlap => overlap.EarlierId))
        {
            var mentions = parts.Sum(part => part.Mentions);
            if (parts.Count > 1)
            {
                changes.Cell("split").Cell(parts[0].EarlierId).Cell(parts.Select(part => part.Id)).Cell(mentions).EndRow();
                Splits++;
            }
            else if (parts[0].Id.Length == 0)
            {
                changes.Cell("vanished").Cell(parts[0].EarlierId).Cell("").Cell(mentions).EndRow();
                Vanished++;
            }
        }
    }

    public void Dispose()
    {
        byCluster.Dispose();
        byEarlierId.Dispose();
    }

    private static long HashOf(ClusterTable table)
    {
        var content = new XxHash3();
        var room = new EntryWriter();
        foreach (var row in table.Rows())
        {
            content.Append(row.Content(room));
        }

        return (long)content.GetCurrentHashAsUInt64();
    }

    private List<Predecessor> PredecessorsOf(long cluster)
    {
        predecessors ??= byCluster.Read().Started();
        var cursor = predecessors.Value;
        var own = new List<Predecessor>();
        while (cursor.HasEntry && cursor.Current.Cluster == cluster)
        {
            own.Add(cursor.Current);
            cursor.MoveNext();
        }

        return own;
    }

    // Eighty bits: among a billion clusters, the odds that two share an id are under one in a million.
    private string Mint(string firstMention) =>
        "a" + Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(firstMention), seed), 0, 10);
}
