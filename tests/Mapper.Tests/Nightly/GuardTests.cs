using Mapper.Storage;
using Mapper.Storage.Decisions;

namespace Mapper.Tests.Nightly;

public sealed class GuardTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly World world;
    private readonly MapOptions options;

    public GuardTests()
    {
        world = new World(scratch["world"], seed: 1, works: 1000);
        options = new MapOptions(world.Meta, world.OpenAlex, scratch["out"]);
        Mapped.Run(options);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Index_does_not_replace_the_target_under_the_links_of_a_run()
    {
        var engine = new Engine();
        var one = scratch.Write("one.jsonl", world.Works[0].Json);
        FluentActions.Invoking(() => engine.Index(new IndexOptions(one, options.StorePath))).Should().Throw<MapperException>()
            .WithMessage("*would vanish*the target shrank from 1,000 to 1 records*").Which.Failure.Should().Be(Failure.TooMuchLost);
        Targets().Should().Be(1000);

        world.PassNight();
        engine.Index(new IndexOptions(world.OpenAlex, options.StorePath));
        Targets().Should().Be(world.Works.Count);
        engine.Index(new IndexOptions(one, options.StorePath) { MaxLoss = 1 });
        Targets().Should().Be(1);
    }

    [Fact]
    public void Index_does_not_replace_the_target_of_a_small_store_either()
    {
        var small = new MapOptions(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch["small"]);
        Mapped.Run(small);
        var one = scratch.Write("one.jsonl", world.Works[0].Json);
        FluentActions.Invoking(() => new Engine().Index(new IndexOptions(one, small.StorePath))).Should().Throw<MapperException>()
            .WithMessage("*(100%) would vanish*");
    }

    [Fact]
    public void A_list_of_deletions_that_is_gone_is_warned_of()
    {
        File.Delete(Path.Combine(world.Data, "works/deleted_ids.csv.gz"));
        Mapped.Run(options).Warnings.Should().ContainMatch("*no deleted_ids list*");
    }

    [Fact]
    public void A_release_that_is_incomplete_is_read_with_a_warning_if_that_is_allowed()
    {
        File.Delete(Path.Combine(world.Data, "works/merged_ids.csv.gz"));
        File.WriteAllBytes(Path.Combine(world.Data, "works/updated_date=2026-01-15/part_000.gz"), Scratch.Gzip(world.Works[0].Json));
        Mapped.Run(options with { AllowPartial = true, MaxLoss = 1 }).Warnings
            .Should().ContainMatch("*no merged_ids list*").And.ContainMatch("*part_000.gz has 1 record where its manifest lists 100.");
    }

    [Theory]
    [InlineData("gone")]
    [InlineData("emptied")]
    [InlineData("older")]
    public void Decisions_that_were_applied_are_not_dropped_unasked(string fate)
    {
        var decisions = DecisionFile.In(scratch["out"]);
        Reject(decisions, world.Rows[0].Omid);
        var older = File.ReadAllBytes(decisions.Path);
        Reject(decisions, world.Rows[1].Omid);
        Mapped.Run(options);

        File.Delete(decisions.Path);
        if (fate != "gone")
        {
            File.WriteAllBytes(decisions.Path, fate == "older" ? older : []);
        }

        FluentActions.Invoking(() => Mapped.Run(options)).Should().Throw<MapperException>().WithMessage("*the last run applied 2 decisions*");
        Mapped.Run(options with { MaxLoss = 1 });
        Mapped.Run(options);
        scratch.Rows("out/resolved.csv").Count(row => row["chosen_by"] == "person").Should().Be(fate == "older" ? 1 : 0);
    }

    [Fact]
    public void Undoing_every_decision_is_no_loss()
    {
        var decisions = DecisionFile.In(scratch["out"]);
        var act = Reject(decisions, world.Rows[0].Omid);
        Mapped.Run(options);
        decisions.Undo("Ana", act.Revision);
        Mapped.Run(options);
        scratch.Read("out/resolved.csv").Should().NotContain("person");
    }

    [Theory]
    [InlineData("meta/out", null, "--out")]
    [InlineData("meta", null, "--out")]
    [InlineData("link/deep/out", null, "--out")]
    [InlineData("other", "meta/mapper.db", "--store")]
    public void Results_within_the_source_are_refused_before_anything_is_written(string folder, string store, string option)
    {
        scratch.Write("meta/a.csv", "id,type\nomid:br/0601,book\n");
        Directory.CreateSymbolicLink(scratch["link"], scratch["meta"]);
        FluentActions.Invoking(() => Mapped.Run(new MapOptions(scratch["meta"], world.OpenAlex, scratch[folder]) { Store = store is null ? null : scratch[store] }))
            .Should().Throw<MapperException>().WithMessage($"*lies within the source*{option}*").Which.Failure.Should().Be(Failure.Usage);
        Directory.GetFileSystemEntries(scratch["meta"]).Should().HaveCount(1);
    }

    private static Act Reject(DecisionFile file, string sourceId) =>
        file.Record("Ana", [new Decision("mapping", sourceId, ReviewVerdict.Reject) { Reviewer = "Ana", When = new DateTime(2026, 6, 1) }], long.MaxValue);

    private long Targets()
    {
        using var store = Store.OpenToRead(options.StorePath);
        return store.Target.LiveRecords;
    }
}
