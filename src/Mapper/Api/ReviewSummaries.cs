using System.Text.Json.Nodes;
using Mapper.Triage.Decisions;
using Mapper.Triage.Provenance;

namespace Mapper;

/// <summary>What <see cref="Engine.ImportDecisions"/> did with the rows of a table.</summary>
public sealed class ImportDecisionsSummary : JobResult
{
    private readonly Imported counts;

    internal ImportDecisionsSummary(Imported counts)
        : base(counts.ToJson()) => this.counts = counts;

    /// <summary>The decisions that were added.</summary>
    public long Imported => counts.Recorded;

    /// <summary>The rows that were in force already.</summary>
    public long Unchanged => counts.Unchanged;

    /// <summary>The rows that contradict a decision in force, and were left out.</summary>
    public long Contested => counts.Contested;
}

/// <summary>What <see cref="Engine.ExportDecisions"/> wrote.</summary>
public sealed class ExportDecisionsSummary : JobResult
{
    internal ExportDecisionsSummary(long exported)
        : base(new JsonObject { ["exported"] = exported }) => Exported = exported;

    /// <summary>The decisions in force.</summary>
    public long Exported { get; }
}

/// <summary>What <see cref="Engine.Provenance"/> found.</summary>
public sealed class ProvenanceSummary : JobResult
{
    private readonly ProvenanceCounts counts;

    internal ProvenanceSummary(ProvenanceCounts counts)
        : base(counts.ToJson()) => this.counts = counts;

    /// <summary>The resources of either dump that have no target.</summary>
    public long Unmapped => counts.Unmapped;

    /// <summary>Those of them that only the RDF dump has.</summary>
    public long AbsentFromCsv => counts.AbsentFromCsv;

    /// <summary>Those of them that have no snapshot.</summary>
    public long WithoutProvenance => counts.WithoutProvenance;

    /// <summary>The OMIDs that were merged into others.</summary>
    public long Merged => counts.Merged;

    /// <summary>The OMIDs that were deleted.</summary>
    public long Deleted => counts.Deleted;
}
