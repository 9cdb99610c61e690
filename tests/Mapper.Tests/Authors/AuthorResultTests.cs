namespace Mapper.Tests.Authors;

public sealed class AuthorResultTests : IDisposable
{
    private const string Mailboxes = "mention_id,name,email,year\na,Ann Lee,1@x.org,2020\nb,Ann Lee,1@x.org,2020\nc,Ann Lee,1@x.org,2020\n"
        + "d,Ann Lee,2@x.org,1960\ne,Bo Ek,3@x.org,\nf,Bo Ek,3@x.org,\n";

    private readonly AuthorsRun run = new();

    public void Dispose() => run.Dispose();

    [Fact]
    public void Stated_pairs_are_obeyed_across_blocks_and_against_evidence()
    {
        run.Cluster(Mailboxes).Should().Be("a b c | d | e f");
        run.Cluster(Mailboxes, pairs: "d,e,must-link\na,b,Cannot link\nb,c,must-link\na,f,\nzz,a,must-link\n").Should().Be("a | b c | d e f");
        run.Warnings.Should().ContainSingle().Which.Should().Contain("'zz'");
    }

    [Theory]
    [InlineData("a,b,must-link\nb,c,must-link\na,c,cannot-link\n", "*line 4*line 2*")]
    [InlineData("a,b,maybe\n", "*line 2*'maybe'*")]
    public void Bad_pairs_are_refused(string pairs, string message) => run.Invoking(run => run.Cluster(Mailboxes, pairs: pairs)).Should().Throw<MapperException>().WithMessage(message);

    [Fact]
    public void Clusters_keep_their_ids_and_merges_and_splits_are_listed()
    {
        var earlier = run.Files.Write("earlier.csv", "mention_id,cluster_id\na,one\nb,two\nc,two\nd,two\ne,three\ngone,four\n");
        run.Cluster(Mailboxes, previous: earlier);
        var ids = run.Files.Rows("out/clusters.csv").ToDictionary(row => row["mention_id"], row => row["cluster_id"]);
        (ids["a"], ids["f"]).Should().Be(("two", "three"));
        run.Files.Read("out/changes.csv").Should().Be($"change,old_cluster_ids,new_cluster_ids,mentions\nmerge,one two,two,3\nvanished,four,,1\nsplit,two,{ids["d"]} two,3\n");

        var before = run.Files.Read("out/clusters.csv");
        run.Cluster(Mailboxes, previous: run.Files["out"]);
        run.Files.Read("out/clusters.csv").Should().Be(before);
        run.Files.Rows("out/changes.csv").Should().BeEmpty();
    }

    [Fact]
    public void The_part_that_splits_off_gets_a_new_id_even_if_it_holds_the_first_mention()
    {
        run.Cluster(Mailboxes);
        run.Cluster(Mailboxes, pairs: "a,b,cannot-link\na,c,cannot-link\n", previous: run.Files["out"]).Should().Be("a | b c | d | e f");
    }

    [Fact]
    public void A_doubtful_pair_holds_both_mentions_and_comes_back_as_a_decision()
    {
        const string Table = "mention_id,name,coauthors,year,journal,affiliation\na,Ann Lee,Bo Ek,2000,QSS,KIT\nb,Ann Lee,Bo Ek,2001,QSS,KIT\n";
        run.Cluster(Table, "paper-precision").Should().Be("a b");
        run.Files.Rows("out/doubtful.csv").Single().Should().Contain("joined", "yes").And.Contain("score", "10").And.Contain("year_b", "2001")
            .And.Contain("points", "affiliation +1; coauthors +3; years +3; journals +3");
        var decided = run.Files.Write("decided.csv", run.Files.Read("out/doubtful.csv").Replace("a,b,,", "a,b,cannot-link,"));
        run.Cluster(Table, "paper-precision", change: options => options with { Pairs = decided }).Should().Be("a | b");
    }

    [Theory]
    [InlineData("m01", "m04", "Joined directly*by orcid*")]
    [InlineData("m14", "m15", "Joined*coauthors +*brandt h*")]
    [InlineData("m01", "m06", "Not joined: the ORCIDs*differ*")]
    [InlineData("m14", "m17", "Not joined: the names*incompatible*")]
    [InlineData("m01", "m14", "Not joined: they are in different blocks*")]
    [InlineData("m01", "m13", "Not joined: the score -* is below*")]
    [InlineData("m36", "m37", "Not joined: a mention without a usable name*")]
    public void Explain_gives_the_reason(string a, string b, string expected)
    {
        run.ClusterFile(AuthorsRun.Fixture);
        run.Explain(a, b).Should().Match("*" + expected);
    }

    [Fact]
    public void A_damaged_block_file_is_named()
    {
        run.Cluster(Mailboxes);
        var (whole, random) = (File.ReadAllBytes(run.Files["out/blocks.bin"]), new Random(2));
        for (var trial = 0; trial < 40; trial++)
        {
            var bytes = trial % 2 == 0 ? whole[..random.Next(whole.Length - 8)] : [.. whole];
            if (trial % 2 == 1)
            {
                bytes[random.Next(bytes.Length)] ^= 0x10;
            }

            run.Files.Write("out/blocks.bin", bytes);
            run.Invoking(run => run.Explain("a", "absent")).Should().Throw<MapperException>().WithMessage(trial % 2 == 0 ? "*blocks.bin is damaged*" : "*out*");
        }
    }

    [Fact]
    public void Evaluation_counts_pairs_and_b_cubed_as_worked_by_hand()
    {
        var truth = run.Files.Write("truth.csv", "mention_id,cluster_id\na,1\nb,1\nc,2\nd,1\ne,3\nf,3\n");
        var found = run.Engine.EvaluateAuthors(new(run.Files.Write("in.csv", Mailboxes), run.Files["scores"]) { Truth = truth });
        run.Files.Read("scores/confusion.csv").Should().Be("decision,same_person,different_people\njoined,2,2\napart,2,1\n");
        found.BCubed.Should().BeEquivalentTo(new { Precision = 0.7778, Recall = 0.7778, F1 = 0.7778 });
        found.PairwiseAccuracy.Should().Be(0.4286);
        found.Json.Should().Contain("\"accuracy\": 0.4286").And.Contain("\"f1\": 0.7778");
        run.Files.Read("scores/mean-scores.csv").Should().Contain("\nemail,15,0,15,0\n");
    }

    [Fact]
    public void Hidden_orcids_label_the_mentions_without_joining_them()
    {
        var input = run.Files.Write("in.csv", "mention_id,name,orcid,year\na,Ann Lee,0000-0002-1825-0097,1960\nb,Ann Lee,0000-0002-1825-0097,2020\n"
            + "c,Ann Baker,0000-0002-1825-0097,\nd,Ann Lee,,2020\n");
        var found = run.Engine.EvaluateAuthors(new(input, run.Files["scores"]));
        $"{found.LabelledMentions} {found.Pairs.FalseNegative} {found.LostToBlocking}".Should().Be("3 1 2");
    }

    [Fact]
    public void Fitted_rules_hold_on_other_blocks_and_can_be_used()
    {
        // Each person keeps one co-author, and shares every venue with the other people of the block.
        static string Word(int n) => $"x{(char)('a' + (n / 26))}{(char)('a' + (n % 26))}on";
        var rows = Enumerable.Range(0, 240).ToList();
        var input = run.Files.Write("in.csv", "mention_id,name,venue,coauthors\n" + string.Concat(rows.Select(n =>
            $"m{n},Ann Lee{(char)('f' + (n / 12))},{Word((n / 12 * 4) + (n % 4))},Bo {Word(n / 4)}\n")));
        var truth = run.Files.Write("truth.csv", "mention_id,cluster_id\n" + string.Concat(rows.Select(n => $"m{n},{n / 4}\n")));
        run.Engine.FitAuthorRules(new([input], run.Files["fit"]) { Truth = [truth], Folds = 2 }).Sets.Single().HeldOut.F1.Should().Be(1);
        run.ClusterFile(input, run.Files["fit/fitted.rules.json"]).Split(" | ").Should().HaveCount(60).And.Contain("m0 m1 m2 m3");
    }
}
