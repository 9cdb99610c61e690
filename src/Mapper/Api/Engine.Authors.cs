using System.Runtime.CompilerServices;
using Mapper.Authors;
using Mapper.Authors.Clustering;
using Mapper.Authors.Evaluation;
using Mapper.Authors.Fitting;
using Mapper.Authors.Results;
using Mapper.Jobs;
using Mapper.Reports;
using Mapper.Storage.Decisions;

namespace Mapper;

public sealed partial class Engine
{
    /// <summary>Decides which mentions of a name are the same person, as <c>mapper authors</c> does.</summary>
    /// <param name="options">The mentions, and where the results go.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">An input or an option is wrong, or the folder is busy.</exception>
    public AuthorsSummary ClusterAuthors(AuthorsOptions options, CancellationToken cancellation = default)
    {
        CheckRequired(options);
        var output = new AuthorOutput(options.Out, options.Previous, AuthorsReport.Render);
        return Run("authors", cancellation, job => Disambiguation.Run(ReviewedPlan(options, options.Decisions, job), output, job));
    }

    /// <summary>Clusters one share of the blocks, for <see cref="MergeAuthorShards"/> to put together.</summary>
    /// <param name="options">The mentions, the share, and where it goes.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">An input or an option is wrong, or the folder is busy.</exception>
    public AuthorShardSummary ClusterAuthorShard(AuthorShardOptions options, CancellationToken cancellation = default)
    {
        CheckRequired(options);
        ArgumentNullException.ThrowIfNull(options.Shard);
        return Run("authors", cancellation, job =>
        {
            var plan = ReviewedPlan(options, options.Decisions, job) with { Shard = Shard.Parse(options.Shard) };
            return Disambiguation.RunShard(plan, options.Out, job);
        });
    }

    /// <summary>Puts the shards of a run together, into the result of an unsharded run.</summary>
    /// <param name="options">The shards, and where the results go.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">A shard is missing, damaged or from another run.</exception>
    public AuthorsSummary MergeAuthorShards(AuthorMergeOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        CheckSome(options.Shards);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        var output = new AuthorOutput(options.Out, options.Previous, AuthorsReport.Render);
        return Run("authors", cancellation, job => Disambiguation.Merge(options.Shards, output, job));
    }

    /// <summary>The clusters of a result, in the order of its tables. They are read as they are enumerated, a block at a time.</summary>
    /// <param name="results">The folder of the result.</param>
    /// <exception cref="MapperException">On enumerating: the folder holds no whole result, or its files were changed.</exception>
    public static IEnumerable<AuthorCluster> ReadAuthors(string results)
    {
        ArgumentException.ThrowIfNullOrEmpty(results);
        using var blocks = OpenBlocks(results);
        foreach (var cluster in ResultClusters.Read(results, blocks))
        {
            yield return cluster;
        }
    }

    /// <summary>Says why two mentions of a result were or were not joined.</summary>
    /// <param name="options">The result and the two mentions.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="MapperException">The folder holds no whole result, or no such mention.</exception>
    public AuthorExplanation ExplainAuthors(AuthorExplanationOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Results);
        ArgumentException.ThrowIfNullOrEmpty(options.A);
        ArgumentException.ThrowIfNullOrEmpty(options.B);
        return Run("authors explain", cancellation, job => new AuthorExplanation(Explainer.Explain(options.A, options.B, options.Results, job)));
    }

    /// <summary>Scores rules against a truth table, or against ORCIDs that they are not shown.</summary>
    /// <param name="options">The mentions, their labels and the rules.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">An input or an option is wrong, or no mention has a label.</exception>
    public AuthorEvaluation EvaluateAuthors(AuthorEvaluationOptions options, CancellationToken cancellation = default)
    {
        CheckRequired(options);
        return Run("authors evaluate", cancellation, job =>
        {
            var plan = ClusteringPlan.For(options, job) with { Labels = new Labelling(options.Truth) };
            return new Evaluator(plan, job).Run(options.Out);
        });
    }

    /// <summary>Fits a weighted rule file to labelled mentions, and cross-validates it by block.</summary>
    /// <param name="options">The mentions and their labels.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">An input or an option is wrong, or too few blocks have labels.</exception>
    public AuthorFitSummary FitAuthorRules(AuthorFitOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        CheckSome(options.Inputs);
        ArgumentNullException.ThrowIfNull(options.Truth);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return Run("authors fit", cancellation, job => CrossValidation.Run(options, job));
    }

    /// <summary>A built-in rule file.</summary>
    /// <param name="preset">One of <see cref="AuthorRuleFile.Presets"/>.</param>
    /// <exception cref="MapperException">No built-in file has that name.</exception>
    public static AuthorRuleFile AuthorPreset(string preset)
    {
        ArgumentNullException.ThrowIfNull(preset);
        return new AuthorRuleFile(AuthorRules.PresetText(preset));
    }

    private static BlockFile OpenBlocks(string results)
    {
        try
        {
            return BlockFile.InResult(results);
        }
        catch (MapperException error)
        {
            throw new MapperException(Rewording.ForProgram(error.Message), error.Failure, error.InnerException);
        }
    }

    private static void CheckRequired(AuthorClusteringOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Input);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
    }

    private static void CheckSome<T>(IReadOnlyList<T> items, [CallerArgumentExpression(nameof(items))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(items, name);
        if (items.Count == 0 || items.Any(item => item is null))
        {
            throw new ArgumentException("The list needs at least one item, and none that is null.", name);
        }
    }

    /// <summary>The plan, with reviewers' decisions among its pairs.</summary>
    private static ClusteringPlan ReviewedPlan(AuthorClusteringOptions options, string? decisions, Job job)
    {
        var plan = ClusteringPlan.For(options, job);
        var file = DecisionFile.ForRun(decisions, DecisionFile.In(options.Out), job);
        return plan with { Pairs = ReviewedPairs.AddTo(plan.Pairs, file, job) };
    }
}
