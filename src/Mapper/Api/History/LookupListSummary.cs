using System.Text.Json.Nodes;
using Mapper.Exports.Lookups;

namespace Mapper;

/// <summary>A list to look up.</summary>
/// <param name="File">A spreadsheet saved as text, or one identifier to a line; <c>-</c> for standard input.</param>
/// <param name="Store">The store, or the result folder that holds it.</param>
/// <param name="Out">The folder for <c>lookup.csv</c>.</param>
public sealed record LookupListOptions(string File, string Store, string Out)
{
    /// <summary>The columns that hold the identifiers, in the order to try them. By default they are told by their headings and content.</summary>
    public IReadOnlyList<string> IdColumn { get; init; } = [];

    /// <inheritdoc cref="ExportTablesOptions.AsOf"/>
    public string? AsOf { get; init; }

    /// <inheritdoc cref="LookupOptions.SourceName"/>
    public string? SourceName { get; init; }
}

/// <summary>What the rows of a list led to.</summary>
public sealed class LookupListSummary : JobResult
{
    private readonly ListCounts counts;

    internal LookupListSummary(ListCounts counts, JsonObject json)
        : base(json) => this.counts = counts;

    /// <summary>The headings of the columns that were looked up.</summary>
    public IReadOnlyList<string> IdColumns => counts.IdColumns;

    /// <summary>The rows of <c>lookup.csv</c>.</summary>
    public long Rows => counts.Rows;

    /// <summary>Those with records on both sides.</summary>
    public long Linked => counts.Linked;

    /// <summary>Those with a source record that is unmapped.</summary>
    public long SourceOnly => counts.SourceOnly;

    /// <summary>Those with a target that no source record is linked to.</summary>
    public long TargetOnly => counts.TargetOnly;

    /// <summary>Those that lead to no record.</summary>
    public long NotFound => counts.NotFound;
}
