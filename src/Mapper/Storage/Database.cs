using SQLitePCL;

namespace Mapper.Storage;

/// <summary>One connection to a SQLite file, which several threads may share. Its failures name the file and say what to do.</summary>
internal sealed class Database : IDisposable
{
    private readonly sqlite3 connection;
    private readonly Dictionary<string, sqlite3_stmt> prepared = [];
    private Task<int>? flushing;

    static Database() => Batteries_V2.Init();

    public Database(string path, string name, bool untouched = false)
    {
        Name = name;
        var file = untouched ? $"file:{Uri.EscapeDataString(Path.GetFullPath(path))}?immutable=1" : Path.GetFullPath(path);
        var mode = untouched ? raw.SQLITE_OPEN_READONLY | raw.SQLITE_OPEN_URI : raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_CREATE;
        if (raw.sqlite3_open_v2(file, out connection, mode, vfs: null) is not raw.SQLITE_OK and var code)
        {
            using (connection)
            {
                throw Failure(code);
            }
        }

        raw.sqlite3_busy_timeout(connection, 10_000);
    }

    public string Name { get; }

    public bool InTransaction => raw.sqlite3_get_autocommit(connection) == 0;

    /// <summary>Ask before the inserting statement is disposed. A RETURNING clause would copy every page that it changes to a scratch file.</summary>
    public long LastRowId => raw.sqlite3_last_insert_rowid(connection);

    internal Lock Gate { get; } = new();

    /// <summary>The application and format version in a file's header, read without locks or journals. Zeros if it is no database.</summary>
    public static (long Application, long Version) Identify(string path)
    {
        using var database = new Database(path, path, untouched: true);

        // Without this, a file that a killed run left shorter than its header says would count as damaged before its journal is played back.
        raw.sqlite3_exec(database.connection, "PRAGMA writable_schema = ON");
        return raw.sqlite3_exec(database.connection, "PRAGMA user_version") == raw.SQLITE_NOTADB ? default
            : (database.Number("PRAGMA application_id"), database.Number("PRAGMA user_version"));
    }

    /// <summary>Starts a statement, and holds the connection until it is disposed.</summary>
    public Statement Query(string sql, params ReadOnlySpan<object?> values)
    {
        Gate.Enter();
        if (!prepared.TryGetValue(sql, out var handle))
        {
            if (raw.sqlite3_prepare_v2(connection, sql, out handle) is not raw.SQLITE_OK and var code)
            {
                Gate.Exit();
                throw Failure(code);
            }

            prepared[sql] = handle;
        }

        var statement = new Statement(this, handle);
        for (var index = 0; index < values.Length; index++)
        {
            statement.Bind(index + 1, values[index]);
        }

        return statement;
    }

    public void Execute(string sql, params ReadOnlySpan<object?> values)
    {
        using var statement = Query(sql, values);
        statement.Step();
    }

    /// <summary>Runs several statements that take no values.</summary>
    public void Script(string sql)
    {
        lock (Gate)
        {
            if (Flushed() is not raw.SQLITE_OK and var flushed)
            {
                throw Explain(flushed, "");
            }

            if (raw.sqlite3_exec(connection, sql) is not raw.SQLITE_OK and var code)
            {
                throw Failure(code);
            }
        }
    }

    public List<T> Rows<T>(Func<Statement, T> read, string sql, params ReadOnlySpan<object?> values)
    {
        using var statement = Query(sql, values);
        var rows = new List<T>();
        while (statement.Step())
        {
            rows.Add(read(statement));
        }

        return rows;
    }

    public long Number(string sql, params ReadOnlySpan<object?> values) => Rows(row => row.Number(0), sql, values).FirstOrDefault();

    /// <summary>Starts putting on the disk what the transaction has written so far, so that its commit has less to wait for.</summary>
    public void FlushInBackground()
    {
        if (SqliteFile.WriteCache(connection) is not raw.SQLITE_OK and var failed)
        {
            throw Explain(failed, "its pages cannot be written");
        }

        var isLogged = Rows(row => row.Text(0), "PRAGMA journal_mode") is ["wal"];
        var (file, earlier) = (SqliteFile.Of(connection, log: isLogged), flushing);
        flushing = Task.Run(() => earlier?.Result is { } code and not raw.SQLITE_OK ? code : file.Sync());
    }

    public void Dispose()
    {
        Flushed();
        foreach (var statement in prepared.Values)
        {
            statement.Dispose();
        }

        connection.Dispose();
    }

    internal MapperException Failure(int code) => Explain(code, raw.sqlite3_errmsg(connection).utf8_to_string());

    internal MapperException Damaged(string cause) => new($"The store {Name} is damaged ({cause}): delete it and run again, which rebuilds it from the dumps.");

    // A script may end the transaction, and close the file that is being flushed.
    private int Flushed() => Interlocked.Exchange(ref flushing, null)?.Result ?? raw.SQLITE_OK;

    private MapperException Explain(int code, string message) => (code & 0xFF) switch
    {
        raw.SQLITE_BUSY or raw.SQLITE_LOCKED => new($"Another run is using {Name}: wait for it to end, then try again.", Mapper.Failure.Busy),
        raw.SQLITE_FULL => new($"Cannot write {Name} (the disk is full): make room there, or name another place with --store."),
        raw.SQLITE_IOERR => new($"Cannot read or write {Name} (the disk may be full or failing): make room there, or name another place with --store."),
        raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN or raw.SQLITE_PERM => new($"Cannot open or write {Name} ({message}): grant access there, or name another place with --store."),
        _ => Damaged(message),
    };
}
