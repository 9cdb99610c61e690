using Mapper.Identifiers;
using Mapper.Jobs;

namespace Mapper.Storage;

/// <summary>A collection's share of the <c>pids</c> view, which repeats its PID index as rows for plain SQL.</summary>
internal sealed class PidRows(Store store, StoredCollection collection)
{
    private const int SchemeCodes = 32;

    private long FirstOwner => (long)collection.Number * SchemeCodes;

    public PlainRow RowOf(PidEntry entry) => new(FirstOwner + entry.SchemeCode, entry.Value, entry.IdKey, entry.IsLocation ? [1] : [0]);

    public PlainRows Edit(bool inBulk) => PlainRows.EditPids(store, inBulk);

    /// <summary>A record has one or two PIDs as a rule.</summary>
    public void Finish(PlainRows rows) => rows.Finish(2 * store.Target.LiveRecords);

    /// <summary>Writes the rows anew from the index.</summary>
    public void Fill(Job job)
    {
        PlainRows.Clear(store, "pid", FirstOwner, FirstOwner + SchemeCodes - 1);
        store.Database.Execute("DELETE FROM pid_kind WHERE collection = ?", collection.Number);
        foreach (var scheme in PidScheme.All)
        {
            store.Database.Execute(
                "INSERT OR REPLACE INTO pid_kind VALUES (?1, ?2, ?3, 0), ('location_' || ?1, ?2, ?3, 1)", scheme.Name, collection.Number, FirstOwner + scheme.Code);
        }

        using var stage = job.Progress.Start($"Listing {collection.Side} PIDs", unit: "PIDs");
        var rows = Edit(inBulk: true);
        var done = 0;
        foreach (var entry in collection.Pids.Read())
        {
            rows.Add(RowOf(entry));
            if (++done == 4096)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                stage.Advance(done);
                done = 0;
            }
        }

        Finish(rows);
    }
}
