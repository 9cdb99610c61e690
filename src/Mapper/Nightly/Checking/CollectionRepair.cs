using Mapper.Jobs;
using Mapper.Mapping.History;
using Mapper.Storage;

namespace Mapper.Nightly.Checking;

/// <summary>Marks damaged collections, so that the next run to name their dumps reads them anew, whether or not this one ends.</summary>
internal sealed class CollectionRepair(Store store, BlockScan scan, Job job)
{
    private Database Database => store.Database;

    /// <param name="suspectsAll">Whether there is damage that cannot be laid to one collection.</param>
    public void Run(bool suspectsAll)
    {
        var all = CollectionCheck.AllOf(store);
        foreach (var collection in all)
        {
            if (scan.IsBroken($"{collection.Key} superseded"))
            {
                job.Warn($"The merges that provenance taught about the {collection.Side:@Side} are damaged: run 'mapper provenance' again.");
                collection.Superseded.Clear();
            }

            var check = new CollectionCheck(store, collection, job);
            if (suspectsAll || HasBrokenBlocks(collection) || !check.CountsAgree())
            {
                GiveUp(collection);
            }
            else if (!check.PidsAgree())
            {
                job.Warn($"The PIDs of the {collection.Side:@Side} for SQL were damaged, and are written again from its index.");
                collection.PidRows.Fill(job);
                RemoveStrayPids();
            }
        }

        if (suspectsAll)
        {
            RemoveStrays(all);
        }
    }

    private bool HasBrokenBlocks(StoredCollection collection)
    {
        string[] indexes = ["records", "pids", "retired", "events"];
        return indexes.Any(index => scan.BrokenBlocks.Keys.Any(table => table.StartsWith($"{collection.Key} {index}", StringComparison.Ordinal)))
            || scan.BrokenChunks.ContainsKey(collection.CombinedPart)
            || collection.Parts.All().Exists(part => scan.BrokenChunks.ContainsKey(part.Id));
    }

    private void GiveUp(StoredCollection collection)
    {
        // The generation may be the setting that was lost, and none that a run stood on may come again.
        var bases = store.Sources.All().Where(source => collection.Number == 0 || source.Number == collection.Number)
            .Select(source => RunBasis.Of(source.Runs.Last)).OfType<RunBasis>();
        var generation = bases.Select(basis => collection.Number == 0 ? basis.TargetGeneration : basis.SourceGeneration).Append(collection.Generation).Max();
        if (generation > 0)
        {
            collection.Generation = generation + 1;
            collection.Log.ForgetUpTo(collection.Generation);
        }

        collection["options"] = "";
        Database.Execute("DELETE FROM block WHERE sorted_table LIKE ?", $"{collection.Key} events %");
        Database.Execute("DELETE FROM file WHERE side = ?", collection.Key);
        Database.Execute("UPDATE part SET state = ? WHERE side = ?", (int)PartState.Unfinished, collection.Key);
    }

    private void RemoveStrayPids() => Database.Script("""
        DELETE FROM pid WHERE owner NOT IN (SELECT owner FROM pid_kind);
        DELETE FROM pid_layer WHERE owner NOT IN (SELECT owner FROM pid_kind);
        """);

    /// <summary>Rows whose damage has left them without an owner.</summary>
    private void RemoveStrays(List<StoredCollection> all)
    {
        var sides = string.Join(", ", all.Select(collection => $"'{collection.Key}'"));
        var combined = string.Join(", ", all.Select(collection => collection.CombinedPart));
        Database.Script($"""
            DELETE FROM pid_kind WHERE collection <> 0 AND collection NOT IN (SELECT number FROM source);
            DELETE FROM file WHERE side NOT IN ({sides});
            DELETE FROM part WHERE side NOT IN ({sides});
            DELETE FROM reject WHERE part NOT IN (SELECT id FROM part);
            DELETE FROM chunk WHERE part NOT IN (SELECT id FROM part) AND part NOT IN ({combined});
            """);
    }
}
