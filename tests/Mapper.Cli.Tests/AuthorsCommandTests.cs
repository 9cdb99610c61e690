namespace Mapper.Cli.Tests;

public sealed class AuthorsCommandTests : IDisposable
{
    private readonly Scratch files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void The_fixture_is_clustered_explained_and_reported()
    {
        MapperProcess.Succeed("authors", "fixtures/authors/mentions.csv", "--pairs", "fixtures/authors/pairs.csv", "--out", files["out"]).Output.Should().Contain("Mentions: 38.");
        files.Rows("out/doubtful.csv").Should().Contain(row => row["mention_a"] == "m09" && row["mention_b"] == "m04");
        files.Read("out/clusters.csv").Should().StartWith("mention_id,cluster_id");
        files.Read("out/report.html").Should().Contain("Largest clusters");
        MapperProcess.Succeed("authors", "explain", "m32", "m33", "--results", files["out"]).Output.Should().Contain("Not joined: a cannot-link pair");
    }

    [Fact]
    public void Shards_are_merged_and_a_name_stays_text_in_the_report()
    {
        var input = files.Write("in.csv", "mention_id,name\na,<script>alert(1)</script> Lee\nb,=Bo Ek\n");
        MapperProcess.Succeed("authors", input, "--shard", "1/1", "--out", files["shards"]);
        MapperProcess.Succeed("authors", "merge", files["shards"], "--out", files["out"]);
        files.Read("out/report.html").Should().Contain("&lt;script&gt;").And.NotContain("<script>");
        files.Read("out/profiles.csv").Should().Contain("'=Bo Ek");
    }

    [Fact]
    public void The_report_shows_one_year_as_a_year_and_several_as_a_span()
    {
        var input = files.Write("in.csv", "mention_id,name,year,email\na,Ann Lee,2020,a@x.org\nb,Ann Lee,2020,a@x.org\nc,Bo Ek,2001,b@x.org\nd,Bo Ek,2003,b@x.org\n");
        MapperProcess.Succeed("authors", input, "--out", files["out"]);
        files.Read("out/report.html").Should().Contain(">2020<").And.MatchRegex(">2001[^<]+2003<");
    }

    [Theory]
    [InlineData("authors")]
    [InlineData("authors fixtures/authors/mentions.csv --rules papr --out unused")]
    public void Wrong_usage_exits_with_2(string line) => MapperProcess.Run(line.Split(' ')).ExitCode.Should().Be(2);
}
