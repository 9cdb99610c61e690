using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>How many files a run read into the store, and how many only to check it.</summary>
internal sealed record FileCounts(int Read, int Sampled);

/// <summary>Brings the collections in a store up to date with their dumps, reading only what changed.</summary>
internal static class StoreUpdate
{
    /// <summary>Reads and indexes the dumps. What was read is committed; the indexes change only when the caller commits.</summary>
    /// <param name="store">Open to write.</param>
    /// <param name="source">Null to leave that side as it is.</param>
    /// <param name="target">The same.</param>
    /// <param name="policy">How far the store and the dumps are believed.</param>
    /// <param name="job">The run.</param>
    public static FileCounts Run(Store store, Dump? source, Dump? target, ReadingPolicy policy, Job job)
    {
        Comparability.Claim(store, (target ?? source)!.Entities);
        List<Side> sides = [];
        if (target is not null)
        {
            sides.Add(new Side(store.Target, target, policy, job));
        }

        if (source is not null)
        {
            sides.Add(new Side(store.Source, source, policy, job));
        }

        try
        {
            sides.ForEach(side => ReleaseChecks.CheckOrder(side, policy, job));
            DiskEstimate.WarnIfShort(sides, store, job);
            ReadWhatChanged(sides, store, job);
            foreach (var side in sides)
            {
                side.Dump.CheckUnchanged(job);
                ReleaseChecks.CheckCounts(side, policy, job);
                ReportRejects(side.Stored, side.Plan.Parts, side.Dump.Location, job);
                var sampled = side.Sample.Count == 0 ? "" : $", and checked {side.Sample.Count:N0} against the store";
                job.Inform($"{side.Dump.Location}: read {side.FilesRead:N0} of {Plural.Of(side.Dump.Files.Count, "file")}{sampled}.");
            }

            var records = sides.Sum(side => side.Plan.Parts.Where(part => part.State != PartState.Indexed).Sum(part => part.Rows));
            using (var stage = job.Progress.Start("Indexing", records))
            {
                WorkPool.Run(job, [.. sides.Select(side => (Action)(() => side.Index(stage)))]);
            }

            // One side after the other, so that every row goes to the end of the table.
            sides.FindAll(side => side.IsFirstLoad).ForEach(side => side.Stored.PidRows.Fill(job));
            sides.ForEach(side => Comparability.WarnOfRepeatedIds(side, job));
            return new FileCounts(sides.Sum(side => side.FilesRead), sides.Sum(side => side.Sample.Count));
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

    private static void ReadWhatChanged(List<Side> sides, Store store, Job job)
    {
        DumpReader.Read(sides, store, job);
        bool readMore;
        using (job.Progress.Start("Comparing"))
        {
            sides.ForEach(side => side.ReadRetiredLists());
            readMore = FindUntrustworthy(sides);
        }

        while (readMore)
        {
            DumpReader.Read(sides, store, job);
            readMore = FindUntrustworthy(sides);
        }
    }

    // Every side is asked, which Any would not do.
    private static bool FindUntrustworthy(List<Side> sides) => sides.ConvertAll(side => side.FindUntrustworthy()).Contains(true);
}
