using System.Net;
using Mapper.Storage;
using Mapper.Triage.Decisions;
using Mapper.Web.Review;
using Mapper.Web.Server;

namespace Mapper.Web.Tests.Review;

public sealed class MappingReviewTests : IDisposable
{
    private readonly Sample sample = new();
    private readonly QueueArea area;
    private readonly WebServer server;
    private readonly Reviewer ana, ulf;

    public MappingReviewTests()
    {
        sample.Map();
        area = new QueueArea(new MappingCases(() => Store.OpenToRead(sample.Scratch["out/mapper.db"]), sample.Decisions), sample.Decisions, sample.Job);
        server = new WebServer(new ServerOptions(), sample.Decisions, [area, new DecisionsArea()], sample.Job);
        (ana, ulf) = (new Reviewer(server.Address, "ana"), new Reviewer(server.Address, "ulf"));
    }

    [Fact]
    public void The_queue_filters_by_category_cause_type_and_prefix()
    {
        ana.Queue().Should().Equal(Sample.Preprint, Sample.Unknown, Sample.Twin, "omid:br/0614", Sample.Conflict);
        ana.Queue("category=E").Should().Equal(Sample.Preprint);
        ana.Queue("cause=title").Should().Equal(Sample.Conflict);
        ana.Queue("type=book&prefix=10.1000").Should().Equal(Sample.Twin, "omid:br/0614");
        ana.Queue("prefix=10.9").Should().BeEmpty();
        ana.Get("/mapping?type=book").Should().ContainAll("3 open cases, of 5", "duplicate_source (2)", "journal article (2)").And.NotContain("preprint (");
    }

    [Fact]
    public void A_search_takes_any_id_and_finds_records_that_are_no_case()
    {
        ana.Get("/mapping/search?q=https://doi.org/10.48550/ARXIV.1").Should().Contain("is the publication").And.Contain("<mark>revisited</mark>");
        ana.Get("/mapping/search?q=https://openalex.org/W10005").Should().Contain("2 records found");
        ana.Get("/mapping/search?q=br/0615").Should().Contain("Linked one to one by doi");
        ana.Get("/mapping/search?q=<b>").Should().Contain("Nothing here has the id &lt;b&gt;");
    }

    [Fact]
    public void Two_names_for_one_type_are_no_difference()
    {
        ana.Case(Sample.Preprint).Should().Contain("<dd>journal article</dd>").And.NotContain("<mark>article</mark>");
        ana.Case(Sample.Twin).Should().Contain("<mark>book</mark>");
    }

    [Fact]
    public void The_next_run_applies_decisions_and_leaves_the_four_tables()
    {
        var before = sample.Scratch.Read("out/one_to_many.csv");
        new[] { Sample.Preprint, Sample.Unknown, Sample.Plain, "omid:br/0617" }.Select(sample.Resolved).Should().Equal("W10001 rule", "", "W10006 pid", null);
        ana.Decide(Sample.Unknown, "choice=W10004", "reason=Saw the book");
        ana.Decide(Sample.Conflict, "verdict=reject");
        ana.Decide(Sample.Preprint, "verdict=defer");

        sample.Map(save: false)["resolved"].ToJsonString().Should().Be("""{"pid":3,"rule":1,"person":1,"rejected":1,"undecided":0,"deferred":1,"reopened":0,"without_record":0}""");
        new[] { Sample.Unknown, Sample.Conflict, Sample.Preprint }.Select(sample.Resolved).Should().Equal("W10004 person", "person", "W10001 rule");
        sample.Scratch.Read("out/one_to_many.csv").Should().Be(before);
        ((long)sample.Map(save: false)["resolved"]["person"]).Should().Be(1);
        ulf.Queue("status=deferred").Should().Equal(Sample.Preprint);
        ulf.Get("/decisions.csv").Should().ContainAll("mapping,omid:br/0612,choose,W10004,ana,", "Saw the book");
    }

    [Fact]
    public void A_reviewer_is_told_of_a_decision_made_meanwhile()
    {
        var open = ulf.Case(Sample.Preprint);
        ana.Decide(Sample.Preprint, "verdict=accept");

        var (status, page) = ulf.Send(open, "/mapping/case", "verdict=reject");
        status.Should().Be(HttpStatusCode.Conflict);
        page.Should().ContainAll("Not recorded", "Accepted W10001</strong>, by ana");
        ulf.Send(page, "/mapping/case", "verdict=reject").Status.Should().Be(HttpStatusCode.OK);
        sample.Decisions.Current().Single().Reviewer.Should().Be("ulf");
    }

    [Fact]
    public void A_decision_on_evidence_that_a_run_has_replaced_or_on_a_stranger_is_refused()
    {
        var open = ana.Case(Sample.Unknown);
        ana.Send(open, "/mapping/case", "choice=W10001").Status.Should().Be(HttpStatusCode.BadRequest);
        ana.Send(open, "/mapping/case", "verdict=accept").Status.Should().Be(HttpStatusCode.BadRequest);
        sample.Works["W10004"] = ("10.3000/c", "Now it has a title");
        sample.Map();
        ana.Send(open, "/mapping/case", "choice=W10004").Status.Should().Be(HttpStatusCode.Conflict);
        sample.Decisions.Current().Should().BeEmpty();
    }

    [Fact]
    public void One_decision_for_a_filter_spares_what_others_did_and_is_undone_as_one()
    {
        var form = ana.Get("/mapping/all?type=book&status=all");
        ulf.Decide(Sample.Twin, "verdict=reject");

        var (_, page) = ana.Send(form, "/mapping/all", "verdict=accept");
        page.Should().Contain("2 cases stayed as before");
        ana.Queue("status=decided").Should().Equal(Sample.Twin, "omid:br/0614");
        page = ana.Send(ana.Get("/mapping/all"), "/mapping/all", "verdict=defer").Page;
        ana.Queue().Should().BeEmpty();
        ana.Send(page, "/mapping/undo");
        ana.Queue().Should().Equal(Sample.Preprint, Sample.Unknown, Sample.Conflict);
    }

    [Fact]
    public void A_decision_follows_its_target_and_its_source_through_merges()
    {
        ana.Decide(Sample.Unknown, "choice=W10004");
        sample.Works.Remove("W10004");
        (sample.Works["W10009"], sample.Merged["W10004"]) = (("10.3000/c", "The survivor"), "W10009");
        sample.Map();
        sample.Resolved(Sample.Unknown).Should().Be("W10009 person");

        sample.Sources.Remove(Sample.Unknown, out var record);
        sample.Sources["omid:br/0620"] = record;
        ((long)sample.Map()["resolved"]["without_record"]).Should().Be(1);
        sample.Provenance(sample.Scratch.Write("se.json", Rdf.Graph(Rdf.Snapshot("0620", 2, "merged", absorbed: "0612"))));
        sample.Map(save: false);
        sample.Resolved("omid:br/0620").Should().Be("W10009 person");
        Eventually(() => ana.Queue("status=decided"), "omid:br/0620");
    }

    [Fact]
    public void A_decision_reopens_when_its_evidence_changes()
    {
        ana.Decide(Sample.Preprint, "choice=W10002");
        ana.Decide(Sample.Conflict, "verdict=reject");
        ana.Decide(Sample.Twin, "verdict=accept");
        sample.Works["W10008"] = sample.Works["W10001"];
        sample.Works["W10007"] = ("10.1000/f", "Protein folding in the cold");
        sample.Works["W10005"] = ("10.1000/d", sample.Works["W10005"].Title.ToUpperInvariant());

        ((long)sample.Map()["resolved"]["reopened"]).Should().Be(2);
        new[] { Sample.Preprint, Sample.Conflict, Sample.Twin }.Select(sample.Resolved).Should().Equal("W10001 rule", "W10007 pid", "W10005 person");
        Eventually(() => ana.Queue("status=reopened"), Sample.Preprint, Sample.Conflict);
        ana.Case(Sample.Preprint).Should().Contain("The evidence has changed");
    }

    [Fact]
    public void A_decision_whose_target_is_gone_can_be_settled()
    {
        ana.Decide(Sample.Twin, "verdict=accept");
        sample.Works.Remove("W10005");
        sample.Map();
        Eventually(() => ana.Queue("status=reopened"), Sample.Twin);
        ana.Case(Sample.Twin).Should().Contain("value=\"reject\"");
        ana.Get("/mapping/all?status=all").Should().NotContain("This replaces");
        ana.Decide(Sample.Twin, "verdict=reject");
        ana.Get("/mapping/all?status=all").Should().Contain("This replaces 1 decision in force");
        ((long)sample.Map(save: false)["resolved"]["reopened"]).Should().Be(0);
    }

    [Fact]
    public void Pages_and_decisions_go_on_while_a_run_holds_the_store()
    {
        using var run = Store.OpenToWrite(sample.Scratch["out/mapper.db"]);
        run.Source.ClearIndexes();
        ana.Decide(Sample.Preprint, "verdict=accept");
        ana.Case(Sample.Preprint).Should().ContainAll("doi:10.1000/a", "Accepted W10001");
    }

    [Fact]
    public void An_import_shows_at_once_and_may_link_an_unmapped_record()
    {
        var table = sample.Scratch.Write("in.csv", $"subject,verdict,choice\n{Sample.Twin},reject,\nomid:br/0617,choose,W10006\nomid:br/0618,choose,W99999\n");
        DecisionTable.Import(table, sample.Decisions, "ulf", overwrite: false, sample.Job);
        ana.Queue("status=decided").Should().Equal(Sample.Twin);
        sample.Map(save: false);
        (sample.Resolved("omid:br/0617"), sample.Resolved("omid:br/0618")).Should().Be(("W10006 person", null));
    }

    public void Dispose() => Array.ForEach<IDisposable>([ana, ulf, server, area, sample], part => part.Dispose());

    /// <summary>A new run's queue loads in the background.</summary>
    private static void Eventually(Func<string[]> queue, params string[] expected)
    {
        SpinWait.SpinUntil(() => queue().SequenceEqual(expected), TimeSpan.FromSeconds(30));
        queue().Should().Equal(expected);
    }
}
