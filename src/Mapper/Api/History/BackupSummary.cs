using Mapper.Exports.Backups;

namespace Mapper;

/// <summary>What to back up, and where.</summary>
/// <param name="Results">The result folder of a run; null if <see cref="Store"/> is given.</param>
/// <param name="Out">A new folder, or an earlier backup of the same store.</param>
public sealed record BackupOptions(string? Results, string Out)
{
    /// <inheritdoc cref="ExportMetaOptions.Store"/>
    public string? Store { get; init; }

    /// <inheritdoc cref="MapOptions.Decisions"/>
    public string? Decisions { get; init; }
}

/// <summary>What a backup holds. Its JSON is saved as <c>backup.json</c>.</summary>
public sealed class BackupSummary : JobResult
{
    private readonly BackupRecord record;

    internal BackupSummary(BackupRecord record, long bytes)
        : base(record.ToJson())
    {
        this.record = record;
        Bytes = bytes;
    }

    /// <summary>The last finished run; null if the store has none.</summary>
    public long? Run => record.Run;

    /// <summary>The decisions in force.</summary>
    public long Decisions => record.Decisions;

    /// <summary>The size of all its files.</summary>
    public long Bytes { get; }
}
