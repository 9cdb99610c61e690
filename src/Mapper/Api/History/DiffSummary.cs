using System.Text.Json.Nodes;
using Mapper.Exports.Differences;

namespace Mapper;

/// <summary>A language in which a difference can be applied to a copy of the links.</summary>
public enum ScriptFormat
{
    /// <summary>SQL for PostgreSQL.</summary>
    Postgresql,

    /// <summary>SQL for SQLite.</summary>
    Sqlite,

    /// <summary>SPARQL 1.1 Update.</summary>
    Sparql,
}

/// <summary>Which two runs to compare.</summary>
/// <param name="Results">The result folder of a run; null if <see cref="Store"/> is given.</param>
/// <param name="From">A run's number, a date, or <c>0</c> for the time before there were any links.</param>
/// <param name="Out">The folder for the difference.</param>
public sealed record DiffOptions(string? Results, string From, string Out)
{
    /// <inheritdoc cref="ExportMetaOptions.Store"/>
    public string? Store { get; init; }

    /// <summary>A run's number or a date, which may lie before <see cref="From"/>. By default, the last finished run.</summary>
    public string? To { get; init; }

    /// <summary>The scripts to write beside the two tables.</summary>
    public IReadOnlyList<ScriptFormat> Format { get; init; } = [];

    /// <summary>Starts the names of the scripts' tables and graphs, such as <c>mapper_links</c> and <c>urn:mapper:links</c>.</summary>
    public string Name { get; init; } = "mapper";

    /// <inheritdoc cref="ExportSssomOptions.SourcePrefix"/>
    public string? SourcePrefix { get; init; }

    /// <inheritdoc cref="ExportSssomOptions.TargetPrefix"/>
    public string? TargetPrefix { get; init; }
}

/// <summary>How two runs differ.</summary>
public sealed class DiffSummary : JobResult
{
    private readonly DiffCounts counts;

    internal DiffSummary(DiffCounts counts, JsonObject json)
        : base(json) => this.counts = counts;

    /// <summary>The number of the run that it leads from.</summary>
    public long From => counts.Runs.From;

    /// <summary>The number of the run that it leads to.</summary>
    public long To => counts.Runs.To;

    /// <summary>The rows of <c>changes.csv</c>.</summary>
    public ChangeCounts Changes => counts.Changes;

    /// <summary>The rows of <c>resolved_changes.csv</c>.</summary>
    public long ResolvedChanges => counts.ResolvedChanges;
}
