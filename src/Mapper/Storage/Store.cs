using Mapper.Files;

namespace Mapper.Storage;

/// <summary>
/// The SQLite file that holds a target, the sources that are mapped against it, their results and their history.
/// One process at a time writes it; any number may read it meanwhile, and see the last finished run.
/// </summary>
internal sealed class Store : IDisposable
{
    public const string DefaultName = "mapper.db";
    public const int FormatVersion = 2;

    /// <summary>Blocks and chunks are filled to just under this, so that each takes one page.</summary>
    internal const int PageSize = 16_384;

    private const int ApplicationId = 0x4D415052;

    private readonly IDisposable? hold;

    private Store(string path, IDisposable? hold, bool untouched = false)
    {
        Path = path;
        this.hold = hold;
        Database = new Database(path, path, untouched);
        Sources = new StoredSources(this);
        Selected = Sources.Of(1, "main");
        Target = new StoredCollection(this, 0);
        History = new LinkHistory(this);
        Seals = new Seals(this);
    }

    public string Path { get; }

    /// <summary>A store of format 1 answers as it is. Before it is written to, it must be migrated.</summary>
    public int Format { get; private set; }

    public StoredSources Sources { get; }

    /// <summary>The source that <see cref="Source"/>, <see cref="Runs"/> and <see cref="History"/> are about.</summary>
    public StoredSource Selected { get; set; }

    public StoredCollection Source => Selected.Collection;

    public StoredCollection Target { get; }

    public RunHistory Runs => Selected.Runs;

    public LinkHistory History { get; }

    public Seals Seals { get; }

    public FoldRule Folding { get; set; } = new();

    /// <summary>What the records of both sides are.</summary>
    public Entities Entities
    {
        get => int.TryParse(this["entities"], out var code) ? (Entities)code : Entities.Works;
        set => this["entities"] = $"{(int)value}";
    }

    internal Database Database { get; }

    /// <summary>Opens or creates a store for a run, within a transaction. Nothing lasts until <see cref="Commit"/>.</summary>
    public static Store OpenToWrite(string path, OnDamage onDamage = OnDamage.Refuse)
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

            return new Store(path, hold).Begin("PRAGMA journal_size_limit = 0; PRAGMA cache_size = -16000; BEGIN IMMEDIATE", onDamage);
        }
        catch
        {
            hold.Dispose();
            throw;
        }
    }

    /// <summary>Opens a store as it stands now. A run that ends later is seen only by opening it again.</summary>
    public static Store OpenToRead(string path, OnDamage onDamage = OnDamage.Refuse)
    {
        if (!CheckFormat(path))
        {
            throw new MapperException($"There is no store at {path}: make one with 'mapper map' or 'mapper index'.");
        }

        try
        {
            return new Store(path, hold: null).Begin("PRAGMA query_only = ON; BEGIN", onDamage);
        }
        catch (MapperException error) when (error.Failure != Failure.Busy && Database.IsWhole(path))
        {
            // A reader shares an index file with any writer, and cannot make it on a full or read-only disk.
            return new Store(path, hold: null, untouched: true).Begin("BEGIN", onDamage);
        }
    }

    /// <summary>Opens the store of some results to read, with their source selected.</summary>
    /// <param name="results">A result folder or a store; null if <paramref name="store"/> alone is named.</param>
    /// <param name="store">The store, or the folder that holds it; null if it is <paramref name="results"/> or lies there.</param>
    public static Store OpenResults(string? results, string? store)
    {
        var opened = OpenToRead(Locate(store ?? results ?? throw MapperException.Usage("Name the results: give their folder, or --store.")));
        try
        {
            return opened.Select(Directory.Exists(results) ? results : null);
        }
        catch
        {
            opened.Dispose();
            throw;
        }
    }

    /// <summary>A store that exists may be named by its file, or by the result folder that holds it.</summary>
    public static string Locate(string path)
    {
        if (!Directory.Exists(path))
        {
            return path;
        }

        var inside = System.IO.Path.Combine(path, DefaultName);
        return File.Exists(inside)
            ? inside
            : throw new MapperException($"{path} holds no {DefaultName}: give the --out of 'mapper map', or name its store with --store.");
    }

    /// <summary>Selects the source whose results lie in a folder. With none named, that is the one beside the store, or else the first.</summary>
    public Store Select(string? results)
    {
        var folder = results ?? System.IO.Path.GetDirectoryName(System.IO.Path.GetFullPath(Path))!;
        Selected = Sources.Of(folder) ?? (results is null ? Sources.All()[0] : throw new MapperException(
            $"{results} holds the results of none of the sources in {Path}: name the --out of one of them."));
        return this;
    }

    /// <summary>Adds the tables of format 2, empty. It lasts only if the caller fills them and commits.</summary>
    public void AddFormat2()
    {
        Database.Script(StoreSchema.ToFormat2);
        Format = 2;
    }

    public string this[string setting]
    {
        get => Database.Rows(row => row.Text(0), "SELECT value FROM setting WHERE name = ?", setting).FirstOrDefault() ?? "";
        set => Database.Execute("INSERT OR REPLACE INTO setting VALUES (?, ?)", setting, value);
    }

    public SortedTable Table(string name) => new(Database, name);

    /// <summary>Makes everything so far last, and goes on in a new transaction.</summary>
    public void Commit()
    {
        Seals.Renew();
        Database.Script("COMMIT; BEGIN IMMEDIATE");
    }

    /// <summary>As <see cref="Commit"/>, for the many commits of a long read. It saves the scans that seal the contents.</summary>
    public void CommitProgress()
    {
        Seals.RenewWithoutContents();
        Database.Script("COMMIT; BEGIN IMMEDIATE");
    }

    /// <summary>Undoes everything since the last commit, and goes on in a new transaction.</summary>
    public void RollBack() => Database.Script(Database.InTransaction ? "ROLLBACK; BEGIN IMMEDIATE" : "BEGIN IMMEDIATE");

    /// <summary>
    /// Commits, and from now on writes through a log, which lets others read during a run.
    /// The first load does without, since there is nothing to read yet and the log would write everything twice.
    /// </summary>
    public void CommitAndShare()
    {
        Seals.Renew();
        Database.Script("COMMIT; PRAGMA journal_mode = WAL; BEGIN IMMEDIATE");
    }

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
            throw new MapperException($"{path} is not a Mapper store, and is left as it is: name another file with --store. "
                + "If it was one, restore it from a backup.");
        }

        CheckVersion(path, version);
        return true;
    }

    private static void CheckVersion(string path, long version)
    {
        if (version is < 1 or > FormatVersion)
        {
            throw new MapperException($"{path} has store format {version}, and this version of Mapper reads up to {FormatVersion}: "
                + "upgrade Mapper, or name another file with --store.");
        }
    }

    // Made under another name, so that a kill never leaves half a store.
    private static void Create(string path)
    {
        var draft = path + ".new";
        OutputStream.Guard(path, () => Array.ForEach([draft, path + "-wal", path + "-shm", path + "-journal"], File.Delete));
        using (var database = new Database(draft, path))
        {
            database.Script($"PRAGMA page_size = {PageSize}; PRAGMA journal_mode = OFF; BEGIN; PRAGMA application_id = {ApplicationId}; "
                + $"{StoreSchema.Format1} {StoreSchema.ToFormat2} COMMIT");
        }

        OutputStream.Guard(path, () => File.Move(draft, path, overwrite: true));
    }

    private Store Begin(string script, OnDamage onDamage)
    {
        try
        {
            Database.Script(script);
            var version = Database.Number("PRAGMA user_version");
            CheckVersion(Path, version);
            Format = (int)version;
            if (onDamage == OnDamage.Refuse)
            {
                Seals.Check(isWriter: hold is not null);
            }

            return this;
        }
        catch
        {
            Database.Dispose();
            throw;
        }
    }
}
