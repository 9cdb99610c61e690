using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Subjects.Shelving;
using Microsoft.Data.Sqlite;

namespace Mapper.Subjects.Storage;

/// <summary>A term's weight in a record whose weights have the length 1.</summary>
internal readonly record struct Posting(int Record, float Weight);

/// <summary>A term's weight in a record, by the term's hash. It serves only to weigh records that were found by the terms themselves.</summary>
internal readonly record struct Component(uint Term, float Weight);

internal sealed record IndexedRecord(Holding Holding, Component[] Vector);

/// <summary>How many records have a term, and those in which it weighs most, heaviest first.</summary>
internal sealed record Matches(long Total, Posting[] Best)
{
    public static Matches None { get; } = new(0, []);
}

/// <summary>The index of a MARC catalogue, open for searching from any thread.</summary>
internal sealed class CatalogueIndex : IDisposable
{
    /// <summary>"MapC", which tells this index from any other SQLite file.</summary>
    public const int ApplicationId = 0x4D617043;

    /// <summary>Rises whenever the tables or the making of terms change.</summary>
    public const int Format = 1;

    private const int MostConcepts = 300_000;
    private const int CachedBytes = 64 << 20;

    private readonly string path;
    private readonly SqliteConnection database;
    private readonly Statement findTerm;
    private readonly Statement findRecord;
    private readonly ConcurrentDictionary<string, Matches> terms = new();
    private readonly ConcurrentDictionary<int, IndexedRecord> records = new();
    private long cached;

    private CatalogueIndex(string path)
    {
        (this.path, database) = (path, Connect(path, SqliteOpenMode.ReadOnly));
        findTerm = new Statement(database, "SELECT records, postings FROM term WHERE term = $1");
        findRecord = new Statement(database, "SELECT number, classes, headings, components FROM record JOIN vector USING (id) WHERE id = $1");
    }

    public long Records { get; private set; }

    /// <summary>Opens the index at <paramref name="path"/>, and first makes it anew if <paramref name="marc"/> is given and has changed.</summary>
    public static CatalogueIndex Open(string? marc, string path, Job job)
    {
        var files = marc is null ? [] : StoredFile.List(marc, job);
        var stamp = string.Join('\n', files.Select(file => $"{Path.GetFullPath(file.Name)} {file.Stamp}").Append(job.Encoding?.WebName));
        var stored = Stamp(path, canRebuild: marc is not null);
        var isNew = marc is not null && stored != stamp;
        if (isNew)
        {
            CatalogueWriter.Build(marc!, files, stamp, path, job);
        }
        else if (stored is null)
        {
            throw new MapperException($"{path} is no index yet: give --catalogue to make it.");
        }

        var catalogue = new CatalogueIndex(path);
        try
        {
            catalogue.Records = catalogue.Query("SELECT max(id) + 1 FROM record", row => row.GetInt64(0))[0];
            if (!isNew)
            {
                catalogue.RepeatRejects(job);
            }

            return catalogue;
        }
        catch
        {
            catalogue.Dispose();
            throw;
        }
    }

    public static SqliteConnection Connect(string path, SqliteOpenMode mode) =>
        new(new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Mode = mode, Pooling = false }.ToString());

    /// <summary>The parts of the catalogue's subject headings, with the number of records that have each; the commonest if there are very many.</summary>
    public List<(string Label, long Records)> Concepts() =>
        Query($"SELECT label, records FROM concept ORDER BY records DESC, rowid LIMIT {MostConcepts}", row => (row.GetString(0), row.GetInt64(1)));

    public Matches Find(string term) => terms.TryGetValue(term, out var known) ? known : terms[term] = Guard(() =>
    {
        var found = findTerm.Rows(term).Select(row => new Matches(row.GetInt64(0), MemoryMarshal.Cast<byte, Posting>((byte[])row[1]).ToArray())).FirstOrDefault(Matches.None);
        Remember(100 + (8 * found.Best.Length));
        return found;
    });

    public IndexedRecord Record(int id) => records.TryGetValue(id, out var known) ? known : records[id] = Guard(() =>
    {
        static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var found = findRecord.Rows(id)
            .Select(row => new IndexedRecord(new Holding(row.GetString(0), Lines(row.GetString(1)), Lines(row.GetString(2))),
                MemoryMarshal.Cast<byte, Component>((byte[])row[3]).ToArray()))
            .FirstOrDefault() ?? throw new MapperException($"{path} is damaged: delete it, and give --catalogue to make it again.");
        Remember(600 + (8 * found.Vector.Length));
        return found;
    });

    public JsonObject Describe() => Query(
        "SELECT source, rows, (SELECT sum(classes <> '') FROM record), (SELECT sum(headings <> '') FROM record) FROM about",
        row => new JsonObject
        {
            ["source"] = row.GetString(0),
            ["records"] = row.GetInt64(1),
            ["indexed"] = Records,
            ["with_ddc"] = row.GetInt64(2),
            ["with_fast"] = row.GetInt64(3),
        })[0];

    public void Dispose()
    {
        findTerm.Dispose();
        findRecord.Dispose();
        database.Dispose();
    }

    /// <summary>What the index was made from; null if there is none, or only one of an earlier format that can be made again.</summary>
    private static string? Stamp(string path, bool canRebuild)
    {
        if (!Path.Exists(path))
        {
            return null;
        }

        using var index = new CatalogueIndex(path);
        var (application, format) = index.Query("SELECT * FROM pragma_application_id, pragma_user_version", row => (row.GetInt32(0), row.GetInt32(1)))[0];
        return application != ApplicationId ? throw new MapperException($"{path} is not a catalogue index, and is left as it is: give --index another file.")
            : format == Format ? index.Query("SELECT stamp FROM about", row => row.GetString(0))[0]
            : format < Format && canRebuild ? null
            : throw new MapperException($"{path} is an index of format {format}, but this version of Mapper reads format {Format}: upgrade Mapper, or delete it and give --catalogue.");
    }

    private void RepeatRejects(Job job)
    {
        var (source, rows) = Query("SELECT source, rows FROM about", row => (row.GetString(0), row.GetInt64(1)))[0];
        var tally = Rejects.Of(job).Track(source);
        tally.Count(rows);
        Query("SELECT file, line, reason FROM reject", row => (row.GetString(0), row.GetInt64(1), row.GetString(2))).ForEach(row => tally.Reject(row.Item1, row.Item2, row.Item3));
    }

    private void Remember(int bytes)
    {
        if ((cached += bytes) > CachedBytes)
        {
            cached = 0;
            terms.Clear();
            records.Clear();
        }
    }

    private List<T> Query<T>(string sql, Func<SqliteDataReader, T> read) => Guard(() =>
    {
        database.Open();
        using var statement = new Statement(database, sql);
        return statement.Rows().Select(read).ToList();
    });

    private T Guard<T>(Func<T> query)
    {
        try
        {
            lock (database)
            {
                return query();
            }
        }
        catch (SqliteException error)
        {
            throw new MapperException($"{path} is damaged or is not a catalogue index ({error.Message.TrimEnd('.')}): delete it, or give --index another file.", cause: error);
        }
    }
}
