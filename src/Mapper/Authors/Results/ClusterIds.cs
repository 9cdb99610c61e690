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

    private readonly ExternalSorter byCluster = new(job, MemoryShare);
    private readonly ExternalSorter byEarlierId = new(job, MemoryShare);
    private readonly EntryWriter entry = new();
    private IEnumerator<List<Overlap>>? inherited;
    private long next;

    // Differs for each earlier result, so that a new cluster never gets an id which has meant someone else.
    private long seed;

    public long Merges { get; private set; }

    public long Splits { get; private set; }

    public long Kept { get; private set; }

    /// <summary>Compares the clusters, in the order in which they will be named, with an earlier result.</summary>
    public void Inherit(ClusterTable earlier, IEnumerable<ClusteredBlock> blocks)
    {
        var content = new XxHash3();
        foreach (var (mention, cluster, _) in earlier.Rows())
        {
            content.Append(entry.Clear().Key(mention).Key(cluster).Span);
        }

        seed = (long)content.GetCurrentHashAsUInt64();
        using var byMention = new ExternalSorter(job, MemoryShare);
        var number = 0L;
        foreach (var members in blocks.SelectMany(block => block.Clusters().Select(cluster => cluster.Select(at => block.Block.Mentions[at].Id))))
        {
            foreach (var id in members)
            {
                byMention.Add(entry.Clear().Key(id).Number(number));
            }

            number++;
        }

        using var shared = new ExternalSorter(job, MemoryShare);
        foreach (var row in byMention.Read())
        {
            var reader = new EntryReader(row);
            if (earlier.ClusterOf(reader.Key()) is { Length: > 0 } earlierId)
            {
                shared.Add(new Overlap(reader.Number(), earlierId, 1, false, "").WriteTo(entry, earlierId));
            }
        }

        foreach (var parts in Overlap.Read(shared).InRunsOf(overlap => overlap.EarlierId))
        {
            foreach (var (rank, part) in parts.CountBy(overlap => overlap.Cluster).OrderByDescending(part => part.Value).Index())
            {
                byCluster.Add(new Overlap(part.Key, parts[0].EarlierId, part.Value, rank == 0, "").WriteTo(entry, ""));
            }
        }
    }

    /// <summary>The id of the next cluster. A merge goes to <paramref name="changes"/>.</summary>
    public string Next(string firstMention, TableWriter changes)
    {
        if (inherited is null)
        {
            inherited = Overlap.Read(byCluster).InRunsOf(overlap => overlap.Cluster).Append([]).GetEnumerator();
            inherited.MoveNext();
        }

        var own = inherited.Current is [var first, ..] && first.Cluster == next ? inherited.Current : [];
        next++;
        if (own.Count == 0)
        {
            return Mint(firstMention);
        }

        inherited.MoveNext();
        var kept = own.Where(overlap => overlap.IsOffered).MaxBy(overlap => overlap.Mentions)?.EarlierId;
        var id = kept ?? Mint(firstMention);
        Kept += kept is null ? 0 : 1;
        own.ForEach(overlap => byEarlierId.Add((overlap with { Id = id }).WriteTo(entry, overlap.EarlierId)));
        if (own.Count > 1)
        {
            changes.Cell("merge").Cell(own.Select(overlap => overlap.EarlierId)).Cell(id).Cell(own.Sum(overlap => overlap.Mentions)).EndRow();
            Merges++;
        }

        return id;
    }

    /// <summary>Lists the earlier clusters that are now several. Call it once every cluster has its id.</summary>
    public void WriteSplits(TableWriter changes)
    {
        foreach (var parts in Overlap.Read(byEarlierId).InRunsOf(overlap => overlap.EarlierId).Where(parts => parts.Count > 1))
        {
            changes.Cell("split").Cell(parts[0].EarlierId).Cell(parts.Select(part => part.Id)).Cell(parts.Sum(part => part.Mentions)).EndRow();
            Splits++;
        }
    }

    public void Dispose()
    {
        inherited?.Dispose();
        byCluster.Dispose();
        byEarlierId.Dispose();
    }

    // Eighty bits: among a billion clusters, the odds that two share an id are under one in a million.
    private string Mint(string firstMention) => "a" + Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(firstMention), seed), 0, 10);

    /// <summary>The mentions that a present cluster and an earlier one have in common.</summary>
    private sealed record Overlap(long Cluster, string EarlierId, long Mentions, bool IsOffered, string Id)
    {
        public static IEnumerable<Overlap> Read(ExternalSorter sorter)
        {
            for (var cursor = sorter.Read(); cursor.MoveNext();)
            {
                var entry = new EntryReader(cursor.Current);
                entry.KeyBytes();
                yield return new Overlap(entry.Number(), entry.Key(), entry.Number(), entry.Byte() == 1, entry.Text());
            }
        }

        /// <summary>Overlaps sort by this key, and then by cluster.</summary>
        public EntryWriter WriteTo(EntryWriter entry, string sortKey) => entry.Clear().Key(sortKey).Number(Cluster).Key(EarlierId).Number(Mentions).Byte(IsOffered ? 1 : 0).Text(Id);
    }
}
