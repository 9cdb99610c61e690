namespace Mapper.Tests.Authors;

public sealed class MentionInputTests : IDisposable
{
    private readonly AuthorsRun run = new();

    public void Dispose() => run.Dispose();

    [Theory]
    [InlineData("mention_id,author\na,Ann Lee\n", "*no column named name*'mention_id', 'author'*")]
    [InlineData("mention_id,name\na,Zoe Lee\nb,Bo Ek\na,Ann Lee\n", "*line 4*'a' is also on line 2*")]
    [InlineData("mention_id,name\n,Ann Lee\n", "*line 2*mention_id is empty*")]
    [InlineData("", "*empty*")]
    public void A_bad_table_is_refused_with_its_place(string table, string message)
    {
        run.Invoking(run => run.Cluster(table)).Should().Throw<MapperException>().WithMessage(message);
        Directory.Exists(run.Files["out"]).Should().BeFalse();
    }

    [Fact]
    public void A_bad_year_or_orcid_is_a_warning_and_the_mention_is_kept()
    {
        run.Cluster("mention_id,name,year,orcid\na,Abe Lee,soon,\nb,Amy Lee,2004.0,12-34\nc,Ann Lee,,0000-0000-0000-0000\nd,Ann Li,,0000-0000-0000-0000\n")
            .Should().Be("a | b | c | d");
        run.Files.Rows("out/profiles.csv").Should().OnlyContain(profile => profile["orcids"].Length == 0);
        run.Warnings.Should().HaveCount(4).And.ContainMatch("*line 2*'soon'*").And.ContainMatch("*line 3*'12-34'*");
        run.Files.Rows("out/profiles.csv").Select(profile => profile["years"]).Should().BeEquivalentTo("", "2004", "", "");
    }

    [Fact]
    public void A_missing_value_written_as_a_word_is_no_author_id() =>
        run.Cluster("mention_id,name,author_id\na,Ann Lee,NA\nb,Bo Ek,NA\nc,Cy Oz,7\nd,Oz C,7\n").Should().Be("a | b | c d");

    [Fact]
    public void A_given_block_is_kept() =>
        run.Cluster("mention_id,name,block,email\na,Ann Lee,x,a@x.org\nb,Ann Lee,y,a@x.org\nc,Ann Leigh,x,a@x.org\n").Should().Be("a c | b");

    [Fact]
    public void A_name_runs_its_block_alone_with_the_result_that_it_has_in_the_whole()
    {
        var whole = run.ClusterFile(AuthorsRun.Fixture).Split(" | ");
        run.ClusterFile(AuthorsRun.Fixture, change: options => options with { Name = "Mueller, J" }).Split(" | ").Should().BeSubsetOf(whole);
        run.Groups("block").Should().Be("m14 m15 m16 m17 m18");
        run.Invoking(run => run.ClusterFile(AuthorsRun.Fixture, change: options => options with { Name = "Zed Nobody" })).Should().Throw<MapperException>().WithMessage("*Zed Nobody*");
    }

    [Fact]
    public void A_meta_dump_gives_its_authors_with_their_omids_and_orcids()
    {
        const string Row = "\"doi:10.1/a omid:br/1\",Ice,\"Lee, Ann [omid:ra/1 orcid:0000-0002-1825-0097]; Ek, Bo [omid:ra/2]\",Polar [issn:1234-5679],2015-03\n";
        run.Cluster($"id,title,author,venue,pub_date\n{Row}{Row}omid:br/2,Soil,\"Lee, A. [orcid:0000-0002-1825-0097 omid:ra/3]; Ek, B [omid:ra/2]\",,2020\n")
            .Should().Be("omid:br/1#1 omid:br/2#1 | omid:br/1#2 omid:br/2#2");
        run.Files.Rows("out/profiles.csv").Select(profile => profile["author_ids"]).Should().Equal("omid:ra/2", "omid:ra/1 omid:ra/3");
    }

    [Theory]
    [InlineData("A9999999999", "W1#1 | W2#1")]
    [InlineData("A5317838346", "W1#1 | W2#1")]
    [InlineData("A4317838346", "W1#1 | W2#1")]
    [InlineData("A4317838347", "W1#1 W2#1")]
    public void A_placeholder_joins_nobody(string author, string clusters)
    {
        string Work(int id, string name) => $$$"""
            {"id":"https://openalex.org/W{{{id}}}","authorships":[{"raw_author_name":"{{{name}}}","author":{"id":"https://openalex.org/{{{author}}}"}}]}
            """;
        run.ClusterFile(run.Files.Write("works.jsonl", $"{Work(1, "Ann Lee")}\n{Work(2, "Alice Lee")}")).Should().Be(clusters);
    }

    [Fact]
    public void A_snapshot_gives_the_authorships_of_its_live_works()
    {
        static string Work(int id, string name, string author) =>
            $$"""{"id":"https://openalex.org/W{{id}}","publication_year":2015,"authorships":[{"raw_author_name":"{{name}}","author":{"id":"https://openalex.org/{{author}}"},"institutions":[{"display_name":"KIT{{id}}"}]}]}""" + "\n";
        run.Files.Write("snapshot/LICENSE.txt", "CC0");
        run.Files.Write("snapshot/data/works/updated_date=2024-01-01/part_000.gz", Scratch.Gzip(Work(1, "Stale Name", "A5") + Work(2, "Ann Lee", "A1") + Work(3, "Bo Ek", "A9999999999")));
        run.Files.Write("snapshot/data/works/updated_date=2024-02-01/part_000.gz", Scratch.Gzip(Work(1, "Lee, A.", "A1") + Work(4, "Cy Oz", "A9999999999") + Work(5, "Di Fox", "A5317838346") + Work(6, "Ed Gil", "A5317838346")));
        run.ClusterFile(run.Files["snapshot"]).Should().Be("W1#1 W2#1 | W3#1 | W4#1 | W5#1 | W6#1");
        run.Files.Rows("out/profiles.csv").Single(profile => profile["author_ids"] == "A1").Should().Contain("name", "Ann Lee").And.Contain("papers", "W1 W2").And.Contain("affiliations", "KIT1; KIT2");
        run.ClusterFile(run.Files["snapshot"], change: options => options with { IgnoreAuthorIds = true }).Should().Be("W1#1 | W2#1 | W3#1 | W4#1 | W5#1 | W6#1");
    }
}
