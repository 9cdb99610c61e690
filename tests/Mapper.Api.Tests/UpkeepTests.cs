namespace Mapper.Api.Tests;

public sealed class UpkeepTests : IDisposable
{
    private static readonly string[] Tables = ["one_to_one.csv", "many_to_one.csv", "one_to_many.csv", "unmapped.csv", "resolved.csv"];

    private readonly Scratch scratch = new();
    private readonly Engine engine = new();
    private readonly World world;
    private readonly List<string> written = [];

    public UpkeepTests()
    {
        world = new World(scratch["world"], seed: 3, works: 200);
        for (var night = 1; night <= 4; night++)
        {
            engine.Map(Night);
            written.Add(TablesIn("out"));
            world.PassNight(() => world.Rows.RemoveRange(0, 4));
        }
    }

    private string Out => scratch["out"];

    private MapOptions Night => new(world.Meta, world.OpenAlex, Out) { MaxLoss = 1 };

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_sound_store_has_no_damage_after_any_kind_of_run()
    {
        engine.Verify(new VerifyOptions(Out)).Should().BeEquivalentTo(new { Run = 4, Damage = Array.Empty<DamagedPart>() });
        engine.Map(Night with { NoTables = true });
        Damage().Should().BeEmpty();
        engine.Rollback(new RollbackOptions(Out, "2"));
        Damage().Should().BeEmpty();
        engine.Backup(new BackupOptions(Out, scratch["copy"]));
        engine.Verify(new VerifyOptions(scratch["copy"])).Damage.Should().BeEmpty();
    }

    [Theory]
    [InlineData("one_to_one.csv")]
    [InlineData("resolved.csv")]
    [InlineData("changes.csv")]
    [InlineData("summary.json")]
    public void A_result_file_that_changed_unseen_is_named_and_written_again(string name)
    {
        var path = scratch[$"out/{name}"];
        var time = File.GetLastWriteTimeUtc(path);
        File.WriteAllText(path, File.ReadAllText(path).Replace('1', '3'));
        File.SetLastWriteTimeUtc(path, time);

        Damage().Should().Equal($"{path} differs from the store");
        engine.Map(Night with { Rebuild = true });
        Damage().Should().BeEmpty();
    }

    [Fact]
    public void Decisions_that_are_damaged_or_gone_are_named()
    {
        var subject = scratch.Rows("out/one_to_many.csv")[^1]["source_id"];
        engine.ImportDecisions(new ImportDecisionsOptions(scratch.Write("in.csv", $"subject,verdict\n{subject},reject\n"), Out) { Reviewer = "ana" });
        engine.Map(Night);
        var bytes = File.ReadAllBytes(scratch["out/decisions.db"]);
        bytes[bytes.AsSpan().IndexOf("reject"u8)] ^= 1;
        File.WriteAllBytes(scratch["out/decisions.db"], bytes);

        Damage().Should().ContainSingle().Which.Should().Match("*decisions.db 'seject' is no verdict");
        File.Delete(scratch["out/decisions.db"]);
        Damage().Should().ContainSingle().Which.Should().Match("*decisions.db is gone*");
    }

    [Fact]
    public void Pruning_keeps_later_runs_as_they_were_and_refuses_earlier_ones()
    {
        var changes = engine.Status(new StatusOptions(Out)).Runs[1].Summary.Changes;
        engine.Prune(new PruneOptions(Out) { Before = "3" }).Should().BeEquivalentTo(new { FirstRun = 3, Runs = 2, Changes = changes.Added + changes.Removed + changes.Merged + changes.Changed });

        AsOf(3).Should().Be(written[2]);
        AsOf(4).Should().Be(written[3]);
        FluentActions.Invoking(() => AsOf(2)).Should().Throw<MapperException>().WithMessage("*starts at run 3*run 2 are gone*");
        Damage().Should().BeEmpty();
    }

    [Theory]
    [InlineData(30, 1)]
    [InlineData(0, 4)]
    public void Pruning_by_age_always_keeps_the_last_run(int days, int first)
    {
        engine.Prune(new PruneOptions(Out) { OlderThan = days }).FirstRun.Should().Be(first);
        AsOf(first).Should().Be(written[first - 1]);
        engine.Map(Night);
        Damage().Should().BeEmpty();
    }

    [Fact]
    public void Pruning_needs_one_limit_and_a_store()
    {
        FluentActions.Invoking(() => engine.Prune(new PruneOptions(Out))).Should().Throw<MapperException>().WithMessage("*either Before or OlderThan*");
        FluentActions.Invoking(() => engine.Prune(new PruneOptions(scratch["none"]) { OlderThan = 1 })).Should().Throw<MapperException>().WithMessage("There is no store*");
        Path.Exists(scratch["none"]).Should().BeFalse();
    }

    private IEnumerable<string> Damage() => engine.Verify(new VerifyOptions(Out)).Damage.Select(damage => $"{damage.Part} {damage.Problem}");

    private string AsOf(int run)
    {
        engine.ExportTables(new ExportTablesOptions(Out, scratch["then"]) { AsOf = $"{run}" });
        return TablesIn("then");
    }

    private string TablesIn(string folder) => string.Concat(Tables.Select(name => scratch.Read($"{folder}/{name}")));
}
