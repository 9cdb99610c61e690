using Mapper.Files;
using Mapper.Linking;
using Mapper.Linking.Deduplication;
using Mapper.Sorting;

namespace Mapper;

public sealed partial class Engine
{
    private static readonly string[] LinkingFields = ["title", "authors", "year"];

    /// <summary>The links in a result folder of <see cref="Link"/>, by source record and the best first. They are read as they are asked for.</summary>
    /// <exception cref="MapperException">The folder holds no such results, or they are damaged.</exception>
    public static IEnumerable<RecordLink> ReadLinks(string results) =>
        ResultRows.Read(Path.Combine(results, LinkRun.FileName), LinkRun.LinkColumns).Select(
            row => new RecordLink(row["source_id"], row["target_id"], row.Number("score"), row["evidence"]));

    /// <summary>The clusters in a result folder of <see cref="Dedupe"/>. They are read as they are asked for.</summary>
    /// <exception cref="MapperException">The folder holds no such results, or they are damaged.</exception>
    public static IEnumerable<RecordCluster> ReadClusters(string results) =>
        ResultRows.Read(Path.Combine(results, DedupeRun.ClustersName), "record_id", "cluster_id")
            .InRunsOf(row => row["cluster_id"])
            .Select(rows => new RecordCluster(rows[0]["cluster_id"], rows.ConvertAll(row => row["record_id"])));

    /// <summary>Links the records of two collections by title, authors, year, venue, volume and pages.</summary>
    /// <param name="options">What to link, and where the results go.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">An input is missing or damaged, or an option is wrong.</exception>
    public LinkSummary Link(LinkOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Source);
        ArgumentException.ThrowIfNullOrEmpty(options.Target);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return Run("link", cancellation, job =>
        {
            var reading = options.ToReadOptions(LinkingFields);
            var source = job.Mount(options.Source, options.SourceRecords);
            var target = job.Mount(options.Target, options.TargetRecords);
            return new LinkRun(options with { Source = source, Target = target }, reading, job).Run();
        });
    }

    /// <summary>Finds duplicates by identifier and metadata, and writes the collection without them.</summary>
    /// <param name="options">What to read, and where the results go.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">An input is missing or damaged, or an option is wrong.</exception>
    public DedupeSummary Dedupe(DedupeOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.Inputs);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        if (options.Inputs.Count == 0 && options.Records is null)
        {
            throw new ArgumentException("Give Inputs, Records or both.", nameof(options));
        }

        return Run("dedupe", cancellation, job =>
        {
            var reading = options.ToReadOptions(LinkingFields);
            var inputs = options.Records is null ? options.Inputs : [.. options.Inputs, job.Mount("records", options.Records)];
            return new DedupeRun(options with { Inputs = inputs }, reading, job).Run();
        });
    }
}
