using System.Text.Json.Nodes;
using Mapper.Authors.Results;

namespace Mapper;

/// <summary>What a clustering of mentions found. <see cref="Engine.ReadAuthors"/> gives the clusters themselves.</summary>
public sealed class AuthorsSummary : JobResult
{
    internal AuthorsSummary(JsonObject json, AuthorTally tally)
        : base(json)
    {
        Mentions = tally.Mentions;
        Blocks = tally.Blocks;
        Clusters = tally.Clusters;
        DoubtfulPairs = tally.Doubtful;
        Changes = tally.Changes;
    }

    /// <summary>The mentions that were clustered.</summary>
    public long Mentions { get; }

    /// <summary>The blocks of like names.</summary>
    public long Blocks { get; }

    /// <summary>The authors that were found.</summary>
    public long Clusters { get; }

    /// <summary>The joins and near misses that <c>doubtful.csv</c> lists for review.</summary>
    public long DoubtfulPairs { get; }

    /// <summary>What differs from the earlier result; null if none was given.</summary>
    public AuthorChanges? Changes { get; }
}

/// <summary>How the clusters differ from those of an earlier result.</summary>
public sealed class AuthorChanges
{
    internal AuthorChanges(long keptIds, long newIds, long merges, long splits, long vanished)
    {
        KeptIds = keptIds;
        NewIds = newIds;
        Merges = merges;
        Splits = splits;
        Vanished = vanished;
    }

    /// <summary>Clusters that have an earlier id.</summary>
    public long KeptIds { get; }

    /// <summary>Clusters that have a new id.</summary>
    public long NewIds { get; }

    /// <summary>Clusters that hold mentions of several earlier ones.</summary>
    public long Merges { get; }

    /// <summary>Earlier clusters whose mentions are now in several.</summary>
    public long Splits { get; }

    /// <summary>Earlier clusters of which no mention is left.</summary>
    public long Vanished { get; }
}

/// <summary>What one shard clustered.</summary>
public sealed class AuthorShardSummary : JobResult
{
    internal AuthorShardSummary(JsonObject json, string shard, string folder, long blocks)
        : base(json)
    {
        Shard = shard;
        Folder = folder;
        Blocks = blocks;
    }

    /// <summary>The share, as <c>i/n</c>.</summary>
    public string Shard { get; }

    /// <summary>The shard's own folder.</summary>
    public string Folder { get; }

    /// <summary>The blocks that fell to it. A mention without a usable name counts as one.</summary>
    public long Blocks { get; }
}
