using Mapper.Files;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Mapper.Storage.Decisions;

/// <summary>Opens a decisions file, and knows its schema, its format version and its errors.</summary>
internal static class DecisionDatabase
{
    private const int Application = 0x4D617044;
    private const int Format = 1;
    private const int SecondsToWait = 60;

    private static readonly string Schema = $"""
        CREATE TABLE act (revision INTEGER PRIMARY KEY, reviewer TEXT NOT NULL, made INTEGER NOT NULL, size INTEGER NOT NULL, undoes INTEGER, undone INTEGER NOT NULL);
        CREATE INDEX act_by_reviewer ON act (reviewer, undone);
        CREATE TABLE decision (
          id INTEGER PRIMARY KEY, revision INTEGER NOT NULL, previous INTEGER, kind TEXT NOT NULL, subject TEXT NOT NULL, verdict TEXT NOT NULL,
          choice TEXT NOT NULL, basis TEXT NOT NULL, reviewer TEXT NOT NULL, decided INTEGER NOT NULL, reason TEXT NOT NULL);
        CREATE INDEX decision_by_revision ON decision (revision);
        CREATE INDEX decision_by_subject ON decision (kind, subject);
        CREATE TABLE standing (kind TEXT, subject TEXT, decision INTEGER, revision INTEGER NOT NULL, PRIMARY KEY (kind, subject)) WITHOUT ROWID;
        CREATE INDEX standing_by_revision ON standing (revision);
        PRAGMA application_id = {Application};
        PRAGMA user_version = {Format};
        """;

    /// <summary>Null for a file that holds nothing yet.</summary>
    public static Database? OpenToRead(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            return UnlessEmpty(Connect(path));
        }
        catch (MapperException error) when (error.Failure != Failure.Busy && Database.IsWhole(path))
        {
            // A reader shares an index file with any writer, and cannot make it on a full or read-only disk.
            return UnlessEmpty(Connect(path, DatabaseAccess.Untouched));
        }
    }

    private static Database? UnlessEmpty(Database database)
    {
        var isInUse = false;
        try
        {
            isInUse = !IsEmpty(database);
            return isInUse ? database : null;
        }
        finally
        {
            if (!isInUse)
            {
                database.Dispose();
            }
        }
    }

    /// <summary>Opens or creates the file, within a transaction.</summary>
    public static Database OpenToWrite(string path)
    {
        OutputStream.Guard(path, () => Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!));
        var database = Connect(path);
        try
        {
            if (IsEmpty(database))
            {
                Create(database);
            }

            database.Script("PRAGMA synchronous = FULL; BEGIN IMMEDIATE");
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    private static Database Connect(string path, DatabaseAccess access = DatabaseAccess.Write) =>
        new(path, path, new DatabaseOptions(error => Explain(path, error)) { SecondsToWait = SecondsToWait, Access = access });

    private static MapperException Explain(string path, SqliteException error) => error.SqliteErrorCode switch
    {
        raw.SQLITE_BUSY or raw.SQLITE_LOCKED =>
            new($"Another run is writing to {path}: wait for it to end, then try again.", Failure.Busy, error),
        raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB =>
            new($"{path} is damaged or is no decisions file: restore it from a copy, or import an export into a new one.", cause: error),
        _ => new($"Cannot use {path} ({error.Message.TrimEnd('.')}).", cause: error),
    };

    private static bool IsEmpty(Database database)
    {
        // One statement, so that all three are of the same moment while another process creates the file.
        var header = database.Rows(
            row => new Header(row.Number(0), row.Number(1), row.Number(2)),
            "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version")[0];
        if (header == default)
        {
            return true;
        }

        if (header.Application != Application)
        {
            throw new MapperException($"{database.Name} is a database of another kind, not a decisions file: check --decisions.");
        }

        if (header.Format > Format)
        {
            throw new MapperException(
                $"{database.Name} has format {header.Format}, but this version of Mapper reads up to {Format}: upgrade Mapper.");
        }

        return false;
    }

    private static void Create(Database database)
    {
        database.Script("PRAGMA journal_mode = WAL; BEGIN IMMEDIATE");

        // Another process may have been quicker.
        if (IsEmpty(database))
        {
            database.Script(Schema);
        }

        database.Script("COMMIT");
    }

    private readonly record struct Header(long Application, long Format, long Tables);
}
