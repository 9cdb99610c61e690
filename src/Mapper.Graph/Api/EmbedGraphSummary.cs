using System.Text.Json.Nodes;
using Mapper.Graph.Embedding;

namespace Mapper;

/// <summary>How well the vectors predict the test triples. Each rank is among all entities, without the other true answers.</summary>
public sealed class EmbedGraphSummary : JobResult
{
    private readonly EmbeddedGraph graph;

    internal EmbedGraphSummary(EmbeddedGraph graph, JsonObject json)
        : base(json)
    {
        this.graph = graph;
    }

    /// <summary>The entities that have a vector.</summary>
    public int Entities => graph.Counts.Entities;

    /// <summary>The triples that were ranked.</summary>
    public int TestTriples => graph.Counts.Test;

    /// <summary>The epoch that did best on the validation triples, whose vectors were kept.</summary>
    public int BestEpoch => graph.Best.Epoch;

    /// <summary>The mean rank of the true answers, from 1.</summary>
    public double MeanRank => graph.Test.MeanRank;

    /// <summary>Their mean reciprocal rank, from 0 to 1.</summary>
    public double Mrr => graph.Test.Mrr;

    /// <summary>The share of them that come first.</summary>
    public double HitsAt1 => graph.Test.HitsAt1;

    /// <summary>The share of them among the first three.</summary>
    public double HitsAt3 => graph.Test.HitsAt3;

    /// <summary>The share of them among the first ten.</summary>
    public double HitsAt10 => graph.Test.HitsAt10;
}
