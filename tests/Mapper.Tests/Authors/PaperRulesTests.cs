using Mapper.Authors;
using Mapper.Authors.Clustering;
using Mapper.Authors.Weighted;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Tests.Authors;

public sealed class PaperRulesTests : IDisposable
{
    private readonly AuthorsRun run = new();

    public void Dispose() => run.Dispose();

    [Theory]
    [InlineData("paper-precision", "30 1 5 5 3 3 3 2 8")]
    [InlineData("paper-recall", "36 5 5 5 3 4 4 2 8")]
    public void Each_feature_scores_as_in_the_papers_tables(string rules, string expected)
    {
        run.Cluster("""
            mention_id,name,paper_id,affiliation,coauthors,title,year,journal,conference,references
            a,Ann Lee,p1,KIT,Bo Ek;Cy Oz;Di Ash,The graphs of knowledge,2000,QSS,ISWC,p9
            b,Ann Lee,p2,KIT,Bo Ek;Cy Oz,A knowledge graph,2010,QSS,ISWC,p9;p1
            """, rules);
        var join = run.Files.Rows("out/joins.csv").Single();
        string.Join(' ', "score affiliation coauthors titles years journals conferences references self_references".Split(' ').Select(rule => join[rule])).Should().Be(expected);
    }

    [Fact]
    public void Ten_points_join_transitively_and_nine_do_not() => run.Cluster("""
        mention_id,name,affiliation,coauthors,year,journal
        a,Ann Lee,KIT,Bo Ek,2000,QSS
        b,Ann Lee,KIT,Bo Ek;Cy Oz,2008,QSS
        c,Ann Lee,KIT,Cy Oz,2016,QSS
        d,Ann Lee,MIT,Bo Ek,2000,QSS
        """, "paper-precision").Should().Be("a b c | d");

    [Fact]
    public void The_mentions_of_one_author_id_are_scored_as_one_entity() => run.Cluster("""
        mention_id,name,author_id,coauthors,year
        a,Ann Lee,1,Bo Ek;Cy Oz,2000
        b,"Lee, A.",1,Di Ash,2001
        c,Ann Lee,2,Bo Ek;Cy Oz;Di Ash,2002
        d,Ann Lee,3,Bo Ek;Cy Oz,2002
        """, "paper-precision").Should().Be("a b c | d");

    [Fact]
    public void Sorted_neighbours_share_a_block_from_a_similarity_of_095()
    {
        run.Cluster("mention_id,name\na,Jonathan Miller\nb,Jonathon Miller\nc,Joseph Miller\nd,Miller Jonathan\n", "paper-precision");
        run.Groups("block").Should().Be("a b | c | d");
    }

    [Fact]
    public void The_cap_cuts_a_block_but_never_an_entity()
    {
        var table = "mention_id,name,author_id,coauthors,year\n" + string.Concat("abcde".Select(id => $"{id},Ann Lee,{(id is 'a' or 'e' ? "1" : "")},Bo Ek;Cy Oz;Di Ash,2000\n"));
        run.Cluster(table, "paper-precision").Should().Be("a b c d e");
        run.Cluster(table, "paper-precision", change: options => options with { MaxBlock = 2 }).Should().Be("a b e | c d");
    }

    [Fact]
    public void The_index_finds_what_scoring_every_pair_finds()
    {
        using var job = new Job();
        var (rules, random) = (AuthorRules.Load("paper-recall", job), new Random(5));
        string[] Some(string prefix, int of) => [.. Enumerable.Range(0, random.Next(4)).Select(_ => $"{prefix}{random.Next(of)}")];
        var block = new NameBlock("lee a", [.. Enumerable.Range(0, 150).Select(n => new Mention($"m{n}", "Ann Lee")
        {
            PaperId = $"p{n}",
            Year = 1970 + random.Next(50),
            Title = string.Join(' ', Some("word", 40)),
            Journal = $"j{random.Next(30)}",
            Coauthors = Some("c", 40),
            References = Some("p", 1500),
        })]);
        var (judge, expected) = (rules.Start(block, new Rarity()).Seed([]), new DisjointSets(150));
        foreach (var (a, b) in Enumerable.Range(0, 150).SelectMany(a => Enumerable.Range(0, a).Select(b => (a, b))).Where(pair => judge.Judge(pair.a, pair.b).Score >= 10))
        {
            expected.Union(a, b);
        }

        expected.Groups().Count.Should().BeInRange(20, 140);
        rules.Start(block, new Rarity()).Seed([]).Run().Clusters().Should().BeEquivalentTo(expected.Groups());
    }

    [Fact]
    public void A_users_rule_file_is_followed_even_where_years_alone_suffice() => run.Cluster(
        "mention_id,name,year\na,Ann Lee,2000\nb,Ann Lee,2005\nc,Ann Lee,2020\n",
        run.Files.Write("own.json", """{ "method": "stepped", "threshold": 3, "scores": { "years": 3 } }""")).Should().Be("a b | c");

    [Theory]
    [InlineData("paper-precision", "\"journals\"", "\"jornals\"", "scores.jornals")]
    [InlineData("paper-precision", "\"threshold\": 10", "\"threshold\": \"ten\"", "threshold")]
    [InlineData("paper-precision", "0.95", "95", "blocking_similarity")]
    [InlineData("paper-precision", "[2, 3, 5]", "[]", "scores.references")]
    [InlineData("default", "\"weighted\"", "\"neural\"", "method")]
    [InlineData("default", "\"lifetime\": [[30", "\"lifetime\": [[99", "points.years.lifetime")]
    [InlineData("default", "\"gap\"", "\"gaps\"", "points.years.gaps")]
    public void An_error_in_a_rule_file_names_its_key(string preset, string from, string to, string key) =>
        run.Invoking(run => run.Cluster("mention_id,name\n", run.Files.Write("own.json", Engine.AuthorPreset(preset).Text.Replace(from, to))))
            .Should().Throw<MapperException>().WithMessage($"*own.json*'{key}'*");
}
