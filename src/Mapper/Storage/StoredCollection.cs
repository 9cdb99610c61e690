using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Storage;

internal sealed record StoredRecord(long Address, byte[] Packed);

internal sealed record PidHolder(string Id, bool IsLocation);

/// <param name="Chain">The IDs that an ID was merged into, in turn.</param>
/// <param name="Deleted">Whether the last of them, or the ID itself, was deleted.</param>
internal sealed record Succession(List<string> Chain, bool Deleted);

/// <summary>One side of the mapping as the store holds it: its records, and the indexes that lead to them.</summary>
/// <param name="store">Holds it.</param>
/// <param name="number">0 for the target. Sources count from 1.</param>
internal sealed class StoredCollection(Store store, int number)
{
    public int Number => number;

    /// <summary><c>source</c> or <c>target</c>.</summary>
    public string Side => number == 0 ? "target" : "source";

    /// <summary>Starts the names of its tables and settings.</summary>
    public string Key => number <= 1 ? Side : $"source{number}";

    public Parts Parts => field ??= new(store.Database, Key);

    public SortedTable<RecordEntry> Records => field ??= new(store, $"{Key} records");

    /// <summary>The PID → ID table, with each PID of each live record.</summary>
    public SortedTable<PidEntry> Pids => field ??= new(store, $"{Key} pids");

    public PidRows PidRows => field ??= new(store, this);

    public SortedTable<RetiredId> Retired => field ??= new(store, $"{Key} retired");

    /// <summary>As <see cref="Retired"/>, but learnt from provenance, which may be newer than the dump: it holds only for IDs that are not live.</summary>
    public SortedTable<RetiredId> Superseded => field ??= new(store, $"{Key} superseded");

    public ChangeLog Log => field ??= new(store, this);

    public bool IsIndexed => Generation > 0;

    /// <summary>Counts the changes to the indexes, so that a run can tell that nothing changed.</summary>
    public long Generation { get => Count("generation"); set => this["generation"] = $"{value}"; }

    public long LiveRecords { get => Count("records"); set => this["records"] = $"{value}"; }

    /// <summary>How many live records have a usable PID of their own.</summary>
    public long RecordsWithPids { get => Count("records with pids"); set => this["records with pids"] = $"{value}"; }

    /// <summary>The part number under which records combined from several rows are kept.</summary>
    internal long CombinedPart => number switch { 0 => -2, 1 => -1, _ => -1 - number };

    public string this[string setting]
    {
        get => store[$"{Key} {setting}"];
        set => store[$"{Key} {setting}"] = value;
    }

    /// <summary>A reader of chunks for one thread.</summary>
    public Chunks OpenChunks() => new(store.Database);

    /// <summary>The live record with this ID, or null.</summary>
    public BibRecord? Find(string id) => AddressOf(id) is { } address ? new PackedRecord(OpenChunks()[address]).Unpack() : null;

    public bool IsLive(string id) => AddressOf(id) is not null;

    /// <summary>The live records that have this PID, as their own or a location's, in the order of their IDs.</summary>
    public IEnumerable<PidHolder> Find(Pid pid)
    {
        var key = PidEntry.KeyOf(pid);
        for (var cursor = Pids.From(key); cursor.IsAt(key); cursor.MoveNext())
        {
            yield return new PidHolder(RecordId.Text(cursor.Current.IdKey), cursor.Current.IsLocation);
        }
    }

    /// <summary>The live records among some IDs, in the order that they lie in the store.</summary>
    /// <param name="ids">In order. One may come more than once.</param>
    /// <param name="job">The run's limits.</param>
    /// <param name="entries">Also takes their entries, if it is given.</param>
    public IEnumerable<StoredRecord> Fetch(Cursor<IdEntry> ids, Job job, Sorter<RecordEntry>? entries = null)
    {
        using var addresses = new Sorter<RecordAddress>(job, memoryShare: 0.02);
        var index = Records.From([]);
        for (var distinct = new DistinctCursor(ids.Untyped); distinct.MoveNext();)
        {
            if (index.SkipTo(distinct.Current) && index.Current.IsLive)
            {
                addresses.Add(new RecordAddress(index.Current.Address));
                entries?.Add(index.Current);
            }
        }

        var chunks = OpenChunks();
        for (var cursor = addresses.Read(); cursor.MoveNext();)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            yield return new StoredRecord(cursor.Current.Value, chunks[cursor.Current.Value].ToArray());
        }
    }

    public bool Has(PidScheme scheme) => Pids.From([scheme.Code]).IsAt([scheme.Code]);

    /// <summary>What became of an ID. A chain of merges that runs in a circle counts as a deletion.</summary>
    public Succession FollowMerges(string id)
    {
        List<string> chain = [];
        while (SurvivorOf(chain.LastOrDefault() ?? id) is { } survivor)
        {
            if (survivor.Length == 0 || chain.Contains(survivor))
            {
                return new Succession(chain, Deleted: true);
            }

            chain.Add(survivor);
        }

        return new Succession(chain, Deleted: false);
    }

    public long CountWrongCheckDigits()
    {
        var wrong = 0L;
        foreach (var scheme in PidScheme.All.Where(scheme => scheme.HasCheckDigit))
        {
            for (var cursor = Pids.From([scheme.Code]); cursor.IsAt([scheme.Code]); cursor.MoveNext())
            {
                wrong += scheme.HasValidCheckDigit(cursor.Current.Value) ? 0 : 1;
            }
        }

        return wrong;
    }

    /// <summary>Empties the indexes.</summary>
    public void ClearIndexes()
    {
        Records.Clear();
        Pids.Clear();
        Retired.Clear();
        store.Database.Execute("DELETE FROM chunk WHERE part = ?", CombinedPart);
        LiveRecords = 0;
        RecordsWithPids = 0;
    }

    private long? AddressOf(string id)
    {
        foreach (var key in RecordId.StoredKeys(id))
        {
            var records = Records.From(key);
            if (records.IsAt(key) && records.Current.IsLive)
            {
                return records.Current.Address;
            }
        }

        return null;
    }

    private long Count(string setting) => long.TryParse(this[setting], out var count) ? count : 0;

    /// <summary>Empty if the ID was deleted, and null if it was not retired.</summary>
    private string? SurvivorOf(string id)
    {
        var key = RecordId.Key(id);
        var retired = Retired.From(key);
        if (!retired.IsAt(key))
        {
            retired = Superseded.From(key);
            if (!retired.IsAt(key) || IsLive(id))
            {
                return null;
            }
        }

        return retired.Current.SurvivorKey.IsEmpty ? "" : RecordId.Text(retired.Current.SurvivorKey);
    }
}
