using System.Text.Json.Nodes;
using Mapper.Linking;
using Mapper.Linking.Deduplication;

namespace Mapper;

/// <summary>What <see cref="Engine.Link"/> found.</summary>
public sealed class LinkSummary : JobResult
{
    private readonly LinkCounts counts;

    internal LinkSummary(LinkCounts counts, JsonObject json)
        : base(json) => this.counts = counts;

    /// <summary>The records of the source.</summary>
    public long SourceRecords => counts.SourceRecords;

    /// <summary>The records of the target.</summary>
    public long TargetRecords => counts.TargetRecords;

    /// <summary>The rows of <c>links.csv</c>.</summary>
    public long Links => counts.Links;

    /// <summary>The source records that have a link.</summary>
    public long LinkedSources => counts.LinkedSources;

    /// <summary>The pairs that a person should decide, which are in <c>doubtful.csv</c>.</summary>
    public long Doubtful => counts.Doubtful;

    /// <summary>The rows that could not be read, which are in <c>rejects.csv</c>.</summary>
    public long Rejected => counts.Rejected;
}

/// <summary>What <see cref="Engine.Dedupe"/> found.</summary>
public sealed class DedupeSummary : JobResult
{
    private readonly DedupeCounts counts;

    internal DedupeSummary(DedupeCounts counts, JsonObject json)
        : base(json) => this.counts = counts;

    /// <summary>The records of all inputs.</summary>
    public long Records => counts.Records;

    /// <summary>The records that were left out for a better copy.</summary>
    public long Duplicates => counts.Duplicates;

    /// <summary>The records that were kept, one of each cluster.</summary>
    public long Clusters => counts.Clusters;

    /// <summary>The pairs that were left apart for a person to decide, which are in <c>doubtful.csv</c>.</summary>
    public long Doubtful => counts.Doubtful;

    /// <summary>The rows that could not be read, which are in <c>rejects.csv</c>.</summary>
    public long Rejected => counts.Rejected;

    /// <summary>The names of the files that hold the kept records, one for each format.</summary>
    public IReadOnlyList<string> Files => counts.Files;
}
