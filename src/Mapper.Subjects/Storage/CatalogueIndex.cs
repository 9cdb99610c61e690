using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage;
using Mapper.Subjects.Shelving;

namespace Mapper.Subjects.Storage;

/// <summary>A term's weight in a record whose weights have the length 1.</summary>
internal readonly record struct Posting(int Record, float Weight);

/// <summary>
/// A term's weight in a record, by the term's hash. It serves only to weigh records that were found by the terms themselves.
/// </summary>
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
    private readonly Database database;
    private readonly ConcurrentDictionary<string, Matches> terms = new();
    private readonly ConcurrentDictionary<int, IndexedRecord> records = new();
    private long cached;

    private CatalogueIndex(string path)
    {
        this.path = path;
        database = new Database(path, path, new DatabaseOptions(Explain) { Access = DatabaseAccess.Read });
    }

    public long Records { get; private set; }

    /// <summary>
    /// Opens the index at <paramref name="path"/>, and first makes it anew if <paramref name="marc"/> is given and has changed.
    /// </summary>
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
            catalogue.Records = catalogue.Query("SELECT max(id) + 1 FROM record", row => row.Number(0))[0];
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

    /// <summary>
    /// The parts of the catalogue's subject headings, with the number of records that have each; the commonest if there are very many.
    /// </summary>
    public List<(string Label, long Records)> Concepts() =>
        Query($"SELECT label, records FROM concept ORDER BY records DESC, rowid LIMIT {MostConcepts}", row => (row.Text(0), row.Number(1)));

    public Matches Find(string term)
    {
        if (terms.TryGetValue(term, out var known))
        {
            return known;
        }

        using var row = database.Query("SELECT records, postings FROM term WHERE term = ?", term);
        var found = row.Step() ? new Matches(row.Number(0), MemoryMarshal.Cast<byte, Posting>(row.Bytes(1)).ToArray()) : Matches.None;
        Remember(100 + (8 * found.Best.Length));
        terms[term] = found;
        return found;
    }

    public IndexedRecord Record(int id)
    {
        if (records.TryGetValue(id, out var known))
        {
            return known;
        }

        using var row = database.Query("SELECT number, classes, headings, components FROM record JOIN vector USING (id) WHERE id = ?", id);
        if (!row.Step())
        {
            throw new MapperException($"{path} is damaged: delete it, and give --catalogue to make it again.");
        }

        var holding = new Holding(row.Text(0), Lines(row.Text(1)), Lines(row.Text(2)));
        var found = new IndexedRecord(holding, MemoryMarshal.Cast<byte, Component>(row.Bytes(3)).ToArray());
        Remember(600 + (8 * found.Vector.Length));
        records[id] = found;
        return found;

        static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    public CatalogueCounts Describe() => Query(
        "SELECT source, rows, (SELECT sum(classes <> '') FROM record), (SELECT sum(headings <> '') FROM record) FROM about",
        row => new CatalogueCounts(row.Text(0), row.Number(1), Records, row.Number(2), row.Number(3)))[0];

    public void Dispose() => database.Dispose();

    /// <summary>What the index was made from; null if there is none, or only one of an earlier format that can be made again.</summary>
    private static string? Stamp(string path, bool canRebuild)
    {
        if (!Path.Exists(path))
        {
            return null;
        }

        using var index = new CatalogueIndex(path);
        var (application, format) = index.Query("SELECT * FROM pragma_application_id, pragma_user_version", row => (row.Number(0), row.Number(1)))[0];
        return application != ApplicationId ? throw new MapperException($"{path} is not a catalogue index, and is left as it is: give --index another file.")
            : format == Format ? index.Query("SELECT stamp FROM about", row => row.Text(0))[0]
            : format < Format && canRebuild ? null
            : throw new MapperException($"{path} is an index of format {format}, but this version of Mapper reads format {Format}: upgrade Mapper, or delete it and give --catalogue.");
    }

    private void RepeatRejects(Job job)
    {
        var (source, rows) = Query("SELECT source, rows FROM about", row => (row.Text(0), row.Number(1)))[0];
        var tally = Rejects.Of(job).Track(source);
        tally.Count(rows);
        Query("SELECT file, line, reason FROM reject", row => (row.Text(0), row.Number(1), row.Text(2))).ForEach(row => tally.Reject(row.Item1, row.Item2, row.Item3));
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

    private List<T> Query<T>(string sql, Func<Statement, T> read) => database.Rows(read, sql);

    private MapperException Explain(Exception error) => new(
        $"{path} is damaged or is not a catalogue index ({error.Message.TrimEnd('.')}): delete it, or give --index another file.",
        cause: error);
}
