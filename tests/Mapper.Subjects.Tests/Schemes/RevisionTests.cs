using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Revisions;

namespace Mapper.Subjects.Tests.Schemes;

public sealed class RevisionTests : SchemeTestBase
{
    [Fact]
    public void An_edge_is_rejected_under_any_of_its_names()
    {
        var revised = Revise("ontology,not_broader,semantic web");

        revised.Scheme.Folded.Find("ontologies").Parents.Select(parent => parent.Id).Should().Equal("knowledge representation");
        revised.Problems.Should().BeEmpty();
    }

    [Fact]
    public void A_removed_topic_takes_its_equivalents_and_its_orphans_are_named()
    {
        var revised = Revise("neural network,not_topic,");

        revised.Scheme.Topics.Should().NotContain(topic => topic.Id.Contains("neural"));
        revised.Problems.Select(problem => (problem.Topic, problem.Kind)).Should().Equal(("deep learning", "orphan"));
    }

    [Fact]
    public void Topics_are_added_renamed_and_set_apart()
    {
        var scheme = Revise("rdf,topic,", "rdf,broader,linked data", "ontology matching,preferred,ontology alignment", "ontology,not_equivalent,ontologies").Scheme.Folded;

        Edges(scheme).Should().Contain(["rdf<linked data", "ontology alignment<ontologies"]);
        scheme.Find("ontology").Should().NotBeNull();
    }

    [Theory]
    [InlineData("machine learning,broader,deep learning", "cycle")]
    [InlineData("machine learning,equivalent,deep learning", "cycle")]
    [InlineData("sparql,broader,nothing", "unknown_topic")]
    public void An_inconsistency_is_found(string row, string kind) => Revise(row).Problems.Should().ContainSingle().Which.Kind.Should().Be(kind);

    [Fact]
    public void A_longer_route_comes_before_one_through_the_root()
    {
        var scheme = Of("a<root", "b<root", "c<a", "d<c", "d<b", "x<y");

        Routes.Between(scheme, scheme.Find("a"), scheme.Find("b"), 5).Select(route => string.Join(' ', route)).Should().Equal("a c d b", "a root b");
        Routes.Between(scheme, scheme.Find("a"), scheme.Find("x"), 5).Should().BeEmpty();
    }

    [Theory]
    [InlineData("Ontology Mapping", "ontology matching")]
    [InlineData("sem we", "semantic web")]
    [InlineData("blokchain", "blockchain")]
    public void Search_finds_a_topic(string query, string id) => new TopicSearch(Fixture("computing.csv")).Find(query)[0].Id.Should().Be(id);

    private RevisedScheme Revise(params string[] rows)
    {
        var revision = new Revision();
        revision.Read(Scratch.Write("revision.csv", string.Join('\n', ["subject,relation,object", .. rows])), Job);
        return RevisedScheme.Of(Fixture("computing.csv"), revision);
    }
}
