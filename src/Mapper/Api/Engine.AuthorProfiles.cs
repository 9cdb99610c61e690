using Mapper.Authors;
using Mapper.Authors.Agents;
using Mapper.Authors.Auditing;
using Mapper.Authors.Mentions;
using Mapper.Reports;

namespace Mapper;

public sealed partial class Engine
{
    /// <summary>Adds mentions to a result, as <c>mapper authors --add-to</c> does. Other people keep their clusters and ids.</summary>
    /// <param name="options">The new mentions, and the result.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">An input is wrong, or the folder holds no whole result or is busy.</exception>
    public AuthorsSummary AddAuthors(AuthorAdditionOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Input);
        ArgumentException.ThrowIfNullOrEmpty(options.AddTo);
        return Run("authors", cancellation, job =>
        {
            var source = new MentionSource(options.Input, MentionColumns.Parse(options.Columns, options.AllowPartial), job) { IsAddition = true };
            return Disambiguation.Add(source, new AuthorOutput(options.AddTo, Previous: options.AddTo, AuthorsReport.Render), job);
        });
    }

    /// <summary>Lists the author ids of an input that should be merged or split, with the evidence.</summary>
    /// <param name="options">The mentions, and where the results go.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">An input or an option is wrong, or no mention has an author id.</exception>
    public AuthorAuditSummary AuditAuthors(AuthorAuditOptions options, CancellationToken cancellation = default)
    {
        CheckRequired(options);
        return Run("authors audit", cancellation, job => AuthorAudit.Run(ClusteringPlan.For(options, job), options.Out, job));
    }

    /// <summary>Links the authors of a mapping's source to those of its target, by aligning the bylines of the linked works.</summary>
    /// <param name="options">The mapping, and where the results go.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">The folder holds no mapping, or its source or target cannot be read.</exception>
    public AuthorLinkSummary LinkAuthors(AuthorLinkOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Results);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return Run("authors link", cancellation, job => AgentLinking.Run(options, job));
    }
}
