using System.Text.Json.Nodes;

namespace Mapper;

/// <summary>What a store, or one shard of it, now holds.</summary>
public sealed class IndexSummary : JobResult
{
    internal IndexSummary(CollectionSummary target, long rejected)
        : base(new JsonObject { ["target"] = target.ToJson(), ["rejected"] = rejected }) => Target = target;

    internal IndexSummary(string shard, int files, int filesRead)
        : base(new JsonObject { ["shard"] = shard, ["files"] = files, ["files_read"] = filesRead })
    {
        Shard = shard;
        ShardFiles = files;
    }

    /// <summary>Null for a shard.</summary>
    public CollectionSummary? Target { get; }

    /// <summary>Such as <c>2/16</c>; null for a whole store.</summary>
    public string? Shard { get; }

    /// <summary>How many of the collection's files are the shard's.</summary>
    public int ShardFiles { get; }
}
