namespace Mapper;

/// <summary>The options of the jobs that put a target into a store.</summary>
public abstract record IndexingOptions : ReadingOptions
{
    private protected IndexingOptions()
    {
    }

    /// <inheritdoc cref="MapOptions.Entities"/>
    public Entities Entities { get; init; }

    /// <inheritdoc cref="MapOptions.NumberRows"/>
    public bool NumberRows { get; init; }

    /// <inheritdoc cref="MapOptions.MaxLoss"/>
    public double? MaxLoss { get; init; }
}

/// <summary>What to put into a store as its target.</summary>
/// <param name="Target">The collection: a file, folder or archive.</param>
/// <param name="Store">The store to make or update.</param>
public sealed record IndexOptions(string Target, string Store) : IndexingOptions
{
    /// <summary>A share of the files, such as <c>2/16</c>, to read into a store of its own for <see cref="Engine.Merge"/>.</summary>
    public string? Shard { get; init; }

    /// <inheritdoc cref="MapOptions.Rebuild"/>
    public bool Rebuild { get; init; }
}

/// <summary>Which shards to join into one store.</summary>
/// <param name="Shards">The store of each shard.</param>
/// <param name="Store">The store to make or update.</param>
public sealed record MergeOptions(IReadOnlyList<string> Shards, string Store) : IndexingOptions;
