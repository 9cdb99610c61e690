namespace Mapper;

/// <summary>The options of every job that clusters mentions.</summary>
public abstract record AuthorClusteringOptions
{
    private protected AuthorClusteringOptions(MentionInput input, string output)
    {
        Input = input;
        Out = output;
    }

    /// <summary>The mentions.</summary>
    public MentionInput Input { get; init; }

    /// <summary>The folder for the results.</summary>
    public string Out { get; init; }

    /// <summary>One of <see cref="AuthorRuleFile.Presets"/>, or a rule file. By default, <c>default</c>.</summary>
    public string? Rules { get; init; }

    /// <summary>A table of <c>mention_a,mention_b,link</c>, where the link is <c>must-link</c> or <c>cannot-link</c>.</summary>
    public string? Pairs { get; init; }

    /// <summary>Runs only the block of this name.</summary>
    public string? Name { get; init; }

    /// <summary>Cuts blocks at this many entities. By default there is no cap.</summary>
    public int? MaxBlock { get; init; }

    /// <summary>Whether every mention starts alone, whatever author the input gives it.</summary>
    public bool IgnoreAuthorIds { get; init; }

    /// <summary>Whether parts that a snapshot's manifest lists may be absent.</summary>
    public bool AllowPartial { get; init; }

    /// <inheritdoc cref="ReadingOptions.Columns"/>
    public IReadOnlyList<string> Columns { get; init; } = [];
}

/// <summary>Which mentions to cluster, and where the results go.</summary>
/// <param name="Input">A path, or <see cref="MentionInput.From"/> a program's own mentions.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record AuthorsOptions(MentionInput Input, string Out) : AuthorClusteringOptions(Input, Out)
{
    /// <summary>Reviewers' decisions on doubtful pairs. By default, <c>decisions.db</c> in the folder for the results.</summary>
    public string? Decisions { get; init; }

    /// <summary>An earlier result, whose cluster ids are kept. It may be the folder for the results.</summary>
    public string? Previous { get; init; }
}

/// <summary>Which mentions to add to a result. They are clustered by the rules and pairs that it was made with.</summary>
/// <param name="Input">The new mentions.</param>
/// <param name="AddTo">The folder of the result, which is changed in place.</param>
public sealed record AuthorAdditionOptions(MentionInput Input, string AddTo) : ReadingOptions;

/// <summary>Which share of the blocks to cluster. Every shard of a run needs the same input and options.</summary>
/// <param name="Input">All the mentions, since rarity and blocking depend on all of them.</param>
/// <param name="Out">The folder in which each shard makes one of its own.</param>
/// <param name="Shard">The share, as <c>i/n</c> with i from 1 to n.</param>
public sealed record AuthorShardOptions(MentionInput Input, string Out, string Shard) : AuthorClusteringOptions(Input, Out)
{
    /// <inheritdoc cref="AuthorsOptions.Decisions"/>
    public string? Decisions { get; init; }
}

/// <summary>Which shards to put together.</summary>
/// <param name="Shards">The folders that the shards were given, or those of single shards.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record AuthorMergeOptions(IReadOnlyList<string> Shards, string Out)
{
    /// <inheritdoc cref="AuthorsOptions.Previous"/>
    public string? Previous { get; init; }
}
