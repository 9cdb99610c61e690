using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Mapper.Storage;

/// <summary>The wording of a store's failures.</summary>
internal static class StoreErrors
{
    private const string DamageMark = "damage";
    private const string Elsewhere = "or name another place with --store.";

    public static MapperException Explain(string name, SqliteException error)
    {
        var cause = SqliteCommands.Cause(error);
        return error.SqliteErrorCode switch
        {
            raw.SQLITE_BUSY or raw.SQLITE_LOCKED =>
                new($"Another run is using {name}: wait for it to end, then try again.", Failure.Busy, error),
            raw.SQLITE_FULL =>
                new($"Cannot write {name} (the disk is full): make room there, {Elsewhere}", cause: error),
            raw.SQLITE_IOERR =>
                new($"Cannot read or write {name} (the disk may be full or failing): make room there, {Elsewhere}", cause: error),
            raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN or raw.SQLITE_PERM =>
                new($"Cannot open or write {name} ({cause}): grant access there, {Elsewhere}", cause: error),
            raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB => Broken(name, cause, error),
            _ => Damaged(name, cause, error),
        };
    }

    /// <summary>Whether an error is one of <see cref="Damaged"/> and <see cref="Broken"/>.</summary>
    public static bool IsDamage(MapperException error) => error.Data.Contains(DamageMark);

    public static MapperException Damaged(string name, string cause, Exception? error = null) => Marked(
        $"The store {name} is damaged ({cause}): 'mapper verify' lists the damage. "
            + "To repair it and keep the history, run 'mapper map' again and pass --rebuild.", error);

    public static MapperException Broken(string name, string cause, Exception? error = null) => Marked(
        $"The store {name} is damaged in SQLite's own structure ({cause}): restore it from a backup, "
            + "unless 'mapper verify' names another repair.", error);

    private static MapperException Marked(string message, Exception? cause) => new(message, cause: cause) { Data = { [DamageMark] = true } };
}
