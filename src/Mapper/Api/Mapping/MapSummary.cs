using System.Text.Json.Nodes;
using Mapper.Mapping;

namespace Mapper;

/// <summary>What a run read, and how many source records it put in each table.</summary>
public sealed class MapSummary : JobResult
{
    private readonly RunSummary summary;

    internal MapSummary(RunSummary summary)
        : this(summary, summary.ToJson())
    {
    }

    internal MapSummary(RunSummary summary, JsonNode json)
        : base(json) => this.summary = summary;

    /// <summary>Records with one target, which no other record finds.</summary>
    public long OneToOne => summary.Outcomes.OneToOne;

    /// <summary>Records with one target, which another finds too.</summary>
    public long ManyToOne => summary.Outcomes.ManyToOne;

    /// <summary>Records with several targets.</summary>
    public long OneToMany => summary.Outcomes.OneToMany;

    /// <summary>Records with no target.</summary>
    public long Unmapped => summary.Outcomes.Unmapped;

    /// <summary>The collection whose records were looked up.</summary>
    public CollectionSummary Source => summary.Source;

    /// <summary>The collection that they were looked up in.</summary>
    public CollectionSummary Target => summary.Target;

    /// <summary>Records with several targets, by the paper's category.</summary>
    public IReadOnlyDictionary<string, long> Categories => summary.Outcomes.Categories;

    /// <summary>Records with several targets or a shared one, by cause.</summary>
    public IReadOnlyDictionary<string, long> Causes => summary.Outcomes.Causes;

    /// <summary>Records with no target, by reason.</summary>
    public IReadOnlyDictionary<string, long> UnmappedReasons => summary.Outcomes.UnmappedReasons;

    /// <summary>Links that other evidence contradicts, by kind.</summary>
    public IReadOnlyDictionary<string, long> Conflicts => summary.Outcomes.Conflicts;

    /// <summary>Against the last finished run; all 0 on the first.</summary>
    public ChangeCounts Changes => summary.Changes;

    /// <summary>What chose each record's best target.</summary>
    public ResolvedCounts Resolved => summary.Resolved ?? new ResolvedCounts();

    /// <summary>Null unless <see cref="MapOptions.LinkUnmapped"/> was set.</summary>
    public ProposalCounts? Proposals => summary.Proposals;

    /// <summary>For a rollback, the run whose results it gives; otherwise null.</summary>
    public long? RolledBackTo => summary.RolledBackTo;

    /// <summary>The text of <c>summary.json</c>, which has every other count.</summary>
    public new string Json => base.Json;
}
