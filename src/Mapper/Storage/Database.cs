using System.Runtime.CompilerServices;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Mapper.Storage;

/// <summary>
/// One connection to a SQLite file, which several threads may share. Every SQLite file of Mapper is used through it,
/// and its failures are worded by the file's <see cref="DatabaseOptions"/>.
/// </summary>
internal sealed class Database : IDisposable
{
    private readonly DatabaseOptions options;
    private readonly SqliteConnection connection;
    private readonly Dictionary<string, SqliteCommand> commands = [];
    private readonly Dictionary<string, sqlite3_stmt> bulkStatements = [];

    // Loads SQLite, which a run's warm-up thereby does ahead of the first use.
    static Database() => RuntimeHelpers.RunClassConstructor(typeof(SqliteConnection).TypeHandle);

    /// <summary>Opens a store, or a file that belongs to one.</summary>
    public Database(string path, string name, bool untouched = false)
        : this(path, name, new DatabaseOptions(error => StoreErrors.Explain(name, error))
        {
            Access = untouched ? DatabaseAccess.Untouched : DatabaseAccess.Write,
        })
    {
    }

    public Database(string path, string name, DatabaseOptions options)
    {
        Name = name;
        this.options = options;
        connection = new SqliteConnection(options.ConnectionString(path));
        try
        {
            connection.Open();
        }
        catch (SqliteException error)
        {
            connection.Dispose();
            throw options.Explain(error);
        }

        // A command waits for a busy file by itself, but a statement on the raw handle would not.
        raw.sqlite3_busy_timeout(connection.Handle, options.SecondsToWait * 1000);
    }

    public string Name { get; }

    public bool InTransaction => raw.sqlite3_get_autocommit(connection.Handle) == 0;

    /// <summary>Ask before the inserting statement is disposed. A RETURNING clause would copy every changed page to a scratch file.</summary>
    public long LastRowId => raw.sqlite3_last_insert_rowid(connection.Handle);

    internal Lock Gate { get; } = new();

    /// <summary>The application and format version in a file's header, read without locks or journals. Zeros if it is no database.</summary>
    public static (long Application, long Version) Identify(string path)
    {
        using var database = new Database(path, path, untouched: true);
        try
        {
            // A killed run may leave a file shorter than its header says. Without this it counts as damaged until its journal is played back.
            database.Script("PRAGMA writable_schema = ON");
            return (database.Number("PRAGMA application_id"), database.Number("PRAGMA user_version"));
        }
        catch (MapperException error) when (error.InnerException is SqliteException { SqliteErrorCode: raw.SQLITE_NOTADB })
        {
            return default;
        }
    }

    /// <summary>Whether all of a database is in its own file, with nothing in a log or journal.</summary>
    public static bool IsWhole(string path)
    {
        var file = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;
        return Array.TrueForAll(["-wal", "-journal"], ending => new FileInfo(file + ending) is not { Exists: true, Length: > 0 });
    }

    /// <summary>What SQLite finds wrong with the file's own structure.</summary>
    public List<string> CheckStructure() => Rows(row => row.Text(0).ReplaceLineEndings(" "), "PRAGMA integrity_check").FindAll(line => line != "ok");

    /// <summary>Runs one statement, and returns the number of rows that it changed.</summary>
    public int Execute(string sql, params ReadOnlySpan<object?> values)
    {
        lock (Gate)
        {
            return Guard(Prepared(sql).With(values).RunToEnd);
        }
    }

    /// <summary>Runs several statements that take no values.</summary>
    public void Script(string sql)
    {
        lock (Gate)
        {
            using var command = new SqliteCommand(sql, connection);
            Guard(command.RunToEnd);
        }
    }

    public List<T> Rows<T>(Func<Statement, T> read, string sql, params ReadOnlySpan<object?> values)
    {
        lock (Gate)
        {
            return [.. Read(Prepared(sql).With(values), read)];
        }
    }

    public long Number(string sql, params ReadOnlySpan<object?> values) => Rows(row => row.Number(0), sql, values).FirstOrDefault();

    /// <summary>Yields rows as they are read. It takes no lock, so the connection must have no other user meanwhile.</summary>
    public IEnumerable<T> Stream<T>(Func<Statement, T> read, string sql, params object?[] values) => Read(Prepared(sql).With(values), read);

    /// <summary>
    /// Starts a statement for a bulk loop, and holds the connection until it is disposed.
    /// It runs on the connection's raw handle, since a command would copy each blob and allocate for each row.
    /// </summary>
    public Statement Query(string sql, params ReadOnlySpan<object?> values)
    {
        Gate.Enter();
        if (!bulkStatements.TryGetValue(sql, out var handle))
        {
            var code = raw.sqlite3_prepare_v2(connection.Handle, sql, out handle);
            if (code != raw.SQLITE_OK)
            {
                var failure = Failure(code);
                Gate.Exit();
                throw failure;
            }

            bulkStatements[sql] = handle;
        }

        var statement = new Statement(this, handle);
        try
        {
            for (var index = 0; index < values.Length; index++)
            {
                statement.Bind(index + 1, values[index]);
            }

            return statement;
        }
        catch
        {
            statement.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        foreach (var statement in bulkStatements.Values)
        {
            statement.Dispose();
        }

        // This also disposes the commands, and rolls back what is not committed.
        connection.Dispose();
    }

    internal MapperException Failure(int code) => options.Explain(SqliteCommands.Error(code, connection));

    internal MapperException Damaged(string cause) => StoreErrors.Damaged(Name, cause);

    private SqliteCommand Prepared(string sql)
    {
        if (!commands.TryGetValue(sql, out var command))
        {
            command = new SqliteCommand(SqliteCommands.NumberParameters(sql), connection);
            commands[sql] = command;
        }

        return command;
    }

    private IEnumerable<T> Read<T>(SqliteCommand command, Func<Statement, T> read)
    {
        using var rows = Guard(command.ExecuteReader);
        var next = rows.Read;
        while (Guard(next))
        {
            yield return read(new Statement(this, rows.Handle!));
        }
    }

    private T Guard<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (SqliteException error)
        {
            throw options.Explain(error);
        }
    }
}
