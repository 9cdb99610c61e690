using System.Text.Json.Nodes;
using Mapper.Graph.Rdf;
using Mapper.Graph.Records;

namespace Mapper;

/// <summary>The options of <c>mapper graph export</c>.</summary>
/// <param name="Snapshot">An OpenAlex snapshot, or a part of one.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record ExportGraphOptions(string Snapshot, string Out) : GraphOptions
{
    /// <summary>The start of the IRIs that Mapper coins, such as those of disambiguated authors. By default, <c>urn:mapper:</c>.</summary>
    public string Base { get; init; } = "urn:mapper:";
}

/// <summary>What a graph in RDF holds.</summary>
public sealed class ExportGraphSummary : JobResult
{
    private readonly ExportedGraph graph;

    internal ExportGraphSummary(ExportedGraph graph, string folder, JsonObject json)
        : base(json)
    {
        this.graph = graph;
        GraphPath = Path.Combine(folder, GraphExport.FileName);
    }

    /// <summary>The graph, as gzipped N-Triples.</summary>
    public string GraphPath { get; }

    /// <summary>All triples, with those that describe the graph itself.</summary>
    public long Triples => graph.Triples;

    /// <summary>The works that it describes.</summary>
    public long Works => graph.Size.NodesByKind[NodeKind.Work];

    /// <summary>The authors, with clusters in place of the mentions that they hold.</summary>
    public long Authors => graph.Size.NodesByKind[NodeKind.Author];

    /// <summary>The journals, conferences and other sources.</summary>
    public long Sources => graph.Size.NodesByKind[NodeKind.Source];

    /// <summary>The institutions.</summary>
    public long Institutions => graph.Size.NodesByKind[NodeKind.Institution];

    /// <summary>The concepts, topics and other subjects.</summary>
    public long Subjects => graph.Size.NodesByKind[NodeKind.Subject];

    /// <summary>The references of its works, to works in the snapshot or not.</summary>
    public long Citations => graph.Size.Citations;

    /// <summary>The <c>owl:sameAs</c> links to other collections.</summary>
    public long SameAs => graph.Size.Links;
}
