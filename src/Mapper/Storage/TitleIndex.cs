using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Text;

namespace Mapper.Storage;

/// <summary>
/// Leads from a title to the IDs of one side's records. It is a file of its own beside the store, so that <c>map</c> pays nothing for it.
/// It holds only IDs, so one that is out of date may miss a record but never shows a stale one.
/// </summary>
internal sealed class TitleIndex : IDisposable
{
    /// <summary>A key with more records than this says too little to be followed.</summary>
    private const int Commonest = 2000;

    private const int ApplicationId = 0x4D415054;
    private const int FormatVersion = 1;
    private const string TableName = "titles";

    private const string Schema = """
        CREATE TABLE source (stamp TEXT NOT NULL);
        CREATE TABLE block (id INTEGER PRIMARY KEY, sorted_table TEXT NOT NULL, last BLOB NOT NULL, entries BLOB NOT NULL);
        CREATE UNIQUE INDEX block_by_last ON block (sorted_table, last);
        """;

    private readonly Database database;
    private readonly SortedTable table;

    private TitleIndex(string path) => table = new SortedTable(database = new Database(path, path, untouched: true), TableName);

    public static string PathOf(Store store, StoredCollection side) => $"{store.Path}.{side.Key}-titles";

    /// <summary>Null if there is none yet, or none in this version's format.</summary>
    public static TitleIndex? Open(Store store, StoredCollection side) =>
        PathOf(store, side) is var path && File.Exists(path) && Database.Identify(path) == (ApplicationId, FormatVersion) ? new TitleIndex(path) : null;

    /// <summary>Writes the index anew. The old one stays until then.</summary>
    public static void Build(Store store, StoredCollection side, Job job)
    {
        var path = PathOf(store, side);
        var draft = $"{path}.new";
        using var hold = FileLock.Take($"{path}.lock", path);
        using var keys = SortKeys(side, store.Entities, job);
        try
        {
            OutputStream.Guard(path, () => File.Delete(draft));
            using (var database = new Database(draft, path))
            {
                database.Script($"PRAGMA page_size = {Store.PageSize}; PRAGMA journal_mode = OFF; BEGIN; PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {FormatVersion}; {Schema}");
                database.Execute("INSERT INTO source VALUES (?)", StampOf(store, side));
                var editor = new SortedTable(database, TableName).Edit();
                foreach (var key in keys.Read())
                {
                    job.Cancellation.ThrowIfCancellationRequested();
                    editor.Put(key);
                }

                editor.Finish();
                database.Script("COMMIT");
            }

            OutputStream.Guard(path, () => File.Move(draft, path, overwrite: true));
        }
        finally
        {
            File.Delete(draft);
        }
    }

    public bool IsCurrent(Store store, StoredCollection side) => database.Rows(row => row.Text(0), "SELECT stamp FROM source") is [var stamp] && stamp == StampOf(store, side);

    /// <summary>The records whose folded titles start with this text, in the order of the titles.</summary>
    public List<string> StartingWith(string text, int most) => Titles.Fold(text) is { Length: > 0 } folded ? Ids(TitleKeys.Start(new EntryWriter(), folded).Span, most) : [];

    /// <summary>The records that are filed under most of the same keys as a title, and whether others as likely were left out.</summary>
    public (List<string> Ids, bool IsCut) Like(string title, Entities entities, int most)
    {
        var folded = Titles.Fold(title);
        var votes = new Dictionary<string, int>();
        void Vote(List<string> ids, int weight) => ids.ForEach(id => votes[id] = votes.GetValueOrDefault(id) + weight);
        var same = folded.Length > 0 ? Ids(TitleKeys.Start(new EntryWriter(), folded).Byte(0).Span, Commonest) : [];
        Vote(same, weight: 100);
        foreach (var ids in TitleKeys.Parts(title, folded, entities).Select(key => Ids(key, Commonest + 1)).Where(ids => ids.Count <= Commonest))
        {
            Vote(ids, weight: 1);
        }

        return ([.. votes.OrderByDescending(vote => vote.Value).ThenBy(vote => vote.Key, StringComparer.Ordinal).Take(most).Select(vote => vote.Key)], same.Count > most);
    }

    public void Dispose() => database.Dispose();

    // A store that was deleted and made again counts its generations from 1 again, but its first run has another time.
    private static string StampOf(Store store, StoredCollection side) => Fingerprint.Of($"{side.Generation} {side.LiveRecords} {store.Runs.Find(1)?.Started:O}", side["location"], side["release"]);

    private static ExternalSorter SortKeys(StoredCollection side, Entities entities, Job job)
    {
        // In the order of their addresses, the records are read in one sweep.
        using var addresses = new Sorter<RecordAddress>(job, memoryShare: 0.05);
        var (keys, entry, chunks) = (new ExternalSorter(job), new EntryWriter(), side.OpenChunks());
        using var stage = job.Progress.Start("Indexing titles", side.LiveRecords);
        foreach (var record in side.Records.Read())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (record.IsLive)
            {
                addresses.Add(new RecordAddress(record.Address));
            }
        }

        foreach (var address in addresses.Read())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            stage.Advance();
            var record = new PackedRecord(chunks[address.Value]);
            var title = record.Unpack().Title;
            if (Titles.Fold(title) is { Length: > 0 } folded)
            {
                keys.Add(TitleKeys.Start(entry, folded).Byte(0).Raw(record.IdKey));
                foreach (var part in TitleKeys.Parts(title, folded, entities).DistinctBy(Convert.ToHexString))
                {
                    keys.Add(entry.Clear().Raw(part).Raw(record.IdKey));
                }
            }
        }

        return keys;
    }

    private List<string> Ids(ReadOnlySpan<byte> key, int most)
    {
        var ids = new List<string>();
        for (var cursor = table.From(key); ids.Count < most && cursor.IsAt(key); cursor.MoveNext())
        {
            ids.Add(RecordId.Text(cursor.Current[(key[0] == 0 ? cursor.Current[1..].IndexOf((byte)0) + 2 : key.Length)..]));
        }

        return ids;
    }
}
