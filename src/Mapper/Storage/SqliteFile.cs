using System.Runtime.InteropServices;
using SQLitePCL;

namespace Mapper.Storage;

/// <summary>
/// A file as SQLite holds it open (<c>sqlite3_file</c>). Opening it a second time would not do:
/// on POSIX, closing any handle of a file releases all the locks that the process has on it.
/// </summary>
internal sealed unsafe partial class SqliteFile
{
    private const int FilePointer = 7;
    private const int JournalPointer = 28;
    private const int NormalSync = 2;

    // In sqlite3_io_methods it comes after the version, xClose, xRead, xWrite and xTruncate.
    private const int SyncMethod = 5;

    private void*** file;

    /// <summary>The database of a connection, or its write-ahead log. It is valid until the transaction ends.</summary>
    public static SqliteFile Of(sqlite3 connection, bool log)
    {
        var found = new SqliteFile();
        _ = Control(connection.DangerousGetHandle(), name: null, log ? JournalPointer : FilePointer, out found.file);
        return found;
    }

    /// <summary>Writes the pages that are changed only in memory, and returns SQLite's result code.</summary>
    public static int WriteCache(sqlite3 connection) => FlushCache(connection.DangerousGetHandle());

    /// <summary>Waits until the file is on the disk, and returns SQLite's result code.</summary>
    public int Sync() => file is null || *file is null ? raw.SQLITE_OK : ((delegate* unmanaged[Cdecl]<void***, int, int>)(*file)[SyncMethod])(file, NormalSync);

    [LibraryImport("e_sqlite3", EntryPoint = "sqlite3_db_cacheflush")]
    private static partial int FlushCache(nint connection);

    [LibraryImport("e_sqlite3", EntryPoint = "sqlite3_file_control")]
    private static partial int Control(nint connection, byte* name, int operation, out void*** file);
}
