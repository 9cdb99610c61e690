using Microsoft.Data.Sqlite;

namespace Mapper.Storage;

internal enum DatabaseAccess
{
    /// <summary>Reads and writes, and creates the file if there is none.</summary>
    Write,

    Read,

    /// <summary>Reads without locks, journals or any file beside it, and so works on a full or read-only disk.</summary>
    Untouched,
}

/// <summary>How one kind of SQLite file is opened.</summary>
/// <param name="Explain">Words a failure so that it names the file and says what to do.</param>
internal sealed record DatabaseOptions(Func<SqliteException, MapperException> Explain)
{
    public DatabaseAccess Access { get; init; }

    /// <summary>How long to wait while another process holds the file.</summary>
    public int SecondsToWait { get; init; } = 10;

    public string ConnectionString(string path)
    {
        var file = Path.GetFullPath(path);
        var builder = new SqliteConnectionStringBuilder
        {
            DataSource = Access == DatabaseAccess.Untouched ? $"file:{Uri.EscapeDataString(file)}?immutable=1" : file,
            Mode = Access == DatabaseAccess.Write ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadOnly,
            DefaultTimeout = SecondsToWait,

            // Without a pool the last user to leave folds the log into the file, so that a copy of a file at rest is whole.
            Pooling = false,
        };
        return builder.ConnectionString;
    }
}
