using System.Globalization;

namespace Mapper.Cli.Tests;

public sealed class OperatorTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string[] Map => ["map", "--target", "fixtures/openalex", "--out", scratch["out"], "--metrics", scratch["metrics/mapper.prom"], "--source"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Metrics_follow_each_run_and_keep_the_last_success_after_a_failure()
    {
        MapperProcess.Run([.. Map, "absent.csv"]).ExitCode.Should().Be(1);
        Samples().Should().Contain("mapper_exit_code", 1).And.NotContainKey("mapper_success_timestamp_seconds");

        MapperProcess.Succeed([.. Map, "fixtures/meta.csv"]);
        var good = Samples();
        good.Should().Contain("mapper_exit_code", 0).And.Contain("mapper_outcomes{table=\"one_to_one\"}", scratch.Rows("out/one_to_one.csv").Count)
            .And.ContainKey("mapper_stage_seconds{stage=\"reading\"}");

        MapperProcess.Run([.. Map, scratch.Write("small.csv", "id,title\nomid:br/0601,\n"), "--max-loss", "1%"]).ExitCode.Should().Be(4);
        Samples().Should().Contain("mapper_exit_code", 4).And.Contain(good.Where(sample => sample.Key.StartsWith("mapper_outcomes", StringComparison.Ordinal)))
            .And.Contain("mapper_success_timestamp_seconds", good["mapper_success_timestamp_seconds"]);
        Directory.GetFiles(scratch["metrics"]).Should().ContainSingle();
    }

    [Fact]
    public void Metrics_give_the_age_of_each_release_and_the_open_cases()
    {
        var meta = scratch.Write("meta.csv", File.ReadAllText(Repository.Fixture("meta.csv")));
        var saved = new DateTimeOffset(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);
        File.SetLastWriteTimeUtc(meta, saved.UtcDateTime);
        MapperProcess.Succeed([.. Map, meta]);
        string[] tables = ["many_to_one", "one_to_many", "conflicts"];
        var cases = tables.SelectMany(table => scratch.Rows($"out/{table}.csv")).DistinctBy(row => row["source_id"]).Count();
        var first = Samples();
        first.Should().Contain("mapper_open_cases", cases)
            .And.Contain("mapper_release_timestamp_seconds{side=\"source\"}", saved.ToUnixTimeSeconds())
            .And.Contain("mapper_release_timestamp_seconds{side=\"target\"}", new DateTimeOffset(2026, 10, 14, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds());
        first["mapper_release_age_seconds{side=\"source\"}"].Should().BeApproximately(first["mapper_run_timestamp_seconds"] - saved.ToUnixTimeSeconds(), 60);

        var decided = scratch.Write("decided.csv", "subject,verdict\nomid:br/06012,reject\nomid:br/06013,defer\n");
        MapperProcess.Succeed("decisions", "import", decided, "--decisions", scratch["out"], "--reviewer", "ana");
        MapperProcess.Succeed([.. Map, meta]);
        Samples().Should().Contain("mapper_open_cases", cases - 1);
    }

    [Fact]
    public void A_metrics_file_that_cannot_be_written_fails_before_the_run()
    {
        scratch.Write("metrics", "a file where the folder should be");
        MapperProcess.Run([.. Map, "fixtures/meta.csv"]).Errors.Should().Contain("Cannot write").And.Contain("mapper.prom");
        Directory.Exists(scratch["out"]).Should().BeFalse();
    }

    [Fact]
    public void The_export_for_Meta_follows_the_reviewers()
    {
        string[] map = [.. Map, scratch.Write("meta.csv", File.ReadAllText(Repository.Fixture("meta.csv")).Replace("omid:br/06021 ", "omid:br/06021 openalex:W1021 "))];
        var decisions = scratch.Write("decisions.csv", """
            subject,verdict,choice,reviewer,decided_at,reason
            omid:br/06021,reject,,example,2026-11-02T09:00:00Z,
            omid:br/0607,reject,,example,2026-11-02T09:00:00Z,
            omid:br/06012,choose,W2012,example,2026-11-02T09:00:00Z,
            """);
        MapperProcess.Succeed("decisions", "import", decisions, "--decisions", scratch["out/decisions.db"]);
        MapperProcess.Succeed(map);
        MapperProcess.Succeed("export", "meta", "--store", scratch["out/mapper.db"], "--out", scratch["meta"]);

        scratch.Read("meta/openalex_ids.csv").Should().Contain("omid:br/06012 openalex:W2012").And.NotContainAny("omid:br/06021 ", "omid:br/0607 ", "omid:br/06013 ");
        scratch.Read("meta/stale_ids.csv").Should().Contain("omid:br/06021,W1021,rejected,\n");
        scratch.Rows("meta/merges.csv").Should().BeEmpty();
    }

    private Dictionary<string, double> Samples()
    {
        var lines = File.ReadAllLines(scratch["metrics/mapper.prom"]);
        lines.Should().AllSatisfy(line => line.Should().MatchRegex("""^(# HELP mapper_\w+ .+|# TYPE mapper_\w+ gauge|mapper_\w+(\{\w+="\w+"\})? \d+(\.\d+)?)$"""));
        return lines.Where(line => line[0] != '#').Select(line => line.Split(' ')).ToDictionary(sample => sample[0], sample => double.Parse(sample[1], CultureInfo.InvariantCulture));
    }
}
