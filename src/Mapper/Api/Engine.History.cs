using Mapper.Exports;
using Mapper.Exports.Backups;
using Mapper.Exports.Differences;
using Mapper.Exports.Lookups;
using Mapper.Nightly.Checking;
using Mapper.Storage;

namespace Mapper;

public sealed partial class Engine
{
    /// <summary>Writes a list of identifiers again, with the source records and targets that each row leads to. The store is only read.</summary>
    /// <param name="options">The list, the store, and where to write.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">The list or the store cannot be read, or it is not clear which column to look up.</exception>
    public LookupListSummary LookupList(LookupListOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.File);
        ArgumentException.ThrowIfNullOrEmpty(options.Store);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return Run("lookup", cancellation, job =>
        {
            using var store = OpenSource(options.Store, options.SourceName);
            using var lookup = new ListLookup(options, store, options.AsOf is null ? store.Runs.Last : store.Runs.Resolve(options.AsOf), job);
            return lookup.Write();
        });
    }

    /// <summary>Writes the four tables, the conflicts and <c>resolved.csv</c> from the store, as any finished run wrote them.</summary>
    /// <param name="options">Which run, and where to write.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">There is no such run, or its history was pruned.</exception>
    public ExportTablesSummary ExportTables(ExportTablesOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return Run("export tables", cancellation, job =>
        {
            using var store = Store.OpenResults(options.Results, options.Store);
            return TablesExport.Write(options, store, job);
        });
    }

    /// <summary>Writes how the computed and the resolved links of any two runs differ, as tables and as scripts that are safe to apply twice.</summary>
    /// <param name="options">Which runs, and where to write.</param>
    /// <param name="cancellation">Stops the run. Earlier results then stand whole.</param>
    /// <exception cref="MapperException">There is no such run, its history was pruned, or an option is wrong.</exception>
    public DiffSummary Diff(DiffOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(options.From);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);
        return Run("diff", cancellation, job =>
        {
            using var store = Store.OpenResults(options.Results, options.Store);
            return new DiffExport(options, store, job).Write();
        });
    }

    /// <summary>Copies a store, its last results and the decisions as they stand at one instant, while a server or a run goes on.</summary>
    /// <param name="options">What to copy, and where.</param>
    /// <param name="cancellation">Stops the copying. An earlier backup then stands whole.</param>
    /// <exception cref="MapperException">The store cannot be read, or the folder holds something other than a backup of it.</exception>
    public BackupSummary Backup(BackupOptions options, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentException.ThrowIfNullOrEmpty(options.Out);

        // What it writes are the results of a mapping.
        return Run("map", cancellation, job => new Backup(options, what => new Verification(what, job).Run(), job).Write());
    }

    /// <summary>Opens a store to read, with the source of that name selected, or else the usual one.</summary>
    private static Store OpenSource(string location, string? sourceName)
    {
        var store = Store.OpenResults(location, store: null);
        try
        {
            store.Selected = sourceName is null ? store.Selected : store.Sources.Named(sourceName);
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }
}
