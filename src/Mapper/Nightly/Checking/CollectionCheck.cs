using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly.Checking;

/// <summary>Compares what a store holds twice of one collection.</summary>
internal sealed class CollectionCheck(Store store, StoredCollection collection, Job job)
{
    /// <summary>Whether a repair has given up its records, and no run has read them since.</summary>
    public bool AwaitsReading => collection.IsIndexed && collection["options"] == "";

    public static List<StoredCollection> AllOf(Store store) => [store.Target, .. store.Sources.All().Select(source => source.Collection)];

    /// <summary>Whether the index has as many live records as the store says.</summary>
    public bool CountsAgree()
    {
        using var stage = job.Progress.Start("Checking records", collection.LiveRecords);
        var live = 0L;
        var withPids = 0L;
        foreach (var record in collection.Records.Read())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (record.IsLive)
            {
                live++;
                withPids += record.Outline.Usable != 0 ? 1 : 0;
                stage.Advance();
            }
        }

        return live == collection.LiveRecords && withPids == collection.RecordsWithPids;
    }

    /// <summary>Whether the <c>pids</c> view has exactly what the packed index has.</summary>
    public bool PidsAgree()
    {
        using var stage = job.Progress.Start("Checking PIDs", unit: "PIDs");
        var own = PidScheme.All.ToDictionary(scheme => (int)scheme.Code, scheme => System.Text.Encoding.UTF8.GetBytes(scheme.Name));
        var ofLocations = own.ToDictionary(name => name.Key, byte[] (name) => [.. "location_"u8, .. name.Value]);
        var packed = new RowDigest();
        var room = new byte[32];
        foreach (var pid in collection.Pids.Read())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var names = pid.IsLocation ? ofLocations : own;
            packed.Cell(names[pid.SchemeCode]).Cell(pid.Value).Cell(RecordId.Spell(pid.IdKey, room)).EndRow();
            stage.Advance();
        }

        const string Rows = "SELECT scheme, value, record_id FROM pids WHERE side = ? AND source IS (SELECT name FROM source WHERE number = ?)";
        return ViewDigest.Of(store, job, Rows, collection.Side, collection.Number) == packed.Value;
    }
}
