using System.Text.Json.Nodes;
using Mapper.Graph.Reports;
using Mapper.Graph.Statistics;

namespace Mapper;

/// <summary>The options of <c>mapper graph stats</c>.</summary>
/// <param name="Snapshot">An OpenAlex snapshot, or a part of one.</param>
/// <param name="Out">The folder for the results.</param>
public sealed record DescribeGraphOptions(string Snapshot, string Out) : GraphOptions;

/// <summary>The main figures of a graph. Its tables have the rest.</summary>
public sealed class DescribeGraphSummary : JobResult
{
    internal DescribeGraphSummary(GraphStatistics statistics, string folder, JsonObject json)
        : base(json)
    {
        ReportPath = Path.Combine(folder, GraphReport.FileName);
        Works = statistics.All.Works;
        Authors = statistics.EntitiesAfter.Authors;
        AuthorsBeforeDisambiguation = statistics.HasClusters ? statistics.EntitiesBefore.Authors : null;
        AuthorsPerWork = statistics.All.Authors.Mean;
        ReferencesPerWork = statistics.All.References.Mean;
        CitationsPerWork = statistics.All.Citations.Mean;
    }

    /// <summary>The page with the tables and figures.</summary>
    public string ReportPath { get; }

    /// <summary>The live works of the snapshot.</summary>
    public long Works { get; }

    /// <summary>The authors, with clusters in place of the mentions that they hold.</summary>
    public long Authors { get; }

    /// <summary>The authors as OpenAlex has them. Null if the results held no clusters.</summary>
    public long? AuthorsBeforeDisambiguation { get; }

    /// <summary>The mean number of a work's authors.</summary>
    public double AuthorsPerWork { get; }

    /// <summary>The mean number of works that a work cites, in the snapshot or not.</summary>
    public double ReferencesPerWork { get; }

    /// <summary>The mean number of works in the snapshot that cite a work.</summary>
    public double CitationsPerWork { get; }
}
