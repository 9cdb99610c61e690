using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>Estimates the disk that a run needs before it starts, from the sizes of the files that it will read.</summary>
internal static class DiskEstimate
{
    // Bytes for each record, rounded up from the benchmark's corpus.
    private const int StoreBytes = 220;
    private const int SpillBytes = 130;
    private const int PackedWorkBytes = 1200;
    private const int PackedRowBytes = 80;
    private const int PlainRowBytes = 350;

    public static void WarnIfShort(IReadOnlyList<Side> sides, Store store, Job job)
    {
        var records = sides.Sum(side => side.Plan.Unread.Sum(file => Records(side.Dump, file)));
        if (records < 10_000)
        {
            return;
        }

        // Without a manifest the count may be several times too low, so scratch files are expected well before a sorter would fill.
        var spill = records * SpillBytes > job.Memory / 32 && !sides[0].IsShard ? records * SpillBytes : 0;
        var needs = new[] { (Folder: Path.GetDirectoryName(Path.GetFullPath(store.Path))!, Bytes: records * StoreBytes, Option: "--store"), (Folder: job.Temp, Bytes: spill, Option: "--temp") }
            .Where(need => need.Bytes > 0).Select(need => (need.Folder, need.Bytes, need.Option, Drive: DriveOf(Path.GetFullPath(need.Folder))));

        // Two folders with the same capacity are taken to share a disk.
        foreach (var disk in needs.GroupBy(need => need.Drive.TotalSize))
        {
            var (needed, free) = (disk.Sum(need => need.Bytes), disk.First().Drive.AvailableFreeSpace);
            if (needed > free)
            {
                job.Warn($"This run may need {Sizes.Describe(needed)} in {string.Join(" and ", disk.Select(need => need.Folder))}, where {Sizes.Describe(free)} is free. "
                    + $"Make room, or name another place with {string.Join(" or ", disk.Select(need => need.Option))}.");
            }
        }

        if (spill > job.Memory / 4)
        {
            job.Inform($"About {records:N0} records to read; expect {Sizes.Describe(records * StoreBytes)} more in the store and {Sizes.Describe(spill)} of scratch files.");
        }
    }

    // The scratch folder is made only when it is needed.
    private static DriveInfo DriveOf(string folder) => !Directory.Exists(folder) && Path.GetDirectoryName(folder) is { } parent ? DriveOf(parent) : new DriveInfo(folder);

    private static long Records(Dump dump, DumpFile file) =>
        file.ListedRecords ?? (file.File.Length / (dump.LatestCopyWins ? PackedWorkBytes : file.File.Name.EndsWith(".csv", StringComparison.Ordinal) ? PlainRowBytes : PackedRowBytes));
}
