namespace Mapper.Api.Tests;

public sealed class AuthorsTests : IDisposable
{
    private static readonly Mention[] Mailboxes =
    [
        new("a", "A. Lee") { Email = "ann@x.org", Year = 2001, Coauthors = ["Cy Oz"] },
        new("b", "Ann Lee") { Email = "ann@x.org" },
        new("c", "Ann Lee") { Email = "other@x.org", Year = 1950 },
        new("d", "Bo Ek"),
    ];

    private readonly Scratch scratch = new();
    private readonly Engine engine = new();

    private static string Fixture => Repository.Fixture("authors/mentions.csv");

    private static string Truth => Repository.Fixture("authors/truth.csv");

    [Fact]
    public void Mentions_from_memory_come_back_in_their_clusters()
    {
        var summary = Cluster(Mailboxes);

        summary.Should().BeEquivalentTo(new { Mentions = 4, Blocks = 2, Clusters = 3, Changes = (AuthorChanges)null });
        summary.Json.Should().Be(scratch.Read("out/summary.json"));
        Groups().Should().Be("d | a b | c");
        var ann = Engine.ReadAuthors(scratch["out"]).Single(cluster => cluster.Mentions.Count == 2);
        ann.Should().BeEquivalentTo(new { Name = "Ann Lee", Block = "lee a", Mentions = Mailboxes[..2] });
        scratch.Rows("out/clusters.csv").Should().Contain(row => row["mention_id"] == "b" && row["cluster_id"] == ann.Id);
        scratch.Read("out/report.html").Should().Contain("4 mentions of 3 authors");
    }

    [Fact]
    public void Mentions_from_memory_are_read_once_and_give_the_tables_of_a_file()
    {
        engine.ClusterAuthors(new AuthorsOptions(Fixture, scratch["file"]));
        var passes = 0;
        IEnumerable<Mention> Mentions()
        {
            passes++;
            foreach (var cluster in Engine.ReadAuthors(scratch["file"]).Reverse())
            {
                foreach (var mention in cluster.Mentions)
                {
                    yield return mention;
                }
            }
        }

        Cluster(Mentions()).Mentions.Should().Be(38);

        passes.Should().Be(1);
        foreach (var table in new[] { "clusters.csv", "profiles.csv", "joins.csv", "doubtful.csv" })
        {
            scratch.Read($"out/{table}").Should().Be(scratch.Read($"file/{table}"));
        }
    }

    [Fact]
    public void Mentions_from_memory_are_cleaned_as_cells_are()
    {
        var summary = Cluster(
        [
            new(" a ", "Ann Lee") { Orcid = "https://orcid.org/0000-0002-1825-0097", Title = null, Keywords = null, Year = -3 },
            new("b", "Ann Baker") { Orcid = "0000-0002-1825-0097", AuthorId = "NA", Coauthors = [null, " "] },
            new("c", null) { AuthorId = "NA", Orcid = "soon" },
        ]);

        Groups().Should().Be("c | a b");
        summary.Json.Should().Contain("\"bad_years\": 1").And.Contain("\"bad_orcids\": 1");
    }

    [Theory]
    [InlineData("b", "Mention 5 in memory: the Id 'b' is also that of mention 2*")]
    [InlineData(" ", "Mention 5 in memory has no Id*")]
    [InlineData(null, "Mention 5 in memory has no Id*")]
    public void A_mention_without_an_id_of_its_own_is_named_and_nothing_is_written(string id, string message)
    {
        this.Invoking(it => it.Cluster([.. Mailboxes, new(id, "Al Ash")])).Should().Throw<MapperException>().WithMessage(message);
        Directory.Exists(scratch["out"]).Should().BeFalse();
    }

    [Fact]
    public void Any_id_is_read_back_whatever_the_encoding_of_the_inputs()
    {
        string[] ids = ["=1+1", "'=2", "-", "a,\"b\"", "two\r\nlines", "Müller#1", "王", "mention_id", "#"];
        var latin = new Engine { Encoding = "windows-1250" };

        latin.ClusterAuthors(new AuthorsOptions(MentionInput.From(ids.Select(id => new Mention(id, "Ann Lee"))), scratch["out"]));

        Engine.ReadAuthors(scratch["out"]).Select(cluster => cluster.Mentions.Single().Id).Should().BeEquivalentTo(ids);
    }

    [Fact]
    public void No_mentions_make_no_clusters()
    {
        Cluster([]).Clusters.Should().Be(0);
        Engine.ReadAuthors(scratch["out"]).Should().BeEmpty();
    }

    [Fact]
    public void A_result_whose_table_was_sorted_is_refused_and_not_misread()
    {
        Cluster(Mailboxes);
        var lines = File.ReadAllLines(scratch["out/clusters.csv"]);
        File.WriteAllLines(scratch["out/clusters.csv"], [lines[0], .. lines[1..].Order()]);

        this.Invoking(it => it.Groups()).Should().Throw<MapperException>().WithMessage("*clusters.csv has been changed: near the mention 'd'*");
    }

    [Fact]
    public void Pairs_are_obeyed_and_what_they_change_is_counted()
    {
        Cluster(Mailboxes);
        var pairs = scratch.Write("pairs.csv", "mention_a,mention_b,link\nb,c,must-link\na,b,cannot-link\n");

        var options = new AuthorsOptions(MentionInput.From(Mailboxes), scratch["out"]);
        var summary = engine.ClusterAuthors(options with { Pairs = pairs, Previous = scratch["out"] });

        Groups().Should().Be("d | a | b c");
        summary.Changes.Should().BeEquivalentTo(new { KeptIds = 3, NewIds = 0, Merges = 1, Splits = 1 });
    }

    [Fact]
    public void Shards_are_merged_and_cannot_be_read_before()
    {
        var first = engine.ClusterAuthorShard(new AuthorShardOptions(MentionInput.From(Mailboxes), scratch["shards"], "1/2"));
        var second = engine.ClusterAuthorShard(new AuthorShardOptions(MentionInput.From(Mailboxes), scratch["shards"], "2/2"));

        (first.Blocks + second.Blocks).Should().Be(2);
        FluentActions.Invoking(() => Engine.ReadAuthors(first.Folder).ToList())
            .Should().Throw<MapperException>().WithMessage("*is one shard: run Engine.MergeAuthorShards first.");
        engine.MergeAuthorShards(new AuthorMergeOptions([scratch["shards"]], scratch["out"])).Clusters.Should().Be(3);
        Groups().Should().Be("d | a b | c");
    }

    [Fact]
    public void A_pair_is_explained()
    {
        Cluster(Mailboxes);

        var joined = engine.ExplainAuthors(new AuthorExplanationOptions(scratch["out"], "a", "b"));
        var apart = engine.ExplainAuthors(new AuthorExplanationOptions(scratch["out"], "a", "d"));

        joined.Should().BeEquivalentTo(new { Joined = true, Reason = "Joined directly." });
        joined.Text.Should().Contain("e-mail: ann@x.org");
        apart.Joined.Should().BeFalse();
        apart.Reason.Should().Contain("different blocks");
    }

    [Fact]
    public void Rules_are_evaluated()
    {
        var truth = scratch.Write("truth.csv", "mention_id,cluster_id\na,1\nb,1\nc,1\nd,2\n");

        var found = engine.EvaluateAuthors(new AuthorEvaluationOptions(MentionInput.From(Mailboxes), scratch["out"]) { Truth = truth });

        found.Pairs.Should().BeEquivalentTo(new { TruePositive = 1, TrueNegative = 0, FalsePositive = 0, FalseNegative = 2 });
        found.Pairwise.Should().BeEquivalentTo(new { Precision = 1, Recall = 0.3333, F1 = 0.5 });
        found.BCubed.Should().BeEquivalentTo(new { Precision = 1, Recall = 0.6667, F1 = 0.8 });
        var email = found.MeanPoints.Single(rule => rule.Rule == "email").Points;
        email.TruePositive.Should().Be(15);
        email.TrueNegative.Should().BeNull();
    }

    [Fact]
    public void Fitted_rules_and_a_changed_preset_can_be_used()
    {
        var fit = engine.FitAuthorRules(new AuthorFitOptions([Fixture], scratch["fit"]) { Truth = [Truth], Folds = 2 });
        var evaluation = engine.EvaluateAuthors(new AuthorEvaluationOptions(Fixture, scratch["scores"]) { Truth = Truth, Rules = fit.Rules });
        evaluation.BCubed.Should().BeEquivalentTo(fit.Sets.Single().Fitted);

        var strict = Engine.AuthorPreset(AuthorRuleFile.Presets[0]).Text.Replace("\"threshold\": 0", "\"threshold\": 100");
        engine.ClusterAuthors(new AuthorsOptions(MentionInput.From(Mailboxes), scratch["out"]) { Rules = scratch.Write("own.json", strict) });
        Groups().Should().Be("d | a | b | c");
    }

    [Fact]
    public void Errors_name_options_as_properties()
    {
        var options = new AuthorsOptions(Fixture, scratch["out"]);
        var fit = new AuthorFitOptions([Fixture], scratch["out"]);

        Refuses(() => engine.ClusterAuthors(options with { MaxBlock = 0 }), "MaxBlock should be at least 1.");
        Refuses(() => engine.ClusterAuthors(options with { Rules = "papr" }), "Rules 'papr' is neither*");
        Refuses(() => engine.ClusterAuthorShard(new AuthorShardOptions(Fixture, scratch["out"], "3/2")), "Shard should read i/n*");
        Refuses(() => engine.FitAuthorRules(fit with { Folds = 1 }), "Folds should be between 2 and 100.");
        Refuses(() => engine.FitAuthorRules(fit with { Truth = [Truth, Truth] }), "Give one Truth for each input*");

        static void Refuses(Action job, string message) =>
            job.Should().Throw<MapperException>().WithMessage(message).Which.Failure.Should().Be(Failure.Usage);
    }

    [Fact]
    public void Cancelling_stops_an_endless_input_and_leaves_the_earlier_result()
    {
        Cluster(Mailboxes);
        using var stop = new CancellationTokenSource();
        var endless = Enumerable.InfiniteSequence(0, 1).Select(number =>
        {
            if (number == 100)
            {
                stop.Cancel();
            }

            return new Mention($"m{number}", "Ann Lee");
        });

        engine.Invoking(it => it.ClusterAuthors(new AuthorsOptions(MentionInput.From(endless), scratch["out"]), stop.Token))
            .Should().Throw<OperationCanceledException>();

        Groups().Should().Be("d | a b | c");
    }

    public void Dispose() => scratch.Dispose();

    private AuthorsSummary Cluster(IEnumerable<Mention> mentions) =>
        engine.ClusterAuthors(new AuthorsOptions(MentionInput.From(mentions), scratch["out"]));

    private string Groups() => string.Join(" | ", Engine.ReadAuthors(scratch["out"])
        .Select(cluster => string.Join(' ', cluster.Mentions.Select(mention => mention.Id))));
}
