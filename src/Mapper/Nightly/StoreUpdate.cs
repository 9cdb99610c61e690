using System.Text.Json.Nodes;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>Brings the collections in a store up to date with their dumps, reading only what changed.</summary>
internal static class StoreUpdate
{
    /// <summary>Reads and indexes the dumps. What was read is committed; the indexes change only when the caller commits.</summary>
    /// <returns>How many files were read.</returns>
    public static int Run(Store store, IReadOnlyList<(StoredCollection Stored, Dump Dump)> dumps, bool rebuild, Job job)
    {
        Comparability.Claim(store, dumps[0].Dump.Entities);
        List<Side> sides = [.. dumps.Select(each => new Side(each.Stored, each.Dump, rebuild, job))];
        try
        {
            DiskEstimate.WarnIfShort(sides, store, job);
            DumpReader.Read(sides, store, job);
            using (job.Progress.Start("Comparing"))
            {
                sides.ForEach(side => side.ReadRetiredLists());
                sides.ForEach(side => side.CheckShrunk());
            }

            while (sides.Exists(side => side.Plan.Unread.Count > 0))
            {
                DumpReader.Read(sides, store, job);
                sides.ForEach(side => side.CheckShrunk());
            }

            foreach (var side in sides)
            {
                side.Dump.CheckUnchanged(job);
                ReportRejects(side.Stored, side.Plan.Parts, side.Dump.Location, job);
                job.Inform($"{side.Dump.Location}: read {side.FilesRead:N0} of {side.Dump.Files.Count:N0} {(side.Dump.Files.Count == 1 ? "file" : "files")}.");
            }

            var records = sides.Sum(side => side.Plan.Parts.Where(part => part.State != PartState.Indexed).Sum(part => part.Rows));
            using var stage = job.Progress.Start("Indexing", records);
            WorkPool.Run(job, [.. sides.Select(side => (Action)(() => side.Index(stage)))]);
            sides.ForEach(side => Comparability.WarnOfRepeatedIds(side, job));
            return sides.Sum(side => side.FilesRead);
        }
        finally
        {
            sides.ForEach(side => side.Dispose());
        }
    }

    /// <summary>Adds the rejects of a collection's parts, whenever they were read, to the run's. Fails if there are too many.</summary>
    public static void ReportRejects(StoredCollection stored, IEnumerable<Part> parts, string location, Job job)
    {
        var tally = Rejects.Of(job).Track(location);
        foreach (var part in parts)
        {
            var ofPart = tally.ForFile();
            ofPart.Count(part.Rows - part.Departed);
            if (part.Rejected > 0)
            {
                stored.Parts.ReadRejects(part.Id, ofPart.Reject);
            }
        }

        tally.Check();
    }

    /// <summary>Which input and release a collection was read from, for a summary.</summary>
    public static JsonObject Describe(StoredCollection stored) => new()
    {
        ["location"] = stored["location"],
        ["format"] = stored["format"],
        ["tree"] = stored["tree"],
        ["release"] = stored["release"],
        ["files"] = long.Parse(stored["files"]),
        ["records"] = stored.LiveRecords,
        ["wrong_check_digits"] = long.Parse(stored["wrong check digits"]),
    };
}
