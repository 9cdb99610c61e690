namespace Mapper.Cli.Tests;

public sealed class ReviewCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void The_fixtures_go_from_imported_decisions_to_provenance_and_an_export()
    {
        MapperProcess.Succeed("decisions", "import", "fixtures/review/decisions.csv", "--decisions", scratch["kept.db"]);
        MapperProcess.Succeed("map", "--source", "fixtures/meta.csv", "--target", "fixtures/openalex", "--out", scratch["out"], "--decisions", scratch["kept.db"]);
        scratch.Read("out/resolved.csv").Should().Contain("omid:br/06021,,person,,example,2026-11-02T09:00:00Z\n");

        MapperProcess.Succeed("provenance", "fixtures/provenance", "--out", scratch["out"]).Output.Should().ContainAll("9 unmapped records:", "1 merged, 1 deleted");
        MapperProcess.Succeed("lookup", "omid:br/060701", "W1021", "--store", scratch["out"], "--decisions", scratch["kept.db"]).Output
            .Should().ContainAll("merged into omid:br/0601", "Review: example rejected every target on 2026-11-02");

        MapperProcess.Succeed("decisions", "export", scratch["all.csv"], "--decisions", scratch["kept.db"]);
        scratch.Rows("all.csv").Select(row => row["verdict"]).Should().Equal("defer", "reject");
    }

    [Theory]
    [InlineData(2, "nothing to serve", "serve")]
    [InlineData(1, "is no result folder", "serve", "fixtures")]
    [InlineData(1, "run 'mapper map' into fixtures first", "provenance", "fixtures/provenance", "--out", "fixtures")]
    public void What_is_missing_is_named(int code, string message, params string[] arguments)
    {
        var finished = MapperProcess.Run(arguments);
        finished.ExitCode.Should().Be(code);
        finished.Errors.Should().Contain(message);
    }

    public void Dispose() => scratch.Dispose();
}
