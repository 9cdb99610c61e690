using System.Text;
using static Mapper.Tests.Authors.GeneratedMentions;

namespace Mapper.Tests.Authors;

public sealed class StabilityTests : IDisposable
{
    private readonly AuthorsRun run = new();

    public static TheoryData<int> Seeds => [1, 2, 3, 4];

    public void Dispose() => run.Dispose();

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_order_of_the_rows_gives_the_same_tables(int seed)
    {
        var rows = Rows(seed).ToArray();
        run.Cluster(Table(rows));
        var before = run.Files.Read("out/clusters.csv") + run.Files.Read("out/joins.csv");
        new Random(seed).Shuffle(rows);
        run.Cluster(Table(rows));
        (run.Files.Read("out/clusters.csv") + run.Files.Read("out/joins.csv")).Should().Be(before);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Repeated_rows_change_no_other_mentions_cluster(int seed)
    {
        var rows = Rows(seed);
        var before = run.Cluster(Table(rows));
        var random = new Random(seed);
        var copies = Enumerable.Range(0, 40).Select(number => $"{"az"[number % 2]}{number}{rows[random.Next(rows.Count)][4..]}");
        var after = Clusters(run.Cluster(Table(rows.Concat(copies))));
        Written(after.Select(cluster => cluster.Where(id => id[0] == 'm'))).Should().Be(before);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_must_link_joins_its_two_whole_clusters_and_changes_no_other(int seed)
    {
        var table = Table(Rows(seed));
        var before = Clusters(run.Cluster(table));
        var random = new Random(seed);
        for (var trial = 0; trial < 4; trial++)
        {
            var first = before[random.Next(before.Count)];
            var second = trial == 0 ? first : before[random.Next(before.Count)];
            var expected = before.Where(cluster => cluster != first && cluster != second).Append([.. first.Union(second)]);
            run.Cluster(table, pairs: $"{first[0]},{second[^1]},must-link\n").Should().Be(Written(expected));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Explain_gives_one_score_which_is_that_of_the_doubtful_pair(int seed)
    {
        run.Cluster(Table(Rows(seed, count: 60).Concat(Rows(seed + 10, count: 200).Skip(60))));
        var doubts = run.Files.Rows("out/doubtful.csv");
        doubts.Should().NotBeEmpty();
        foreach (var doubt in doubts.Take(8))
        {
            var explanation = run.Engine.ExplainAuthors(new(run.Files["out"], doubt["mention_a"], doubt["mention_b"]));
            explanation.Score.Should().BeApproximately(double.Parse(doubt["score"]), 0.011);
            explanation.Text.Split(": score ").Should().HaveCount(2);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Added_mentions_split_no_cluster_and_leave_other_blocks_as_they_were(int seed)
    {
        var rows = Rows(seed);
        var added = rows.Where(row => row.Contains("Ostby")).Take(5).Append("n1,Nils New,q1,,,,\n").Append("n2,,q2,,,,\n").ToList();
        var before = Clusters(run.Cluster(Table(rows.Except(added))));
        var others = run.Files.Rows("out/clusters.csv").Where(row => row["block"] != "ostby m").ToList();

        var options = new AuthorAdditionOptions(run.Files.Write("added.csv", Table(added)), run.Files["out"]);
        run.Engine.AddAuthors(options).Mentions.Should().Be(rows.Count + 2);
        var after = Clusters(run.Groups("cluster_id"));
        before.Should().OnlyContain(cluster => after.Exists(grown => cluster.All(grown.Contains)));
        var ids = run.Files.Rows("out/clusters.csv").ToDictionary(row => row["mention_id"], row => row["cluster_id"]);
        others.Should().OnlyContain(row => ids[row["mention_id"]] == row["cluster_id"]);
        after.Should().Contain(cluster => cluster.Contains(added[0].Substring(0, 4)) && cluster.Length > 5);

        run.Engine.AddAuthors(options).Mentions.Should().Be(rows.Count + 2);
        run.Warnings.Should().Contain(warning => warning.Contains("7 new mentions already"));
    }

    [Fact]
    public void One_name_cannot_replace_the_result_that_holds_everyone_elses_ids()
    {
        run.ClusterFile(AuthorsRun.Fixture);
        var before = run.Files.Read("out/clusters.csv");
        run.Invoking(run => run.ClusterFile(AuthorsRun.Fixture, previous: run.Files["out"], change: options => options with { Name = "Wei Wang" }))
            .Should().Throw<MapperException>().WithMessage("*lose the ids*");
        run.Files.Read("out/clusters.csv").Should().Be(before);
    }

    [Fact]
    public void The_encoding_of_the_input_is_not_applied_to_the_earlier_result()
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(1250).GetBytes("mention_id,name\nčlánek,Jiří Dvořák\n");
        var options = new AuthorsOptions(run.Files.Write("in.csv", bytes), run.Files["out"]);
        var engine = new Engine { Encoding = "windows-1250" };
        engine.ClusterAuthors(options);
        engine.ClusterAuthors(options with { Previous = run.Files["out"] }).Changes.Should().BeEquivalentTo(new { KeptIds = 1, Vanished = 0 });
    }

    [Fact]
    public void Two_mentions_of_one_paper_and_a_coauthors_orcid_are_reported()
    {
        run.Cluster("""
            mention_id,name,author_id,paper_id,orcid,coauthors
            a,Ann Lee,A1,1,,Anna Lee
            b,Anna Lee,A1,1,,Ann Lee
            c,Bo Ek,,2,0000-0002-1825-0097,
            d,Bo Ek,,3,0000-0002-1825-0097,
            e,Cy Oz,,4,0000-0002-1825-0097,B. Ek
            """);
        run.Files.Rows("out/suspect.csv").Select(row => $"{row["problem"]} {row["mention_ids"]}").Should().Equal("same_paper a b", "coauthor_orcid e");
    }

    private static List<string[]> Clusters(string written) => [.. written.Split(" | ").Select(cluster => cluster.Split(' '))];

    private static string Written(IEnumerable<IEnumerable<string>> clusters) =>
        string.Join(" | ", clusters.Select(cluster => string.Join(' ', cluster.Order(StringComparer.Ordinal))).Order(StringComparer.Ordinal));
}
