using System.Runtime.InteropServices;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;
using Mapper.Subjects.Shelving;
using Mapper.Subjects.Shelving.Marc;
using Mapper.Text;

namespace Mapper.Subjects.Storage;

/// <summary>
/// Indexes a MARC catalogue into a new SQLite file. Everything is sorted on disk first, so memory does not grow with the catalogue.
/// </summary>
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

    private readonly Sorter<RecordTermsEntry> vectors = new(job);
    private readonly Sorter<ConceptEntry> concepts = new(job, memoryShare: 0.05);

    // Counts by hash are exact enough to give each record its length before the true counts are known.
    private readonly int[] roughCounts = new int[1 << 22];
    private IRowTally? tally;
    private FileTallies? fileTallies;
    private long rows;

    /// <summary>Makes the index under another name, and puts it in place when it is whole.</summary>
    public static void Build(string marc, IReadOnlyList<StoredFile> files, string stamp, string path, Job job)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var draft = Path.Combine(folder, $".{Path.GetFileName(path)}.new");
        var claim = Path.Combine(folder, $".{Path.GetFileName(path)}.lock");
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
            var records = files.SelectMany(file => Inputs.Unpack(file, job, this, stage)).SelectMany(MarcFiles.Read);
            var entries = WorkPool.Select(job, records.Where(record => record.IsBibliographic), CatalogueEntry.From, batchSize: 256);
            WriteRecords(entries.Where(entry => entry.Holding is not { Classes: [], Headings: [] }));
        }

        tracked.Check();
        fileTallies.Check();
        if (vectors.Count == 0)
        {
            throw new MapperException($"{location} has {Plural.Of(rows, "record")}, but none that can be read "
                + "and has a DDC number (field 082) or a FAST heading (6XX with $2 fast).");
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
            database.Execute(
                "INSERT INTO record VALUES (?, ?, ?, ?)", id, holding.Number, string.Join('\n', holding.Classes), string.Join('\n', holding.Headings));
            Array.ForEach(labels, label => concepts.Add(new ConceptEntry(Titles.Fold(label), label)));
            var weights = terms.Weights.ToList();
            foreach (var (term, _) in weights)
            {
                RoughCount(term)++;
            }

            vectors.Add(new RecordTermsEntry(id, weights));
        }
    }

    private void WriteTerms()
    {
        using var postings = new Sorter<PostingEntry>(job);
        using var stage = job.Progress.Start("Indexing terms", vectors.Count);
        foreach (var (id, plain) in vectors.Read())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var terms = plain.ConvertAll(term => term with { Weight = term.Weight * SearchTerms.Rarity(RoughCount(term.Term), vectors.Count) });
            var length = MathF.Sqrt(terms.Sum(term => term.Weight * term.Weight));
            terms.ForEach(term => postings.Add(new PostingEntry(term.Term, new Posting(id, term.Weight / length))));
            var components = terms.ConvertAll(term => new Component((uint)SearchTerms.Hash(term.Term), term.Weight / length));
            database.Execute("INSERT INTO vector VALUES (?, ?)", id, Blob(components));
            stage.Advance();
        }

        foreach (var (count, first) in Groups(postings, entry => entry.Term, MostPostings))
        {
            database.Execute("INSERT INTO term VALUES (?, ?, ?)", first[0].Term, count, Blob(first.ConvertAll(entry => entry.Posting)));
        }
    }

    private void WriteConcepts()
    {
        foreach (var (count, first) in Groups(concepts, entry => entry.Folded, most: 1))
        {
            database.Execute("INSERT INTO concept VALUES (?, ?)", first[0].Label, count);
        }
    }

    /// <summary>For each key, how many entries have it, and the first few of them.</summary>
    private IEnumerable<(long Count, List<T> First)> Groups<T>(Sorter<T> sorted, Func<T, string> keyOf, int most)
        where T : IEntry<T>
    {
        var first = new List<T>();
        var count = 0L;
        foreach (var entry in sorted.Read())
        {
            if (count > 0 && keyOf(entry) != keyOf(first[0]))
            {
                job.Cancellation.ThrowIfCancellationRequested();
                yield return (count, first);
                first = [];
                count = 0;
            }

            count++;
            if (count <= most)
            {
                first.Add(entry);
            }
        }

        if (count > 0)
        {
            yield return (count, first);
        }
    }

    private ref int RoughCount(string term) => ref roughCounts[SearchTerms.Hash(term) % (ulong)roughCounts.Length];
}
