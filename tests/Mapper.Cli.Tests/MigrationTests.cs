using System.Diagnostics;
using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Mapper.Cli.Tests;

/// <summary>The sample has the inputs, results and decisions of two nights of release 1.0.0, and what that release answered about them.</summary>
public sealed class MigrationTests : IDisposable
{
    private const int Kills = 6;

    private readonly Scratch scratch = new();
    private readonly RecordingLog log = new();
    private readonly Engine engine;

    public MigrationTests()
    {
        engine = new Engine { Log = log };
        Unpack();
    }

    private string Out => scratch["out"];

    private string StorePath => scratch["out/mapper.db"];

    private MapOptions Night => new(scratch["meta.csv"], scratch["openalex"], Out);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_answers_as_before_and_is_left_as_it_is(bool isReadOnly)
    {
        // Folders take the names that SQLite needs, which stops even a user who may write anywhere.
        string[] blocked = isReadOnly ? ["mapper.db-wal", "mapper.db-shm", "decisions.db-wal", "decisions.db-shm"] : [];
        Array.ForEach(blocked, name => Directory.CreateDirectory(scratch[$"out/{name}"]));
        var files = Directory.GetFiles(Out).ToDictionary(path => path, File.ReadAllBytes);

        AnswersAsBefore();

        Assert.Equal(files, Directory.GetFiles(Out).ToDictionary(path => path, File.ReadAllBytes));
    }

    [Fact]
    public void It_migrates_with_its_runs_and_decisions()
    {
        var tables = Tables();
        engine.Prune(new PruneOptions(Out) { OlderThan = 100_000 });

        Format().Should().Be("2");
        AnswersAsBefore();
        engine.Rollback(new RollbackOptions(Out, "2"));
        Tables().Should().Be(tables).And.Contain("omid:br/06021,,person,,example");
        engine.Map(Night);
        Tables().Should().Be(tables);
        scratch.Rows("out/changes.csv").Should().BeEmpty();
        Damage().Should().BeEmpty();
    }

    [Fact]
    public void Its_first_night_lists_just_what_changed()
    {
        ChangeMeta();
        engine.Map(Night);

        HasTheNightsChanges();
        engine.Status(new StatusOptions(Out)).Runs.Select(run => run.Summary.Source.Records).Should().Equal(27, 28, 27);
        BitFlips.Query(StorePath, "SELECT DISTINCT why FROM resolved_changes WHERE source_id = 'omid:br/06021'").Should().BeEmpty("the decision stood before");
    }

    [Fact]
    public void A_migration_killed_at_any_moment_leaves_a_store_that_answers_and_migrates()
    {
        // Its first line announces the migration. The first run is not killed, and tells how long one takes.
        var formats = new List<string>();
        var duration = TimeSpan.Zero;
        for (var kill = -1; kill < Kills; kill++)
        {
            Unpack();
            using var process = MapperProcess.Start("prune", Out, "--older-than", "100000");
            process.StandardError.ReadLine().Should().Contain("up to store format 2");
            var watch = Stopwatch.StartNew();
            process.WaitForExit(kill < 0 ? Timeout.InfiniteTimeSpan : duration * kill / (Kills - 1));
            process.Kill();
            process.WaitForExit();
            duration = kill < 0 ? watch.Elapsed : duration;

            AnswersAsBefore();
            formats.Add(Format());
            ChangeMeta();
            engine.Map(Night);
            HasTheNightsChanges();
        }

        formats.Should().Contain("1").And.Contain("2");
    }

    [Fact]
    public void A_flipped_bit_in_its_last_summary_is_named_and_repaired()
    {
        var random = new Random(4);
        for (var flip = 0; flip < 12; flip++)
        {
            Unpack();
            var what = BitFlips.Flip(StorePath, "run", "summary", "id = 2", random);

            Damage().Should().ContainMatch("*summary of run 2*", what);
            FluentActions.Invoking(() => engine.Status(new StatusOptions(Out))).Should().Throw<MapperException>(what).WithMessage("*is damaged*Rebuild*");
            ChangeMeta();
            engine.Map(Night with { Rebuild = flip % 2 == 0 });
            HasTheNightsChanges();
        }
    }

    [Theory]
    [InlineData("target pids")]
    [InlineData("source records")]
    [InlineData("outcomes 2")]
    public void A_damaged_block_does_not_keep_it_from_being_rebuilt(string table)
    {
        var tables = Tables();
        BitFlips.Flip(StorePath, "block", "entries", $"sorted_table = '{table}'", new Random(1));

        Damage().Should().ContainMatch($"{table}: 1 block*");
        engine.Map(Night with { Rebuild = true });
        Tables().Should().Be(tables);
        Damage().Should().BeEmpty();
    }

    /// <summary>Later releases may add to an answer.</summary>
    private static void Covers(JsonNode old, JsonNode now)
    {
        if (old is JsonObject fields)
        {
            fields.ToList().ForEach(field => Covers(field.Value, now[field.Key]));
        }
        else if (old is JsonArray items)
        {
            now.AsArray().Should().HaveSameCount(items);
            items.Zip(now.AsArray()).ToList().ForEach(pair => Covers(pair.First, pair.Second));
        }
        else
        {
            Assert.Equal(old?.ToString(), now?.ToString());
        }
    }

    private void AnswersAsBefore()
    {
        Covers(JsonNode.Parse(scratch.Read("answers/status.json")), JsonNode.Parse(engine.Status(new StatusOptions(Out)).Json));
        Covers(JsonNode.Parse(scratch.Read("answers/lookup.json")), JsonNode.Parse(engine.Lookup(new LookupOptions(["omid:br/06021", "omid:br/06013", "W1001"], Out)).Json));
        engine.ExportMeta(new ExportMetaOptions(Out, scratch["meta"]) { Source = scratch["meta.csv"] });
        engine.ExportSssom(new ExportSssomOptions(Out, scratch["sssom"]));
        foreach (var name in new[] { "meta/openalex_ids.csv", "meta/merges.csv", "sssom/mappings.sssom.tsv" })
        {
            Assert.Equal(scratch.Read($"answers/{name}"), scratch.Read(name));
        }

        Damage().Should().BeEmpty();
    }

    private void ChangeMeta() => File.WriteAllLines(scratch["meta.csv"], File.ReadAllLines(scratch["meta.csv"])
        .Where(line => !line.StartsWith("omid:br/0602 ", StringComparison.Ordinal))
        .Select(line => line.Replace("omid:br/0601 doi:10.5555/tide.2019.014", "omid:br/0601 doi:10.5555/marsh.2016.002")));

    private void HasTheNightsChanges()
    {
        scratch.Read("out/changes.csv").Should().Be("source_id,change,old_target_ids,new_target_ids\nomid:br/0601,changed,W1001,W1012 W2012\nomid:br/0602,removed,W1002,\n");
        Damage().Should().BeEmpty();
    }

    private void Unpack()
    {
        if (Directory.Exists(Out))
        {
            Directory.Delete(Out, recursive: true);
        }

        using var sample = new GZipStream(File.OpenRead(Repository.Fixture("formats/results-1.tar.gz")), CompressionMode.Decompress);
        TarFile.ExtractToDirectory(sample, scratch.Root, overwriteFiles: true);
    }

    private string Format() => BitFlips.Query(StorePath, "PRAGMA user_version")[0];

    private string Tables() => string.Concat("one_to_one many_to_one one_to_many unmapped conflicts resolved".Split(' ').Select(name => scratch.Read($"out/{name}.csv")));

    private IEnumerable<string> Damage() => engine.Verify(new VerifyOptions(Out)).Damage.Select(damage => $"{damage.Part}: {damage.Problem}");
}
