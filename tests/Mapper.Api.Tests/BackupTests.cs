namespace Mapper.Api.Tests;

public sealed class BackupTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly RecordingLog log = new();
    private readonly Engine engine;
    private readonly World world;

    public BackupTests()
    {
        engine = new Engine { Log = log };
        world = new World(scratch["world"], seed: 5, works: 200);
        Map("out");
        Reject("out", 0);
        Map("out");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_backup_goes_on_as_the_original_does()
    {
        var summary = Back("out", "copy");

        summary.Should().BeEquivalentTo(new { Run = 2, Decisions = 1 });
        summary.Json.Should().Be(scratch.Read("copy/backup.json"));
        Results("copy").Should().Be(Results("out")).And.Contain(",person,");
        world.PassNight();
        Map("out");
        Directory.Move(scratch["out"], scratch["elsewhere"]);
        engine.ExportSssom(new ExportSssomOptions(null, scratch["sssom"]) { Store = scratch["copy/mapper.db"] }).Mappings.Should().BePositive();
        Map("copy");
        Results("copy").Should().Be(Results("elsewhere"));
        scratch.Rows("copy/changes.csv").Should().NotBeEmpty();
    }

    [Fact]
    public void A_broken_store_does_not_replace_its_backup()
    {
        Back("out", "copy");
        var good = File.ReadAllBytes(scratch["copy/mapper.db"]);
        var broken = File.ReadAllBytes(scratch["out/mapper.db"]);
        broken[broken.AsSpan().LastIndexOf("location_pmid"u8)] ^= 0x10;
        File.WriteAllBytes(scratch["out/mapper.db"], broken);

        FluentActions.Invoking(() => Back("out", "copy")).Should().Throw<MapperException>().WithMessage("*only repair*");
        File.ReadAllBytes(scratch["copy/mapper.db"]).Should().Equal(good);
    }

    [Fact]
    public void The_copied_store_knows_the_copied_tables()
    {
        Back("out", "copy");
        var written = File.GetLastWriteTimeUtc(scratch["copy/one_to_one.csv"]);
        Map("copy");
        File.GetLastWriteTimeUtc(scratch["copy/one_to_one.csv"]).Should().Be(written, "a night without change keeps them");
    }

    [Fact]
    public async Task A_backup_taken_while_nights_run_is_of_one_run()
    {
        void PassNights()
        {
            for (var night = 1; night <= 6; night++)
            {
                world.PassNight();
                Reject("out", night);
                Map("out");
            }
        }

        // On a thread of their own, since the loop below never gives the pool's back.
        var nights = Task.Factory.StartNew(PassNights, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var taken = 0;
        do
        {
            var copy = $"copy{taken++}";
            Back("out", copy);
            string[] tables = ["one_to_one", "many_to_one", "one_to_many", "unmapped"];
            var listed = tables.SelectMany(table => scratch.Rows($"{copy}/{table}.csv"))
                .Select(row => $"{row["source_id"]} {row.GetValueOrDefault("target_id") ?? row.GetValueOrDefault("target_ids")}");
            Engine.ReadOutcomes(scratch[copy]).Select(record => $"{record.SourceId} {string.Join(' ', record.TargetIds)}").Should().BeEquivalentTo(listed);
        }
        while (!nights.IsCompleted);
        await nights;
    }

    [Fact]
    public void Only_an_untouched_backup_is_replaced()
    {
        Back("out", "copy");
        Map("out");
        Back("out", "copy").Run.Should().Be(3);
        Reject("copy", 1);

        FluentActions.Invoking(() => Back("out", "copy")).Should().Throw<MapperException>().WithMessage("*decisions.db would be replaced*");
        FluentActions.Invoking(() => Back("out", "out")).Should().Throw<MapperException>().WithMessage("*mapper.db would be replaced*");
        FluentActions.Invoking(() => Back("copy", "out")).Should().Throw<MapperException>().WithMessage("*mapper.db would be replaced*");
    }

    [Fact]
    public void Decisions_that_were_lost_are_not_lost_from_the_backup_too()
    {
        Back("out", "copy");
        File.Delete(scratch["out/decisions.db"]);
        FluentActions.Invoking(() => Back("out", "copy")).Should().Throw<MapperException>().WithMessage("*has decisions that*has lost*");
    }

    [Fact]
    public void A_table_that_is_gone_is_named()
    {
        File.Delete(scratch["out/unmapped.csv"]);
        Back("out", "copy");
        log.Warnings.Should().ContainMatch("*unmapped.csv cannot be found*");
    }

    private BackupSummary Back(string from, string to) => engine.Backup(new BackupOptions(scratch[from], scratch[to]));

    private void Map(string folder) => engine.Map(new MapOptions(world.Meta, world.OpenAlex, scratch[folder]) { MaxLoss = 1 });

    private void Reject(string folder, int row)
    {
        var table = scratch.Write("in.csv", $"subject,verdict\n{scratch.Rows($"{folder}/one_to_many.csv")[row]["source_id"]},reject\n");
        engine.ImportDecisions(new ImportDecisionsOptions(table, scratch[folder]) { Reviewer = "ana" });
    }

    private string Results(string folder) => string.Concat(Directory.GetFiles(scratch[folder])
        .Where(path => Path.GetExtension(path) == ".csv" || Path.GetFileName(path) == "summary.json").Order().Select(File.ReadAllText));
}
