using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Identifiers;

namespace Mapper.Storage;

internal sealed record PidHolder(string Id, bool IsLocation);

/// <param name="Chain">The IDs that an ID was merged into, in turn.</param>
/// <param name="Deleted">Whether the last of them, or the ID itself, was deleted.</param>
internal sealed record Succession(List<string> Chain, bool Deleted);

/// <summary>One side of the mapping as the store holds it: its records, and the indexes that lead to them.</summary>
internal sealed class StoredCollection(Store store, string side)
{
    /// <summary><c>source</c> or <c>target</c>.</summary>
    public string Side => side;

    public Parts Parts { get; } = new(store.Database, side);

    public SortedTable<RecordEntry> Records { get; } = new(store.Table($"{side} records"));

    /// <summary>The PID → ID table, with each PID of each live record.</summary>
    public SortedTable<PidEntry> Pids { get; } = new(store.Table($"{side} pids"));

    public SortedTable<RetiredId> Retired { get; } = new(store.Table($"{side} retired"));

    /// <summary>As <see cref="Retired"/>, but learnt from provenance, which may be newer than the dump: it holds only for IDs that are not live.</summary>
    public SortedTable<RetiredId> Superseded { get; } = new(store.Table($"{side} superseded"));

    public bool IsIndexed => Generation > 0;

    /// <summary>Counts the changes to the indexes, so that a run can tell that nothing changed.</summary>
    public long Generation { get => Count("generation"); set => this["generation"] = $"{value}"; }

    public long LiveRecords { get => Count("records"); set => this["records"] = $"{value}"; }

    /// <summary>How many live records have a usable PID of their own.</summary>
    public long RecordsWithPids { get => Count("records with pids"); set => this["records with pids"] = $"{value}"; }

    /// <summary>The part number under which records combined from several rows are kept.</summary>
    internal long CombinedPart => side == "source" ? -1 : -2;

    public string this[string setting]
    {
        get => store[$"{side} {setting}"];
        set => store[$"{side} {setting}"] = value;
    }

    /// <summary>A reader of chunks for one thread.</summary>
    public Chunks OpenChunks() => new(store.Database);

    /// <summary>The live record with this ID, or null.</summary>
    public BibRecord? Find(string id)
    {
        foreach (var key in RecordId.StoredKeys(id))
        {
            var records = Records.From(key);
            if (records.IsAt(key) && records.Current.IsLive)
            {
                return new PackedRecord(OpenChunks()[records.Current.Address]).Unpack();
            }
        }

        return null;
    }

    /// <summary>The live records that have this PID, as their own or a location's, in the order of their IDs.</summary>
    public IEnumerable<PidHolder> Find(Pid pid)
    {
        var key = PidEntry.KeyOf(pid);
        for (var cursor = Pids.From(key); cursor.IsAt(key); cursor.MoveNext())
        {
            yield return new PidHolder(RecordId.Text(cursor.Current.IdKey), cursor.Current.IsLocation);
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

    /// <summary>Empties the indexes of records and PIDs.</summary>
    public void ClearIndexes()
    {
        Records.Clear();
        Pids.Clear();
        store.Database.Execute("DELETE FROM chunk WHERE part = ?", CombinedPart);
        LiveRecords = 0;
        RecordsWithPids = 0;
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
            if (!retired.IsAt(key) || Find(id) is not null)
            {
                return null;
            }
        }

        return retired.Current.SurvivorKey.IsEmpty ? "" : RecordId.Text(retired.Current.SurvivorKey);
    }
}
