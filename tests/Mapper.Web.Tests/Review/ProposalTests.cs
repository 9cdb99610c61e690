using System.Net;
using Mapper.Mapping;
using Mapper.Web.Review;
using Mapper.Web.Server;

namespace Mapper.Web.Tests.Review;

public sealed class ProposalTests : IDisposable
{
    private const string Sure = "omid:br/0620", Doubtful = "omid:br/0619";

    private readonly Sample sample = new();

    public ProposalTests()
    {
        sample.Sources[Sure] = ("", "Taxation And The Rise Of The Novel", "book");
        sample.Sources[Doubtful] = ("", "Sediment in the northern basins of the inland sea", "journal article");
        sample.Save();
    }

    [Fact]
    public void Proposals_have_their_own_table_and_last_only_while_they_are_asked_for()
    {
        Map(propose: false);
        File.Exists(sample.Scratch["out/proposals.csv"]).Should().BeFalse();
        var tables = FourTables();
        for (var night = 0; night < 2; night++)
        {
            Map(propose: true).Proposals.Links.Should().Be(1);
            sample.Scratch.Rows("out/proposals.csv").Select(row => (row["source_id"], row["target_id"])).Should().Equal((Sure, "W10007"));
            FourTables().Should().Equal(tables);
        }

        Map(propose: false).Proposals.Should().BeNull();
        sample.Scratch.Rows("out/proposals.csv").Should().BeEmpty();
    }

    [Fact]
    public void A_proposal_reaches_the_resolved_table_only_through_a_person()
    {
        Map(propose: true);
        sample.Resolved(Sure).Should().BeNull();
        using var areas = new ResultAreas([sample.Out], sample.Scratch["out/mapper.db"], sample.Decisions, sample.Job);
        using var server = new WebServer(new ServerOptions(), sample.Decisions, [.. areas.All, new DecisionsArea()], sample.Job);
        using var ana = new Reviewer(server.Address, "ana");
        ana.Queue(kind: "proposals").Should().Equal(Doubtful, Sure);
        ana.Queue("certainty=proposed", "proposals").Should().Equal(Sure);
        ana.Send(ana.Get($"/proposals/case?id={Sure}"), "/proposals/case", "verdict=accept").Status.Should().Be(HttpStatusCode.OK);
        ana.Send(ana.Get($"/proposals/case?id={Doubtful}"), "/proposals/case", "choice=W10006").Status.Should().Be(HttpStatusCode.OK);

        Map(propose: true);
        new[] { Sure, Doubtful }.Select(sample.Resolved).Should().Equal("W10007 person", "W10006 person");
        sample.Scratch.Read("out/unmapped.csv").Should().Contain(Sure);
    }

    public void Dispose() => sample.Dispose();

    private List<string> FourTables() => [.. Outcome.Tables.Select(table => sample.Scratch.Read($"out/{table}.csv"))];

    private MapSummary Map(bool propose) =>
        new Engine().Map(new MapOptions(sample.Scratch["meta.csv"], sample.Scratch["openalex"], sample.Out) { LinkUnmapped = propose });
}
