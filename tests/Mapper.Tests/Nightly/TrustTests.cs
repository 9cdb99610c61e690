using Mapper.Nightly;

namespace Mapper.Tests.Nightly;

/// <summary>What a night reads of the partitions that it trusts, with the sample of one file that a large snapshot gets.</summary>
public sealed class TrustTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly World world;

    public TrustTests()
    {
        world = new World(scratch["world"], seed: 1, works: 400);
        Map();
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_change_of_exporter_is_seen_in_the_first_file_that_is_sampled()
    {
        ShrinkEveryPartition();
        world.ChangeExporter();
        world.Save();
        Map().FilesSampled.Should().Be(1);
        Assert.Equal(world.ExpectedLinks(), Mapped.Links(scratch, "out"));
    }

    [Fact]
    public void The_sample_is_made_up_when_its_partition_is_read_anyway()
    {
        ShrinkEveryPartition();
        world.Works.RemoveAt(world.Works.FindIndex(work => work.Date == "2026-01-15"));
        world.ChangeExporter();
        world.Save();
        Map().FilesSampled.Should().Be(2);
        Assert.Equal(world.ExpectedLinks(), Mapped.Links(scratch, "out"));
    }

    [Fact]
    public void The_sample_moves_on_until_it_has_met_a_lone_edit_and_then_rests()
    {
        ShrinkEveryPartition();
        var last = world.Works.FindLastIndex(work => work.Date == "2026-04-15");
        world.Works[last] = world.Works[last] with { Doi = world.Rows[0].Doi };
        world.Save();
        var files = Directory.GetFiles(world.Data, "part_*", SearchOption.AllDirectories).Length - 1;

        Map().FilesRead.Should().Be(1);
        Mapped.Links(scratch, "out").Should().NotEqual(world.ExpectedLinks(), "only the first file was sampled");
        Enumerable.Range(1, files - 1).Select(_ => Map().FilesSampled).ToList().Should().OnlyContain(sampled => sampled == 1);
        Assert.Equal(world.ExpectedLinks(), Mapped.Links(scratch, "out"));
        Map().FilesSampled.Should().Be(0);
    }

    [Fact]
    public void Files_that_agree_are_checked_once_while_they_stay_as_they_are()
    {
        ShrinkEveryPartition();
        world.Save();
        var files = Directory.GetFiles(world.Data, "part_*", SearchOption.AllDirectories).Length - 1;
        var runs = Enumerable.Range(0, files + 2).Select(_ => Map()).ToList();
        runs.Sum(run => run.FilesSampled).Should().Be(files);
        runs.Sum(run => run.FilesRead).Should().Be(1);
    }

    [Fact]
    public void A_merge_that_goes_away_with_its_survivor_leaves_the_partitions_trusted()
    {
        world.Merge(world.Works[0], into: world.Works[1]);
        world.Save();
        Map();

        ShrinkEveryPartition();
        world.KillSurvivor();
        world.Save();
        Map().FilesRead.Should().Be(1);
        Assert.Equal(world.ExpectedLinks(), Mapped.Links(scratch, "out"));
    }

    [Fact]
    public void A_target_that_other_readers_filled_is_read_again_though_it_is_not_named()
    {
        using (var store = Mapper.Storage.Store.OpenToWrite(scratch["out/mapper.db"]))
        {
            store.Target["options"] = " openalex";
            store.Database.Execute("DELETE FROM file WHERE side = 'target'");
            store.Target.Pids.Clear();
            store.Commit();
        }

        Directory.Move(world.OpenAlex, scratch["elsewhere"]);
        Mapped.Run(world.Meta, target: null, scratch["out"]).Warnings.Should().ContainMatch("Another release*--target*");
        Directory.Move(scratch["elsewhere"], world.OpenAlex);
        Mapped.Run(world.Meta, target: null, scratch["out"]).Warnings.Should().BeEmpty();
        Assert.Equal(world.ExpectedLinks(), Mapped.Links(scratch, "out"));
    }

    [Fact]
    public void A_mirror_that_is_moved_is_not_read_again()
    {
        Directory.Move(world.OpenAlex, scratch["elsewhere"]);
        Mapped.Run(world.Meta, scratch["elsewhere"], scratch["out"]).FilesRead.Should().Be(0);
    }

    [Theory]
    [InlineData("a.csv", "b.csv", "a.csv", "b.csv")]
    [InlineData("a/meta.csv", "b/meta.csv", "a", "b")]
    [InlineData("a.csv", "a.csv", "a.csv", "a.csv")]
    public void Another_source_of_the_same_size_and_time_is_read(string first, string second, string firstSource, string secondSource)
    {
        var filler = string.Concat(Enumerable.Range(100, 2000).Select(number => $"omid:br/06{number},a book with no identifier\n"));
        void Night(string path, string source, string omid)
        {
            scratch.Write(path, $"id,type\n{filler}{omid} doi:{world.Works[0].Doi},book\n{filler}");
            File.SetLastWriteTimeUtc(scratch[path], new DateTime(2026, 1, 1));
            Mapped.Run(scratch[source], world.OpenAlex, scratch["out"]);
        }

        Night(first, firstSource, "omid:br/0601");
        Night(second, secondSource, "omid:br/0602");
        Mapped.Links(scratch, "out").Should().ContainKey("omid:br/0602").And.NotContainKey("omid:br/0601");
    }

    private void ShrinkEveryPartition() => world.Works.DistinctBy(work => work.Date).ToList().ForEach(world.ShrinkPartitionOf);

    private Mapped Map() => Mapped.Run(new MapOptions(world.Meta, world.OpenAlex, scratch["out"]) { MaxLoss = 1, Sample = new SampleSize(0, 0) });
}
