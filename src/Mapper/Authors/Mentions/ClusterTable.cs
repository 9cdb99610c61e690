using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Mentions;

/// <summary>A row of a <see cref="ClusterTable"/>. Rows sort by mention.</summary>
internal readonly record struct ClusterRow(string Mention, string Cluster, long Line) : IEntry<ClusterRow>
{
    public static ClusterRow Read(ReadOnlySpan<byte> bytes)
    {
        var entry = new EntryReader(bytes);
        return new ClusterRow(entry.Key(), entry.Key(), entry.Number());
    }

    /// <summary>What the rows of one mention start with.</summary>
    public static ReadOnlySpan<byte> KeyOf(string mention, EntryWriter room) => room.Clear().Key(mention).Span;

    public void Write(EntryWriter entry) => entry.Key(Mention).Key(Cluster).Number(Line);

    /// <summary>What the row says, wherever in the file it stands.</summary>
    public ReadOnlySpan<byte> Content(EntryWriter room) => room.Clear().Key(Mention).Key(Cluster).Span;
}

/// <summary>A table of <c>mention_id,cluster_id</c>, sorted on disk: a truth table, or an earlier result.</summary>
internal sealed class ClusterTable : IDisposable
{
    private readonly Sorter<ClusterRow> rows;
    private readonly EntryWriter room = new();
    private Cursor<ClusterRow>? cursor;

    private ClusterTable(Job job) => rows = new Sorter<ClusterRow>(job, memoryShare: 0.05);

    /// <summary>The distinct mentions.</summary>
    public long Count { get; private set; }

    /// <param name="location">The table.</param>
    /// <param name="job">The run.</param>
    /// <param name="isOwn">Whether Mapper wrote it, so that it is UTF-8 whatever encoding the run's inputs have.</param>
    public static ClusterTable Read(string location, Job job, bool isOwn = false)
    {
        var table = new ClusterTable(job);
        try
        {
            table.Load(location, job, isOwn);
            table.CountMentions(location);
            return table;
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    /// <summary>In the order of the mention ids.</summary>
    public IEnumerable<ClusterRow> Rows() => rows.ReadAll();

    /// <summary>The cluster of a mention, or empty. Ask in the order of the ids.</summary>
    public string ClusterOf(string mention)
    {
        cursor ??= rows.Read().Started();
        return cursor.Value.SkipTo(ClusterRow.KeyOf(mention, room)) ? cursor.Value.Current.Cluster : "";
    }

    public void Dispose() => rows.Dispose();

    private void Load(string location, Job job, bool isOwn)
    {
        using var inUtf8 = new Job { Log = job.Log, Temp = job.Temp, Cancellation = job.Cancellation };
        foreach (var file in Inputs.Read(location, job))
        {
            using var table = TableReader.Open(isOwn ? file with { Job = inUtf8 } : file, "mention_id", "cluster_id");
            var mention = table.Find("mention_id");
            var cluster = table.Find("cluster_id");
            while (table.Read())
            {
                var row = new ClusterRow(table[mention], table[cluster], table.Line);
                if (row.Mention.Length > 0 && row.Cluster.Length > 0)
                {
                    rows.Add(row);
                }
            }
        }
    }

    private void CountMentions(string location)
    {
        ClusterRow previous = default;
        foreach (var row in rows.Read())
        {
            if (row.Mention != previous.Mention)
            {
                Count++;
            }
            else if (row.Cluster != previous.Cluster)
            {
                var lines = $"{Math.Min(previous.Line, row.Line)} and {Math.Max(previous.Line, row.Line)}";
                throw new MapperException($"{location} puts {MapperException.Quote(row.Mention)} in two clusters, on lines {lines}.");
            }

            previous = row;
        }
    }
}
