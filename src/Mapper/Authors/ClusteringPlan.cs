using Mapper.Authors.Clustering;
using Mapper.Jobs;

namespace Mapper.Authors;

/// <summary>Where the labels of an evaluation or a fit come from.</summary>
/// <param name="Truth">A table of <c>mention_id,cluster_id</c>; null to make each ORCID a label, which the rules then do not see.</param>
internal sealed record Labelling(string? Truth)
{
    public bool HidesOrcids => Truth is null;
}

/// <summary>A request to cluster mentions, checked and with its rules and pairs read.</summary>
internal sealed record ClusteringPlan(MentionInput Input, AuthorRules Rules)
{
    public StatedPairs Pairs { get; init; } = StatedPairs.None;

    /// <summary>Runs only the block of this name.</summary>
    public string? Name { get; init; }

    /// <summary>The most entities in a block; larger blocks are cut.</summary>
    public int? MaxBlock { get; init; }

    /// <summary>Starts every mention alone, whatever author the input gives it.</summary>
    public bool IgnoreAuthorIds { get; init; }

    public bool AllowPartial { get; init; }

    /// <summary>The values of <c>--column</c>.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>Null where the mentions need no labels.</summary>
    public Labelling? Labels { get; init; }

    public static ClusteringPlan For(AuthorClusteringOptions options, Job job)
    {
        if (options.MaxBlock < 1)
        {
            throw MapperException.Usage("--max-block should be at least 1.");
        }

        return new ClusteringPlan(options.Input, AuthorRules.Load(options.Rules ?? AuthorRules.Default, job))
        {
            Pairs = options.Pairs is null ? StatedPairs.None : StatedPairs.Read(options.Pairs, job),
            Name = options.Name,
            MaxBlock = options.MaxBlock,
            IgnoreAuthorIds = options.IgnoreAuthorIds,
            AllowPartial = options.AllowPartial,
            Columns = options.Columns,
        };
    }
}
