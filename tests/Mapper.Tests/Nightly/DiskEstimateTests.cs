using System.Text.RegularExpressions;
using Mapper.Jobs;
using Mapper.Nightly;

namespace Mapper.Tests.Nightly;

public sealed partial class DiskEstimateTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly RecordingLog log = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_snapshot_too_large_for_the_disk_is_warned_of_before_it_is_read_even_if_the_scratch_folder_is_yet_to_be_made()
    {
        using var job = new Job { Log = log, Temp = scratch["not/yet"] };
        Index(job).Whole(Snapshot(recordsInEachPart: 1_000_000_000_000));

        log.Warnings[0].Should().Match($"This run may need * and {scratch["not/yet"]}, where * is free.*--store or --temp.");
    }

    [Fact]
    public void A_shard_needs_room_for_its_store_alone()
    {
        using var job = new Job { Log = log };
        Index(job).OneShard(Snapshot(recordsInEachPart: 1_000_000_000_000), new Shard(1, 2));

        log.Warnings[0].Should().Match("This run may need *another place with --store.");
    }

    [Fact]
    public void A_snapshot_that_fits_brings_no_warning()
    {
        using var job = new Job { Log = log };
        Index(job).Whole(Snapshot(recordsInEachPart: 10_000));

        log.Warnings.Should().NotContainMatch("*may need*");
    }

    [GeneratedRegex(@"(?<=""record_count"":)\d+")]
    private static partial Regex RecordCount();

    private IndexRun Index(Job job) => new(new IndexOptions("", ""), scratch["a.db"], new ReadingPolicy { AllowPartial = true }, job);

    private string Snapshot(long recordsInEachPart)
    {
        var world = new World(scratch["world"], seed: 1, works: 100);
        foreach (var manifest in Directory.GetFiles(world.OpenAlex, "manifest*", SearchOption.AllDirectories))
        {
            File.WriteAllText(manifest, RecordCount().Replace(File.ReadAllText(manifest), $"{recordsInEachPart}"));
        }

        return world.OpenAlex;
    }
}
