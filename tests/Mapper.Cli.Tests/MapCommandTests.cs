using System.Diagnostics;
using Mapper.Storage;

namespace Mapper.Cli.Tests;

public sealed class MapCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Index_then_map_then_lookup_and_status()
    {
        MapperProcess.Succeed("index", "fixtures/openalex", "--store", scratch["a.db"]);
        MapperProcess.Succeed("map", "--source", "fixtures/meta.csv", "--store", scratch["a.db"], "--out", scratch["out"], "--json").Output.Should().Be(scratch.Read("out/summary.json"));
        MapperProcess.Succeed("lookup", "W2026", "--store", scratch["a.db"]).Output.Should().Contain("W2026 was merged into W1026").And.Contain("Last changed in run 1");
        MapperProcess.Succeed("status", "--store", scratch["a.db"]).Output.Should().Contain("release of 2026-10-14").And.Contain("finished");
    }

    [Fact]
    public void A_shard_is_not_taken_for_an_empty_collection()
    {
        MapperProcess.Succeed("index", "fixtures/openalex", "--shard", "1/2", "--store", scratch["a.db"]);
        MapperProcess.Succeed("status", scratch["a.db"]).Output.Should().Contain("shard 1/2, and it is finished");
        var lookup = MapperProcess.Run("lookup", "W1001", "--store", scratch["a.db"]);
        lookup.ExitCode.Should().Be(1);
        lookup.Errors.Should().Contain("no run on it has finished");
    }

    [Theory]
    [InlineData("--source fixtures/openalex --target fixtures/meta.csv --out OUT", 1, "swap them")]
    [InlineData("--source EMPTY --target fixtures/openalex --out OUT", 1, "is empty")]
    [InlineData("--source nowhere.zip --target fixtures/openalex --out OUT", 1, "nowhere.zip does not exist")]
    [InlineData("--source fixtures/meta.csv --target fixtures/openalex --out global.json/out", 1, "Cannot write global.json/out")]
    [InlineData("--source fixtures/meta.csv --out OUT", 2, "--target is needed")]
    [InlineData("--source fixtures/meta.csv --target fixtures/openalex --out OUT --match best", 2, "fallback")]
    [InlineData("--source fixtures/meta.csv --target fixtures/openalex --out OUT --memory lots", 2, "--memory should be")]
    [InlineData("--source fixtures/meta.csv --target fixtures/openalex --out OUT --temp fixtures/meta.csv", 2, "give --temp a folder")]
    public void A_mistake_gets_its_exit_code_and_one_message(string arguments, int exitCode, string message)
    {
        var empty = Directory.CreateDirectory(scratch["empty"]).FullName;
        var finished = MapperProcess.Run(["map", .. arguments.Split(' ').Select(word => word switch { "OUT" => scratch["out"], "EMPTY" => empty, _ => word })]);
        finished.ExitCode.Should().Be(exitCode);
        finished.Errors.Should().StartWith("error: ").And.Contain(message).And.NotContain("   at ");
        Directory.Exists(scratch["out"]).Should().BeFalse();
    }

    [Fact]
    public void A_busy_store_exits_3_and_a_bad_night_exits_4()
    {
        var world = new World(scratch["world"], seed: 1, works: 100);
        string[] map = ["map", "--source", world.Meta, "--target", world.OpenAlex, "--out", scratch["out"], "--max-loss", "10%"];
        MapperProcess.Succeed(map);
        using (Store.OpenToWrite(scratch["out/mapper.db"]))
        {
            MapperProcess.Run(map).ExitCode.Should().Be(3);
        }

        world.Works.RemoveRange(0, 70);
        world.Save();
        MapperProcess.Run(map).ExitCode.Should().Be(4);
    }

    [Fact]
    public void When_the_disk_fills_the_earlier_results_stand_and_the_next_run_recovers()
    {
        var world = new World(scratch["world"], seed: 1, works: 6000);
        Mapped.Run(world.Meta, world.OpenAlex, scratch["out"]);
        var tables = Mapped.Tables(scratch["out"]);
        world.PassNight();

        // A limit on the size of files fails writes as a full disk does. The runtime's own double mapping would trip it too.
        foreach (var kilobytes in OperatingSystem.IsLinux() ? new[] { 40, 150, 500 } : [])
        {
            var start = new ProcessStartInfo("bash", ["-c", $"trap '' XFSZ; ulimit -f {kilobytes}; exec \"$@\"", "bash", .. MapperProcess.Command, "map", "--source", world.Meta, "--target", world.OpenAlex, "--out", scratch["out"], "--quiet"])
            {
                RedirectStandardError = true,
                Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" },
            };
            using var process = Process.Start(start);
            process.StandardError.ReadToEnd().Should().Contain("make room");
            process.WaitForExit();
            process.ExitCode.Should().Be(1);
            Assert.Equal(tables, Mapped.Tables(scratch["out"]));
        }

        Mapped.Run(world.Meta, world.OpenAlex, scratch["out"]);
        Assert.Equal(world.ExpectedLinks(), Mapped.Links(scratch, "out"));
    }
}
