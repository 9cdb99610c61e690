using Mapper.Files;

namespace Mapper.Storage;

/// <summary>
/// The SQLite file that holds both collections, the last result and the history of runs.
/// One process at a time writes it; any number may read it meanwhile, and see the last finished run.
/// </summary>
internal sealed class Store : IDisposable
{
    public const string DefaultName = "mapper.db";
    public const int FormatVersion = 1;

    /// <summary>Blocks and chunks are filled to just under this, so that each takes one page.</summary>
    internal const int PageSize = 16_384;

    private const int ApplicationId = 0x4D415052;

    private const string Schema = """
        CREATE TABLE setting (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
        CREATE TABLE run (id INTEGER PRIMARY KEY, state TEXT NOT NULL, started TEXT NOT NULL, ended TEXT, error TEXT,
                          folder TEXT, fingerprint TEXT, outcomes TEXT, summary TEXT, stamps TEXT);
        CREATE TABLE file (side TEXT NOT NULL, name TEXT NOT NULL, stamp TEXT NOT NULL, parts TEXT NOT NULL, PRIMARY KEY (side, name, stamp));
        CREATE TABLE part (id INTEGER PRIMARY KEY AUTOINCREMENT, side TEXT NOT NULL, name TEXT NOT NULL, date TEXT NOT NULL, hash TEXT NOT NULL,
                           state INTEGER NOT NULL, rows INTEGER NOT NULL, rejected INTEGER NOT NULL, departed INTEGER NOT NULL);
        CREATE TABLE reject (part INTEGER NOT NULL, file TEXT NOT NULL, line INTEGER NOT NULL, reason TEXT NOT NULL);
        CREATE INDEX reject_by_part ON reject (part);
        CREATE TABLE chunk (id INTEGER PRIMARY KEY AUTOINCREMENT, part INTEGER NOT NULL, records BLOB NOT NULL);
        CREATE INDEX chunk_by_part ON chunk (part);
        CREATE TABLE block (id INTEGER PRIMARY KEY, sorted_table TEXT NOT NULL, last BLOB NOT NULL, entries BLOB NOT NULL);
        CREATE UNIQUE INDEX block_by_last ON block (sorted_table, last);
        """;

    private readonly IDisposable? hold;

    private Store(string path, IDisposable? hold, bool untouched = false)
    {
        (Path, this.hold) = (path, hold);
        Database = new Database(path, path, untouched);
        Source = new StoredCollection(this, "source");
        Target = new StoredCollection(this, "target");
        Runs = new RunHistory(this);
    }

    public string Path { get; }

    public StoredCollection Source { get; }

    public StoredCollection Target { get; }

    public RunHistory Runs { get; }

    /// <summary>What the records of both sides are.</summary>
    public Entities Entities
    {
        get => int.TryParse(this["entities"], out var code) ? (Entities)code : Entities.Works;
        set => this["entities"] = $"{(int)value}";
    }

    internal Database Database { get; }

    /// <summary>Opens or creates a store for a run, within a transaction. Nothing lasts until <see cref="Commit"/>.</summary>
    public static Store OpenToWrite(string path)
    {
        var exists = CheckFormat(path);
        OutputStream.Guard(path, () => Directory.CreateDirectory(System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(path))!));
        var hold = FileLock.Take((exists ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path : path) + ".lock", path);
        try
        {
            if (!CheckFormat(path))
            {
                Create(path);
            }

            return new Store(path, hold).Begin("PRAGMA journal_size_limit = 0; PRAGMA cache_size = -16000; BEGIN IMMEDIATE");
        }
        catch
        {
            hold.Dispose();
            throw;
        }
    }

    /// <summary>Opens a store as it stands now. A run that ends later is seen only by opening it again.</summary>
    public static Store OpenToRead(string path)
    {
        if (!CheckFormat(path))
        {
            throw new MapperException($"There is no store at {path}: make one with 'mapper map' or 'mapper index'.");
        }

        try
        {
            return new Store(path, hold: null).Begin("PRAGMA query_only = ON; BEGIN");
        }
        catch (MapperException error) when (error.Failure != Failure.Busy && IsWhole(path))
        {
            // A reader shares an index file with any writer, and cannot make it on a full or read-only disk.
            return new Store(path, hold: null, untouched: true).Begin("BEGIN");
        }
    }

    public string this[string setting]
    {
        get => Database.Rows(row => row.Text(0), "SELECT value FROM setting WHERE name = ?", setting).FirstOrDefault() ?? "";
        set => Database.Execute("INSERT OR REPLACE INTO setting VALUES (?, ?)", setting, value);
    }

    public SortedTable Table(string name) => new(Database, name);

    /// <summary>Makes everything so far last, and goes on in a new transaction.</summary>
    public void Commit() => Database.Script("COMMIT; BEGIN IMMEDIATE");

    /// <summary>Undoes everything since the last commit, and goes on in a new transaction.</summary>
    public void RollBack() => Database.Script(Database.InTransaction ? "ROLLBACK; BEGIN IMMEDIATE" : "BEGIN IMMEDIATE");

    /// <summary>
    /// Commits, and from now on writes through a log, which lets others read during a run.
    /// The first load does without, since there is nothing to read yet and the log would write everything twice.
    /// </summary>
    public void CommitAndShare() => Database.Script("COMMIT; PRAGMA journal_mode = WAL; BEGIN IMMEDIATE");

    public void Dispose()
    {
        Database.Dispose();
        hold?.Dispose();
    }

    /// <summary>Tells whether there is a store, and refuses a foreign or newer file without touching it.</summary>
    private static bool CheckFormat(string path)
    {
        if (Directory.Exists(path))
        {
            throw new MapperException($"{path} is a folder: give --store a file, such as {System.IO.Path.Combine(path, DefaultName)}.");
        }

        if (!File.Exists(path) || new FileInfo(path).Length == 0)
        {
            return false;
        }

        var (application, version) = Database.Identify(path);
        if (application != ApplicationId)
        {
            throw new MapperException($"{path} is not a Mapper store, and is left as it is: name another file with --store.");
        }

        CheckVersion(path, version);
        return true;
    }

    /// <summary>Whether all of the store is in its own file, with nothing in a log or journal.</summary>
    private static bool IsWhole(string path) => Array.TrueForAll(
        ["-wal", "-journal"],
        ending => new FileInfo((File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path) + ending) is not { Exists: true, Length: > 0 });

    private static void CheckVersion(string path, long version)
    {
        if (version != FormatVersion)
        {
            throw new MapperException($"{path} has store format {version}, and this version of Mapper reads format {FormatVersion}: upgrade Mapper, or name another file with --store.");
        }
    }

    // Made under another name, so that a kill never leaves half a store.
    private static void Create(string path)
    {
        var draft = path + ".new";
        OutputStream.Guard(path, () => Array.ForEach([draft, path + "-wal", path + "-shm", path + "-journal"], File.Delete));
        using (var database = new Database(draft, path))
        {
            database.Script($"PRAGMA page_size = {PageSize}; PRAGMA journal_mode = OFF; BEGIN; PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {FormatVersion}; {Schema} COMMIT");
        }

        OutputStream.Guard(path, () => File.Move(draft, path, overwrite: true));
    }

    private Store Begin(string script)
    {
        try
        {
            Database.Script(script);
            CheckVersion(Path, Database.Number("PRAGMA user_version"));
            return this;
        }
        catch
        {
            Database.Dispose();
            throw;
        }
    }
}
