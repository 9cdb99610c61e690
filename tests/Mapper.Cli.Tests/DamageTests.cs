using System.Net;
using Mapper.Storage;

namespace Mapper.Cli.Tests;

/// <summary>Whatever bit flips, each command answers rightly or names the damage, <c>verify</c> finds it, and its repair works.</summary>
public sealed class DamageTests : IDisposable
{
    /// <summary>Starting a server takes longer than all the other commands.</summary>
    private const int ServedOneIn = 4;

    private const string Changes = "SELECT run, source_id, old_target_ids, new_target_ids FROM link_changes WHERE run <= 3 ORDER BY 1, 2";

    private static readonly int Seed = int.TryParse(Environment.GetEnvironmentVariable("MAPPER_SEED"), out var seed) ? seed : 0;

    private readonly Scratch scratch = new();
    private readonly RecordingLog log = new();
    private readonly Engine engine;
    private readonly World world;
    private readonly string firstTables;
    private int observations;

    public DamageTests()
    {
        engine = new Engine { Log = log, Threads = 1 };
        world = new World(scratch["world"], seed: 7, works: 150);
        Map();
        firstTables = Mapped.Tables(Out);
        var subject = scratch.Rows("out/one_to_many.csv")[0]["source_id"];
        engine.ImportDecisions(new ImportDecisionsOptions(scratch.Write("in.csv", $"subject,verdict\n{subject},reject\n"), Out) { Reviewer = "ana" });
        for (var night = 2; night <= 3; night++)
        {
            PassNight();
            Map();
        }

        Copy(Out, scratch["sound"]);
        PassNight();
    }

    private string Out => scratch["out"];

    private string StorePath => scratch["out/mapper.db"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("setting source run")]
    [InlineData("file part chunk pid_kind")]
    [InlineData("pid pid_layer link link_layer")]
    [InlineData("link_changes resolved_changes case_span")]
    public void A_flipped_bit_in_any_column_is_named_and_repaired(string tables)
    {
        var sound = Observe();
        var random = new Random(Seed + tables.Length);
        foreach (var table in tables.Split(' '))
        {
            // Row IDs are SQLite's own structure, and a run's folder is only a hint.
            var flips = BitFlips.Columns(StorePath, table).Except(["id", "number", "folder"]).Count(column => Try(sound, table, column, "1", random));
            flips.Should().BePositive($"{table} should have rows");
        }
    }

    [Theory]
    [InlineData("entries")]
    [InlineData("sorted_table")]
    [InlineData("last")]
    public void A_flipped_bit_in_any_sorted_table_is_named_and_repaired(string column)
    {
        var sound = Observe();
        var random = new Random(Seed + column.Length);
        Restore();
        var tables = BitFlips.Query(StorePath, "SELECT DISTINCT sorted_table FROM block");
        tables.Should().Contain(["source outcomes", "source outcomes +", "source notable outcomes", "replaced in 2", "target pids -"]);
        foreach (var table in column == "entries" ? tables : tables.Where((_, index) => (index + column.Length + Seed) % 3 == 0))
        {
            Try(sound, "block", column, $"sorted_table = '{table}'", random);
        }
    }

    [Fact]
    public void All_damage_is_listed_and_repaired_at_once()
    {
        var random = new Random(1);
        foreach (var table in new[] { "target pids", "replaced in 2" })
        {
            BitFlips.Flip(StorePath, "block", "entries", $"sorted_table = '{table}'", random);
        }

        BitFlips.Flip(StorePath, "run", "summary", "id = 1", random);
        File.AppendAllText(scratch["out/unmapped.csv"], "omid:br/0699,,not_found\n");
        var bytes = File.ReadAllBytes(StorePath);

        var finished = MapperProcess.Run("verify", Out);

        finished.ExitCode.Should().Be(1);
        finished.Output.Should().ContainAll("target pids: 1 block", "replaced in 2: 1 block", "summary of run 1", "unmapped.csv: differs", "--rebuild");
        Assert.Equal(bytes, File.ReadAllBytes(StorePath));
        FluentActions.Invoking(() => engine.Map(new MapOptions(world.Meta, null, Out) { Rebuild = true })).Should().Throw<MapperException>().WithMessage("*name it with Target*");
        Map(rebuild: true);
        MapperProcess.Succeed("verify", Out);
        log.Warnings.Should().ContainMatch("*run 2 replaced is damaged*history now starts*");
        FluentActions.Invoking(() => engine.Rollback(new RollbackOptions(Out, "1"))).Should().Throw<MapperException>().WithMessage("*starts at run 2*");
        engine.Rollback(new RollbackOptions(Out, "2"));
    }

    [Fact]
    public void A_broken_file_is_to_be_restored_from_a_backup()
    {
        var page = long.Parse(BitFlips.Query(StorePath, "SELECT rootpage FROM sqlite_schema WHERE name = 'block'")[0]);
        var bytes = File.ReadAllBytes(StorePath);
        bytes[(page - 1) * Store.PageSize] = 0x7F;
        File.WriteAllBytes(StorePath, bytes);

        Verify().Should().Contain(damage => damage.Remedy == Remedy.RestoreStore);
        FluentActions.Invoking(() => Map(rebuild: true)).Should().Throw<MapperException>().WithMessage("*restore it from a backup*");
        FluentActions.Invoking(() => Engine.Lookup(Out, world.Rows[0].Omid)).Should().Throw<MapperException>().WithMessage("*restore it from a backup*");
    }

    [Fact]
    public void Each_source_is_repaired_by_its_own_run()
    {
        var other = new MapOptions(Repository.Fixture("meta.csv"), null, scratch["other"]) { Store = StorePath, SourceName = "other" };
        engine.Map(other);
        BitFlips.Flip(StorePath, "block", "entries", "sorted_table = 'source2 outcomes'", new Random(1));
        Map(rebuild: true);

        Verify().Should().ContainSingle().Which.Source.Should().Be("other");
        engine.Map(other with { Rebuild = true });
        Verify().Should().BeEmpty();
    }

    private static void Copy(string from, string to)
    {
        Directory.CreateDirectory(to);
        Array.ForEach(Directory.GetFiles(from), path => File.Copy(path, Path.Combine(to, Path.GetFileName(path))));
    }

    /// <summary>Null if it names the damage and its repair. Any other error fails the test.</summary>
    private static string Attempt(Func<string> command)
    {
        try
        {
            return command();
        }
        catch (MapperException error) when (error.Message.Contains("is damaged") && error.Message.Contains("set Rebuild"))
        {
            return null;
        }
    }

    private bool Try(Dictionary<string, string> sound, string table, string column, string condition, Random random)
    {
        Restore();
        var views = Views();
        var history = BitFlips.Query(StorePath, Changes);
        if (BitFlips.Flip(StorePath, table, column, condition, random) is not { } flip)
        {
            return false;
        }

        try
        {
            // A row that a layer hides is read by nothing.
            var found = Verify();
            Assert.True(found.Count > 0 || (table.Split('_')[0] is "pid" or "link" && table != "link_changes" && Views() == views), "verify found nothing");
            CheckCommands(sound, isReadUnchecked: column is "sorted_table" or "last" || table is "link_changes" or "resolved_changes" or "case_span", column);
            CheckRepair(sound, history, costsHistory: found.Any(damage => damage.Remedy == Remedy.RebuildWithLessHistory));
            return true;
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"With {flip}: {error.Message}", error);
        }
    }

    /// <summary>Readers do not check a block's key or the history's rows; only <c>verify</c> does.</summary>
    private void CheckCommands(Dictionary<string, string> sound, bool isReadUnchecked, string column)
    {
        foreach (var (command, answer) in Observe())
        {
            var mayDiffer = column == "last" || (isReadUnchecked && command is "lookup" or "export" or "tables");
            Assert.True(answer is null || answer == sound[command] || mayDiffer, $"{command} gave another answer");
        }
    }

    private void CheckRepair(Dictionary<string, string> sound, List<string> history, bool costsHistory)
    {
        Assert.Equal(sound["map"], Map(rebuild: true).Json + Results());
        Assert.Empty(Verify().Select(damage => $"{damage.Part}: {damage.Problem}"));
        Assert.Equal(history, BitFlips.Query(StorePath, Changes));
        if (!costsHistory)
        {
            engine.Rollback(new RollbackOptions(Out, "1"));
            Assert.Equal(firstTables, Mapped.Tables(Out));
        }
    }

    /// <summary>What each command makes of the store. Those that write do so each from the same start.</summary>
    private Dictionary<string, string> Observe()
    {
        var answers = new Dictionary<string, string>
        {
            ["status"] = Attempt(() => engine.Status(new StatusOptions(Out)).Json),
            ["lookup"] = Attempt(() => engine.Lookup(new LookupOptions([.. world.Rows.Take(8).Select(row => row.Doi)], Out)).Json),
            ["export"] = Attempt(() => engine.ExportSssom(new ExportSssomOptions(Out, scratch["sssom"]) { Labels = true }).Json),
            ["tables"] = Attempt(() => engine.ExportTables(new ExportTablesOptions(Out, scratch["then"]) { AsOf = "1" }).Json),
        };
        if (observations++ % ServedOneIn == 0)
        {
            Attempt(Serve);
        }

        Copy(Out, scratch["before"]);
        answers["rollback"] = Attempt(() => engine.Rollback(new RollbackOptions(Out, "2")).Json + Results());
        Restore("before");
        answers["map"] = Attempt(() => Map().Json + Results());
        Restore("before");
        Directory.Delete(scratch["before"], recursive: true);
        return answers;
    }

    private string Serve()
    {
        using var server = engine.Serve(new ServeOptions([Out]) { Port = 0 });
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        using var response = client.Send(new HttpRequestMessage(HttpMethod.Get, $"{server.Address}/api/lookup?id={world.Rows[0].Omid}"));
        var text = new StreamReader(response.Content.ReadAsStream()).ReadToEnd();
        Assert.True(response.StatusCode is HttpStatusCode.OK || text.Contains("is damaged"), text);
        return text;
    }

    private void PassNight() => world.PassNight(() => world.Rows.RemoveRange(20, 3));

    private string Results() => Mapped.Tables(Out) + scratch.Read("out/changes.csv") + scratch.Read("out/summary.json");

    private string Views() => string.Join('\n', [.. BitFlips.Query(StorePath, "SELECT * FROM pids ORDER BY 1, 2, 3, 4"), .. BitFlips.Query(StorePath, "SELECT * FROM links ORDER BY 1, 2")]);

    private MapSummary Map(bool rebuild = false) => engine.Map(new MapOptions(world.Meta, world.OpenAlex, Out) { MaxLoss = 1, Rebuild = rebuild });

    private IReadOnlyList<DamagedPart> Verify() => engine.Verify(new VerifyOptions(Out)).Damage;

    private void Restore(string from = "sound")
    {
        Directory.Delete(Out, recursive: true);
        Copy(scratch[from], Out);
    }
}
