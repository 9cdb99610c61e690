using Mapper.Exports;
using Mapper.Exports.OpenCitations;
using Mapper.Exports.Sssom;

namespace Mapper;

public sealed partial class Engine
{
    /// <summary>Writes the IDs to add to OpenCitations Meta, its stale IDs, and the OMIDs to merge.</summary>
    /// <param name="options">What to read, and where to write.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">The results are not the store's last, or are not a mapping of Meta to OpenAlex.</exception>
    public ExportMetaSummary ExportMeta(ExportMetaOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return Run("export meta", cancellation, job =>
        {
            var results = new NamedResults(options.Results, options.Store);
            using var store = results.OpenStore();
            if (results.Folder is { } folder && !new FinishedResults(folder, job).AreLastOf(store))
            {
                throw new MapperException(
                    $"{folder} does not hold the last run on {store.Path}, and only that can be exported to Meta: run map into {folder} again.");
            }

            return new MetaExport(options, store, job).Write();
        });
    }

    /// <summary>Writes the links of <see cref="Map"/> or <see cref="Link"/> as SSSOM/TSV.</summary>
    /// <param name="options">What to read, and where to write.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">The folder holds no links, or an option is wrong.</exception>
    public ExportSssomSummary ExportSssom(ExportSssomOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return Run("export sssom", cancellation, job =>
        {
            var named = new NamedResults(options.Results, options.Store);
            var results = named.Open(job);
            using var labels = options.Labels ? named.OpenStore() : null;
            return new SssomExport(options, results, labels, job).Write();
        });
    }

    /// <summary>Writes every table of a result folder as Parquet.</summary>
    /// <param name="options">What to read, and where to write.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">The folder holds no results, or a table is damaged.</exception>
    public ExportParquetSummary ExportParquet(ExportParquetOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return Run("export parquet", cancellation, job =>
        {
            var results = new NamedResults(options.Results, options.Store).Open(job);
            return ParquetExport.Write(results, options.Out);
        });
    }
}
