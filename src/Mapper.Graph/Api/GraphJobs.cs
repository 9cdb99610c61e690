using Mapper.Files;
using Mapper.Graph.Embedding;
using Mapper.Graph.Rdf;
using Mapper.Graph.Records;
using Mapper.Graph.Reports;
using Mapper.Graph.Statistics;
using Mapper.Jobs;

namespace Mapper;

/// <summary>The jobs of <c>mapper graph</c>. Each throws <see cref="MapperException"/> for a wrong option or a bad input.</summary>
public static class GraphJobs
{
    private const int MostNeighbours = 100_000;

    /// <summary>Writes OpenAlex and Mapper's results as RDF, as <c>mapper graph export</c> does.</summary>
    public static ExportGraphSummary ExportGraph(this Engine engine, ExportGraphOptions options, CancellationToken cancellation = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(options?.Snapshot);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return engine.Run("graph export", cancellation, job => Run(options, job));
    }

    /// <summary>Counts entities, authorship and citations, and draws them, as <c>mapper graph stats</c> does.</summary>
    public static DescribeGraphSummary DescribeGraph(this Engine engine, DescribeGraphOptions options, CancellationToken cancellation = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(options?.Snapshot);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return engine.Run("graph stats", cancellation, job => Run(options, job));
    }

    /// <summary>Learns a vector for each entity, as <c>mapper graph embed</c> does. A cancelled run goes on from its checkpoint.</summary>
    public static EmbedGraphSummary EmbedGraph(this Engine engine, EmbedGraphOptions options, CancellationToken cancellation = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(options?.Triples);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return engine.Run("graph embed", cancellation, job => Run(options, job));
    }

    /// <summary>Lists an entity's nearest neighbours, as <c>mapper graph similar</c> does.</summary>
    public static FindSimilarSummary FindSimilar(this Engine engine, FindSimilarOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options?.Id);
        ArgumentException.ThrowIfNullOrEmpty(options.Vectors);
        return engine.Run("graph similar", cancellation, job => Run(options, job));
    }

    internal static ExportGraphSummary Run(ExportGraphOptions options, Job job)
    {
        if (!TripleWriter.IsIri(options.Base) || options.Base[^1] is not ('/' or '#' or ':'))
        {
            throw MapperException.Usage(
                $"--base should be an IRI that ends in / or #, such as https://example.org/graph/, not {MapperException.Quote(options.Base)}.");
        }

        using var results = new ResultFolder(options.Out, job);
        using var records = GraphRecords.Open(options.ToInput(options.Snapshot), job);
        var graph = new GraphExport(records, options.Base, job).WriteTo(results);
        var json = graph.ToJson();
        results.Publish(json);
        return new ExportGraphSummary(graph, options.Out, json);
    }

    internal static DescribeGraphSummary Run(DescribeGraphOptions options, Job job)
    {
        using var results = new ResultFolder(options.Out, job);
        using var records = GraphRecords.Open(options.ToInput(options.Snapshot), job);
        var statistics = GraphStatistics.Count(records, job);
        StatisticsTables.Write(statistics, results);
        results.WriteText(GraphReport.FileName, GraphReport.Of(statistics).Offline());
        var json = statistics.ToJson();
        results.Publish(json);
        return new DescribeGraphSummary(statistics, options.Out, json);
    }

    internal static EmbedGraphSummary Run(EmbedGraphOptions options, Job job)
    {
        var settings = options.ToSettings();
        using var results = new ResultFolder(options.Out, job);
        var graph = GraphEmbedding.Run(options.Triples, results, settings, job);
        var json = graph.ToJson();
        results.Publish(json);
        foreach (var checkpoint in graph.Checkpoints)
        {
            checkpoint.Delete();
        }

        return new EmbedGraphSummary(graph, json);
    }

    private static FindSimilarSummary Run(FindSimilarOptions options, Job job)
    {
        if (options.Top is < 1 or > MostNeighbours)
        {
            throw MapperException.Usage($"--top should be between 1 and {MostNeighbours}.");
        }

        var neighbours = new Neighbours(options.Vectors, job);
        var centre = neighbours.Find(options.Id);
        return new FindSimilarSummary(centre, neighbours.Nearest(centre, options.Top));
    }
}
