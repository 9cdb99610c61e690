using Mapper.Exports.Backups;
using Mapper.Exports.Lookups;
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
            using var store = Store.OpenResults(options.Store, store: null);
            using var lookup = new ListLookup(options, store, store.Runs.Last, job);
            return lookup.Write();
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
        return Run("map", cancellation, job => new Backup(options, job).Write());
    }
}
