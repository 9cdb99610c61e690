using Mapper.Collections.OpenAlex;
using Mapper.Files;
using Mapper.Jobs;

namespace Mapper.Tests.Collections;

public sealed class SnapshotTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly RecordingLog log = new();
    private readonly Job job;

    public SnapshotTests()
    {
        job = new Job { Log = log };
        foreach (var day in new[] { "2026-11-01", "2026-11-02", "2026-11-03" })
        {
            scratch.Write($"{day}/jsonl/works/updated_date=2026-10-01/part_0000.gz", Scratch.Gzip("{}"));
        }

        foreach (var day in new[] { "2026-11-01", "2026-11-02" })
        {
            scratch.Write($"{day}/jsonl/works/manifest.json", """{"files": [{"url": "s3://any/works/updated_date=2026-10-01/part_0000.gz"}]}""");
        }
    }

    public void Dispose()
    {
        job.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void Of_daily_copies_the_newest_finished_one_is_read() => Snapshot.Open(scratch.Root, job).Tree.Should().Be("2026-11-02/jsonl");

    [Theory]
    [InlineData("2026-11-02", 0)]
    [InlineData("2026-11-03", 1)]
    public void A_copy_in_a_bucket_may_be_unfinished_until_it_has_a_manifest(string day, int warnings)
    {
        Snapshot.Open($"s3://any/full/{day}", StoredFile.List(scratch[day], job), job, preferParquet: false).Parts("works").Should().ContainSingle();
        log.Warnings.Count(line => line.Contains("may be unfinished")).Should().Be(warnings);
    }
}
