using System.Text.Json.Nodes;
using Mapper.Exports;

namespace Mapper;

/// <summary>What <see cref="Engine.ExportMeta"/> wrote.</summary>
public sealed class ExportMetaSummary : JobResult
{
    private readonly MetaExportCounts counts;

    internal ExportMetaSummary(MetaExportCounts counts, JsonObject json)
        : base(json) => this.counts = counts;

    /// <summary>The IDs to add, in <c>openalex_ids.csv</c>.</summary>
    public long Ids => counts.Ids;

    /// <summary>How many records have no row there, for each reason.</summary>
    public IReadOnlyDictionary<string, long> LeftOut => counts.LeftOut;

    /// <summary>The IDs to remove, in <c>stale_ids.csv</c>.</summary>
    public long Stale => counts.Stale;

    /// <summary>The sets of duplicate OMIDs, in <c>merges.csv</c>.</summary>
    public long Merges => counts.Merges;
}

/// <summary>What <see cref="Engine.ExportSssom"/> wrote.</summary>
public sealed class ExportSssomSummary : JobResult
{
    private readonly SssomCounts counts;

    internal ExportSssomSummary(SssomCounts counts, JsonObject json)
        : base(json) => this.counts = counts;

    /// <summary>The rows of <c>mappings.sssom.tsv</c>.</summary>
    public long Mappings => counts.Mappings;

    /// <summary>Those that state <c>owl:sameAs</c>.</summary>
    public long SameAs => counts.SameAs;
}

/// <summary>What <see cref="Engine.ExportParquet"/> wrote.</summary>
public sealed class ExportParquetSummary : JobResult
{
    private readonly ParquetCounts counts;

    internal ExportParquetSummary(ParquetCounts counts, JsonObject json)
        : base(json) => this.counts = counts;

    /// <summary>The rows of each table, by its name without an extension.</summary>
    public IReadOnlyDictionary<string, long> Rows => counts.Rows;
}
