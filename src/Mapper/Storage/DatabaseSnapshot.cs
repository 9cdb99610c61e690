using Mapper.Jobs;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Mapper.Storage;

/// <summary>A SQLite file as it stood at one instant, which can be copied while others go on writing to it.</summary>
internal sealed class DatabaseSnapshot : IDisposable
{
    private const int PagesAtOnce = 256;

    private readonly string path;
    private readonly SqliteConnection connection;

    private DatabaseSnapshot(string path, DatabaseAccess access)
    {
        this.path = path;
        connection = Connection(path, access);
    }

    public static DatabaseSnapshot Take(string path)
    {
        try
        {
            return new DatabaseSnapshot(path, DatabaseAccess.Write).Begin();
        }
        catch (MapperException error) when (error.Failure != Failure.Busy && !HasLog(path))
        {
            // A reader shares an index file with any writer, and cannot make it on a full or read-only disk.
            return new DatabaseSnapshot(path, DatabaseAccess.Untouched).Begin();
        }
    }

    /// <summary>Makes the runs that published in one folder name another, in the copy of a store.</summary>
    public static void MoveRuns(string store, string from, string to)
    {
        using var database = new Database(store, store);
        database.Execute("UPDATE run SET folder = ? WHERE folder = ?", to, from);
    }

    /// <summary>Copies it page by page into a new file, which is on the disk when this returns.</summary>
    /// <param name="draft">The new file.</param>
    /// <param name="name">How messages name the copy.</param>
    /// <param name="job">Takes the progress.</param>
    public void CopyTo(string draft, string name, Job job)
    {
        using var copy = Connection(draft, DatabaseAccess.Write);
        try
        {
            copy.Open();
            Copy(copy, job);
        }
        catch (SqliteException error)
        {
            throw new MapperException(
                $"Cannot copy {path} to {name} ({SqliteCommands.Cause(error)}): make room or grant access there, or choose another place.", cause: error);
        }
    }

    public void Dispose() => connection.Dispose();

    private static SqliteConnection Connection(string path, DatabaseAccess access) =>
        new(new DatabaseOptions(error => StoreErrors.Explain(path, error)) { Access = access }.ConnectionString(path));

    private static bool HasLog(string path) => Array.Exists(["-wal", "-journal"], ending => new FileInfo(path + ending) is { Exists: true, Length: > 0 });

    // The first read within a transaction fixes what all later ones see. Without it, each write by another would restart the copy.
    private DatabaseSnapshot Begin()
    {
        try
        {
            connection.Open();
            using var command = new SqliteCommand("PRAGMA query_only = ON; BEGIN; SELECT count(*) FROM sqlite_schema", connection);
            command.RunToEnd();
            return this;
        }
        catch (SqliteException error)
        {
            connection.Dispose();
            throw error.SqliteErrorCode is raw.SQLITE_BUSY or raw.SQLITE_LOCKED
                ? StoreErrors.Explain(path, error)
                : new MapperException($"Cannot read {path} ({SqliteCommands.Cause(error)}).", cause: error);
        }
    }

    private void Copy(SqliteConnection copy, Job job)
    {
        using var size = new SqliteCommand("SELECT page_size, page_count FROM pragma_page_size, pragma_page_count", connection);
        using var row = size.ExecuteReader();
        row.Read();
        var pageSize = row.GetInt64(0);
        using var stage = job.Progress.Start($"Copying {Path.GetFileName(path)}", pageSize * row.GetInt64(1), Stage.Bytes);
        using var backup = raw.sqlite3_backup_init(copy.Handle, "main", connection.Handle, "main");
        if (backup.IsInvalid)
        {
            throw SqliteCommands.Error(raw.sqlite3_errcode(copy.Handle), copy);
        }

        int code;
        do
        {
            job.Cancellation.ThrowIfCancellationRequested();
            code = raw.sqlite3_backup_step(backup, PagesAtOnce);
            stage.Advance(Math.Min(pageSize * PagesAtOnce, stage.Total - stage.Done));
        }
        while (code == raw.SQLITE_OK);

        if (code != raw.SQLITE_DONE)
        {
            throw new SqliteException($"SQLite Error {code}: '{raw.sqlite3_errstr(code).utf8_to_string()}'.", code);
        }
    }
}
