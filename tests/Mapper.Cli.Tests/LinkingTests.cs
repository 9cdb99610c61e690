namespace Mapper.Cli.Tests;

public sealed class LinkingTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void A_table_without_ids_is_numbered_and_says_so()
    {
        var source = scratch.Write("list.csv", "Heading;Authors;Year\nOyster reefs as breakwaters;Nowak, E.;2015\n");
        var finished = MapperProcess.Succeed("link", "--source", source, "--target", "fixtures/linking/catalogue.csv", "--out", scratch["out"], "--column", "title=Heading");
        finished.Errors.Should().Contain("row numbers").And.Contain("--column id=NAME");
        finished.Output.Should().Contain("Linked 1 of 1 source record among");
        scratch.Rows("out/links.csv").Select(row => (row["source_id"], row["target_id"])).Should().Equal(("1", "c8"));
    }

    [Fact]
    public void A_misspelt_column_is_wrong_usage_and_leaves_no_results()
    {
        var finished = MapperProcess.Run("dedupe", "fixtures/linking/catalogue.csv", "--out", scratch["out"], "--column", "year=Yaer");
        (finished.ExitCode, Directory.Exists(scratch["out"])).Should().Be((2, false));
        finished.Errors.Should().Contain("no input has a column named 'yaer'");
    }

    [Fact]
    public void A_collection_left_by_an_earlier_run_is_pointed_out()
    {
        MapperProcess.Succeed("dedupe", "fixtures/linking/searches", "--out", scratch["out"]).Errors.Should().NotContain("earlier run");
        MapperProcess.Succeed("dedupe", "fixtures/linking/catalogue.csv", "--out", scratch["out"]).Errors.Should().Contain("deduplicated.ris is left from an earlier run");
    }

    public void Dispose() => scratch.Dispose();
}
