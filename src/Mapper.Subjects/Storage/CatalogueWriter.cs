using System.Runtime.InteropServices;
using System.Text;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;
using Mapper.Subjects.Shelving;
using Mapper.Subjects.Shelving.Marc;
using Mapper.Text;

namespace Mapper.Subjects.Storage;

/// <summary>Indexes a MARC catalogue into a new SQLite file. Everything is sorted on disk first, so memory does not grow with the catalogue.</summary>
internal sealed class CatalogueWriter(Database database, Job job) : IRowTally, IDisposable
{
    /// <summary>The records kept for a term: those in which it weighs most. A commoner term says little anyway.</summary>
    private const int MostPostings = 1_000;

    private const string Schema = """
        PRAGMA journal_mode = OFF;
        CREATE TABLE about (source TEXT, stamp TEXT, rows INTEGER);
        CREATE TABLE record (id INTEGER PRIMARY KEY, number TEXT, classes TEXT, headings TEXT);
        CREATE TABLE vector (id INTEGER PRIMARY KEY, components BLOB);
        CREATE TABLE term (term TEXT PRIMARY KEY, records INTEGER, postings BLOB);
        CREATE TABLE concept (label TEXT, records INTEGER);
        CREATE TABLE reject (file TEXT, line INTEGER, reason TEXT);
        BEGIN;
        """;

    private readonly ExternalSorter vectors = new(job);
    private readonly ExternalSorter concepts = new(job, memoryShare: 0.05);
    private readonly EntryWriter entry = new();

    // Counts by hash are exact enough to give each record its length before the true counts are known.
    private readonly int[] roughCounts = new int[1 << 22];
    private IRowTally? tally;
    private FileTallies? fileTallies;
    private long rows;

    /// <summary>Makes the index under another name, and puts it in place when it is whole.</summary>
    public static void Build(string marc, IReadOnlyList<StoredFile> files, string stamp, string path, Job job)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var (draft, claim) = (Path.Combine(folder, $".{Path.GetFileName(path)}.new"), Path.Combine(folder, $".{Path.GetFileName(path)}.lock"));
        OutputStream.Guard(path, () => Directory.CreateDirectory(folder));
        using var hold = FileLock.Take(claim, path);
        try
        {
            File.Delete(draft);
            using (var database = new Database(draft, path, new DatabaseOptions(error => CannotWrite(path, error))))
            using (var writer = new CatalogueWriter(database, job))
            {
                writer.Write(marc, files, stamp);
            }

            OutputStream.Guard(path, () => File.Move(draft, path, overwrite: true));
        }
        finally
        {
            File.Delete(draft);
            File.Delete(claim);
        }
    }

    public void Write(string location, IReadOnlyList<StoredFile> files, string stamp)
    {
        database.Script(Schema);
        var tracked = Rejects.Of(job).Track(location);
        tally = tracked;
        fileTallies = new FileTallies(this);
        using (var stage = job.Progress.Start($"Indexing {Path.GetFileName(location.TrimEnd('/'))}", files.Sum(file => file.Length), Stage.Bytes))
        {
            var records = files.SelectMany(file => Inputs.Unpack(file, job, this, stage)).SelectMany(MarcFiles.Read).Where(record => record.IsBibliographic);
            WriteRecords(WorkPool.Select(job, records, CatalogueEntry.From, batchSize: 256).Where(one => one.Holding is not { Classes: [], Headings: [] }));
        }

        tracked.Check();
        fileTallies.Check();
        if (vectors.Count == 0)
        {
            throw new MapperException($"{location} has {Plural.Of(rows, "record")}, but none that can be read and has a DDC number (field 082) or a FAST heading (6XX with $2 fast).");
        }

        WriteTerms();
        WriteConcepts();
        database.Execute("INSERT INTO about VALUES (?, ?, ?)", Path.GetFileName(location.TrimEnd('/')), stamp, rows);
        database.Script($"COMMIT; PRAGMA application_id = {CatalogueIndex.ApplicationId}; PRAGMA user_version = {CatalogueIndex.Format}");
    }

    public IRowTally ForFile() => fileTallies?.Start() ?? this;

    public void Count(long rows)
    {
        this.rows += rows;
        tally?.Count(rows);
    }

    // Kept in the index, so that a run which reuses it reports the same rejects.
    public void Reject(string file, long line, string reason)
    {
        tally?.Reject(file, line, reason);
        database.Execute("INSERT INTO reject VALUES (?, ?, ?)", file, line, reason);
    }

    public void Dispose()
    {
        vectors.Dispose();
        concepts.Dispose();
    }

    private static MapperException CannotWrite(string path, Exception error) =>
        new($"Cannot write {path} ({error.Message.TrimEnd('.')}): make room or grant access there, or choose another --index.", cause: error);

    private static byte[] Blob<T>(List<T> items)
        where T : struct => MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(items)).ToArray();

    private void WriteRecords(IEnumerable<CatalogueEntry> records)
    {
        foreach (var (id, (holding, labels, terms)) in records.Index())
        {
            database.Execute("INSERT INTO record VALUES (?, ?, ?, ?)", id, holding.Number, string.Join('\n', holding.Classes), string.Join('\n', holding.Headings));
            Array.ForEach(labels, label => concepts.Add(entry.Clear().Key(Titles.Fold(label)).Key(label)));
            entry.Clear().Number(id);
            foreach (var (term, weight) in terms.Weights)
            {
                RoughCount(term)++;
                entry.Key(term).Fixed32(BitConverter.SingleToUInt32Bits(weight));
            }

            vectors.Add(entry);
        }
    }

    private void WriteTerms()
    {
        using var postings = new ExternalSorter(job);
        using var stage = job.Progress.Start("Indexing terms", vectors.Count);
        for (var cursor = vectors.Read(); cursor.MoveNext(); stage.Advance())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var (vector, terms) = (cursor.Current.ToArray(), new List<(string Term, float Weight)>());
            var reader = new EntryReader(vector);
            var id = reader.Number();
            while (!reader.AtEnd)
            {
                var term = reader.Key();
                terms.Add((term, BitConverter.UInt32BitsToSingle(reader.Fixed32()) * SearchTerms.Rarity(RoughCount(term), vectors.Count)));
            }

            // The bits of positive numbers sort as the numbers do, so their complement puts the heaviest first.
            var length = MathF.Sqrt(terms.Sum(term => term.Weight * term.Weight));
            terms.ForEach(term => postings.Add(entry.Clear().Key(term.Term).Fixed32(~BitConverter.SingleToUInt32Bits(term.Weight / length)).Number(id)));
            database.Execute("INSERT INTO vector VALUES (?, ?)", id, Blob(terms.ConvertAll(term => new Component((uint)SearchTerms.Hash(term.Term), term.Weight / length))));
        }

        foreach (var (term, count, first) in Groups(postings, MostPostings, ReadPosting))
        {
            database.Execute("INSERT INTO term VALUES (?, ?, ?)", term, count, Blob(first));
        }

        static Posting ReadPosting(EntryReader rest) => new(Weight: BitConverter.UInt32BitsToSingle(~rest.Fixed32()), Record: rest.Int32());
    }

    private void WriteConcepts()
    {
        foreach (var (_, count, labels) in Groups(concepts, 1, rest => rest.Key()))
        {
            database.Execute("INSERT INTO concept VALUES (?, ?)", labels[0], count);
        }
    }

    /// <summary>Each key that starts the entries, how many it starts, and the rest of the first few.</summary>
    private IEnumerable<(string Key, long Count, List<T> First)> Groups<T>(ExternalSorter sorted, int most, Func<EntryReader, T> read)
    {
        var cursor = sorted.Read();
        for (var more = cursor.MoveNext(); more;)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var (key, count, first) = (new EntryReader(cursor.Current).KeyBytes().ToArray(), 0L, new List<T>());
            for (; more && cursor.Current.StartsWith(key); more = cursor.MoveNext())
            {
                if (++count <= most)
                {
                    first.Add(read(new EntryReader(cursor.Current[key.Length..])));
                }
            }

            yield return (Encoding.UTF8.GetString(key.AsSpan(..^1)), count, first);
        }
    }

    private ref int RoughCount(string term) => ref roughCounts[SearchTerms.Hash(term) % (ulong)roughCounts.Length];
}
