using System.Text.Json.Nodes;

namespace Mapper;

/// <summary>Which run's tables to write.</summary>
/// <param name="Results">The result folder of a run; null if <see cref="Store"/> is given.</param>
/// <param name="Out">The folder for the tables.</param>
public sealed record ExportTablesOptions(string? Results, string Out)
{
    /// <inheritdoc cref="ExportMetaOptions.Store"/>
    public string? Store { get; init; }

    /// <summary>A run's number, or a date such as <c>2026-10-14</c>. By default, the last finished run.</summary>
    public string? AsOf { get; init; }
}

/// <summary>What <see cref="Engine.ExportTables"/> wrote.</summary>
public sealed class ExportTablesSummary : JobResult
{
    internal ExportTablesSummary(long run, IReadOnlyDictionary<string, long> rows, JsonObject json)
        : base(json)
    {
        Run = run;
        Rows = rows;
    }

    /// <summary>The number of the run.</summary>
    public long Run { get; }

    /// <summary>The rows of each of the four tables, by its name without an extension.</summary>
    public IReadOnlyDictionary<string, long> Rows { get; }
}
