using Mapper.Authors.Clustering;
using Mapper.Cli.Tests;
using Mapper.Jobs;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;
using Mapper.Web.Review;
using Mapper.Web.Server;

namespace Mapper.Web.Tests.Review;

public sealed class AuthorReviewTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Job job = new();

    [Fact]
    public void A_decision_on_a_doubtful_pair_overturns_the_score_until_a_mention_changes()
    {
        var mentions = File.ReadAllText(Repository.Fixture("authors/mentions.csv"));
        void Run(string table) => MapperProcess.Succeed("authors", scratch.Write("mentions.csv", table), "--rules", "paper-recall", "--out", scratch["out"]);
        Run(mentions);
        var pair = scratch.Rows("out/doubtful.csv")[0];
        var (subject, wasJoined) = (PairDecisions.Subject(pair["mention_a"], pair["mention_b"]), pair["joined"] == "yes");
        bool IsJoined() => scratch.Rows("out/clusters.csv").Where(row => subject.Split(' ').Contains(row["mention_id"])).DistinctBy(row => row["cluster_id"]).Count() == 1;

        var decisions = DecisionFile.In(scratch["out"]);
        using var areas = new ResultAreas([scratch["out"]], store: null, decisions, job);
        using var server = new WebServer(new ServerOptions(), decisions, [.. areas.All, new DecisionsArea()], job);
        using var ana = new Reviewer(server.Address, "ana");
        var page = ana.Get($"/author_join/case?id={subject}");
        page.Should().ContainAll("Same person", "Different people", pair["mention_b"]);
        ana.Send(page, "/author_join/case", wasJoined ? "verdict=reject" : "verdict=accept");
        ana.Queue("status=decided", "author_join").Should().Equal(subject);
        ana.Get("/reports/1").Should().Contain("<h1>Authors</h1>");

        Run(mentions);
        IsJoined().Should().Be(!wasJoined);
        Run(mentions.Replace($",{pair["paper_id_a"]},", ",another-paper,"));
        IsJoined().Should().Be(wasJoined);
    }

    [Fact]
    public void A_stated_pair_outranks_a_decision_and_contradictions_do_not_stop_a_run()
    {
        var decisions = DecisionFile.In(scratch.Root);
        Decision On(string a, string b, ReviewVerdict verdict) => new(PairDecisions.AuthorJoin, PairDecisions.Subject(a, b), verdict);
        decisions.Record("ana", [On("a", "b", ReviewVerdict.Reject), On("c 1%", "b", ReviewVerdict.Accept), On("a", "c 1%", ReviewVerdict.Reject), On("a", "d", ReviewVerdict.Defer)], 0);

        ReviewedPairs.AddTo(new StatedPairs([new StatedPair("b", "a", PairLink.Must)]), decisions, job).All
            .Should().Equal(new StatedPair("a", "b", PairLink.Must), new StatedPair("a", "c 1%", PairLink.Cannot), new StatedPair("b", "c 1%", PairLink.Must));
    }

    public void Dispose()
    {
        job.Dispose();
        scratch.Dispose();
    }
}
