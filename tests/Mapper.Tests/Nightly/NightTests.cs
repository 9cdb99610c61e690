using Mapper.Jobs;
using Mapper.Nightly;
using Mapper.Storage;

namespace Mapper.Tests.Nightly;

public sealed class NightTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_night_reads_only_the_new_partition_while_old_ones_shrink()
    {
        var world = Begin();
        Map(world).FilesRead.Should().Be(0);
        for (var night = 1; night <= 3; night++)
        {
            world.Works[night] = world.Works[night] with { Date = $"2026-07-0{night}", Doi = world.Rows[night].Doi };
            world.Save();
            Map(world).FilesRead.Should().Be(1);
            Assert.Equal(world.ExpectedLinks(), Mapped.Links(scratch, "out"));
        }
    }

    [Fact]
    public void An_old_partition_is_read_again_when_the_moves_do_not_account_for_it()
    {
        var world = Begin();
        world.Works.RemoveAt(world.Works.FindIndex(work => world.Rows.Exists(row => row.Doi == work.Doi)));
        world.Works[0] = world.Works[0] with { Doi = world.Rows[0].Doi };
        world.Save();
        Map(world);
        Assert.Equal(world.ExpectedLinks(), Mapped.Links(scratch, "out"));
    }

    [Fact]
    public void A_stale_copy_that_is_read_again_does_not_oust_the_live_one_in_a_shrunk_partition()
    {
        var world = new World(scratch["world"], seed: 1, works: 400);
        var live = world.Works.Find(work => work.Date == "2026-03-15" && world.Rows.Exists(row => row.Doi == work.Doi));
        world.Works.Add(live with { Date = "2026-01-15", Doi = "10.5555/stale" });
        world.Save();
        Map(world);

        world.Works.RemoveAt(world.Works.FindIndex(work => work.Date == "2026-01-15"));
        var moved = world.Works.FindIndex(work => work.Date == live.Date && work != live);
        world.Works[moved] = world.Works[moved] with { Date = "2026-07-01" };
        world.Save();
        Map(world);

        Mapped.Run(new MapOptions(world.Meta, world.OpenAlex, scratch["fresh"]));
        Assert.Equal(Mapped.Tables(scratch["fresh"]), Mapped.Tables(scratch["out"]));
    }

    [Fact]
    public void An_older_snapshot_takes_the_store_back_with_a_warning()
    {
        var world = Begin();
        var first = Mapped.Tables(scratch["out"]);
        world.PassNight();
        world.PassNight();
        Map(world);

        Map(new World(scratch["world"], seed: 1, works: 400)).Warnings.Should().ContainMatch("*older than*");
        Assert.Equal(first, Mapped.Tables(scratch["out"]));
    }

    [Fact]
    public void A_new_policy_a_lost_table_and_a_rebuild_are_each_noticed()
    {
        var world = Begin();
        var all = new MapOptions(world.Meta, world.OpenAlex, scratch["out"]) { Match = MatchPolicy.All };
        Mapped.Run(all with { Out = scratch["fresh"] });
        foreach (var rebuild in new[] { false, false, true })
        {
            File.WriteAllText(scratch["out/unmapped.csv"], "edited");
            (Mapped.Run(all with { Rebuild = rebuild }).FilesRead > 0).Should().Be(rebuild);
            Assert.Equal(Mapped.Tables(scratch["fresh"]), Mapped.Tables(scratch["out"]));
        }
    }

    [Fact]
    public void A_bad_night_publishes_nothing_and_the_next_compares_with_the_last_good_one()
    {
        var world = Begin(works: 2000);
        var (tables, links) = (Mapped.Tables(scratch["out"]), world.ExpectedLinks());
        world.Works.RemoveRange(0, 1000);
        world.Save();

        var failure = FluentActions.Invoking(() => Mapped.Run(new MapOptions(world.Meta, world.OpenAlex, scratch["out"]))).Should().Throw<MapperException>();
        failure.WithMessage("*the target shrank from 2,000 to 1,000 records*").Which.Failure.Should().Be(Failure.TooMuchLost);
        Assert.Equal(tables, Mapped.Tables(scratch["out"]));
        using (var store = Store.OpenToRead(scratch["out/mapper.db"]))
        {
            store.Target.LiveRecords.Should().Be(2000);
            store.Runs.LastFailure.Error.Should().Contain("would vanish");
        }

        Map(world).FilesRead.Should().Be(0);
        scratch.Rows("out/changes.csv").Should().HaveCount(world.ChangesSince(links).Count());
    }

    [Fact]
    public void Merged_shards_give_the_same_tables_and_a_missing_or_outdated_one_is_refused()
    {
        var world = Begin();
        var engine = new Engine();
        string[] shards = [.. Enumerable.Range(1, 4).Select(number => scratch[$"shard-{number}.db"])];
        void Index(int number) => engine.Index(new IndexOptions(world.OpenAlex, shards[number - 1]) { Shard = $"{number}/4" });
        void Merge(string[] paths) => engine.Merge(new MergeOptions(paths, scratch["merged/mapper.db"]));
        Array.ForEach([1, 2, 3, 4, 2], Index);

        FluentActions.Invoking(() => Merge(shards[1..])).Should().Throw<MapperException>().WithMessage("*missing: 1/4*");
        FluentActions.Invoking(() => engine.Merge(new MergeOptions(shards, shards[1]))).Should().Throw<MapperException>().WithMessage("*is shard 2/4*");
        FluentActions.Invoking(() => Mapped.Run(new MapOptions(world.Meta, Target: null, scratch["early"]) { Store = shards[0] }))
            .Should().Throw<MapperException>().WithMessage("*only shard 1/4*mapper merge*");
        Merge(shards);
        Mapped.Run(world.Meta, target: null, scratch["merged"]);
        Assert.Equal(Mapped.Tables(scratch["out"]), Mapped.Tables(scratch["merged"]));

        world.PassNight();
        FluentActions.Invoking(() => Merge(shards)).Should().Throw<MapperException>().WithMessage("*another snapshot*");
        Index(3);
        FluentActions.Invoking(() => Merge(shards)).Should().Throw<MapperException>().WithMessage("*different snapshots, * of 20??-??-?? and * of 20??-??-??:*");
    }

    [Fact]
    public void A_snapshot_that_changes_while_it_is_read_is_refused()
    {
        var world = new World(scratch["world"], seed: 1, works: 100);
        using var job = new Job();
        var dump = Mapper.Collections.Dump.Open(world.OpenAlex, job);
        scratch.Write("world/openalex/data/jsonl/works/updated_date=2026-07-01/part_000.gz", Scratch.Gzip(world.Works[0].Json));

        using var store = Store.OpenToWrite(scratch["a.db"]);
        FluentActions.Invoking(() => StoreUpdate.Run(store, source: null, dump, new ReadingPolicy(), job))
            .Should().Throw<MapperException>().WithMessage("*changed while it was read*2026-07-01*");
    }

    private World Begin(int works = 400)
    {
        var world = new World(scratch["world"], seed: 1, works);
        Map(world);
        return world;
    }

    private Mapped Map(World world) => Mapped.Run(world.Meta, world.OpenAlex, scratch["out"]);
}
