using System.Text;
using Mapper.Subjects.Alignment;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Tests.Schemes;

namespace Mapper.Subjects.Tests.Alignment;

public sealed class AlignerTests : SchemeTestBase
{
    [Fact]
    public void Neighbours_choose_between_homonyms() =>
        Align(Fixture("computing.csv"), Fixture("concepts.jsonl")).Should().Contain(["ontologies=Ontology (information science)", "neural networks=Neural network"]);

    [Theory]
    [InlineData("python<programming", "Python<snakes", false)]
    [InlineData("python<programming", "Python<programming", true)]
    [InlineData("type 1 diabetes<a", "Type 2 diabetes<a", false)]
    [InlineData("packet networks<a", "Network packet<a", false)]
    [InlineData("graph theory<a", "Theory of graphs<a", true)]
    [InlineData("3d modelling<a", "3D-Modeling<b", true)]
    public void Labels_match_by_their_meaning(string first, string second, bool same) =>
        Align(Of(first), Of(second)).Contains($"{first.Split('<')[0]}={second.Split('<')[0]}").Should().Be(same);

    [Fact]
    public void Wikidata_overrules_labels_both_ways()
    {
        const string Header = "id,name,wikidata\n";

        Align(Read(Header + "C1,Heart attack,Q1\nC2,Random forest,Q2\n"), Read(Header + "C3,Myocardial infarction,https://www.wikidata.org/wiki/Q1\nC4,Random forest,Q4\n"))
            .Should().Equal("Heart attack=Myocardial infarction");
    }

    [Fact]
    public void SSSOM_declares_its_prefixes_and_gives_evidence()
    {
        var (first, second) = (Fixture("computing.csv"), Fixture("concepts.jsonl"));
        using var written = new MemoryStream();
        SssomFile.Write(Aligner.Align(first, second, Aligner.UsualThreshold, Job), first, second, written);
        var lines = Encoding.UTF8.GetString(written.ToArray()).Split('\n');

        lines[..3].Should().Equal("#curie_map:", "#  computing: \"urn:mapper:topic:computing:\"", "#  openalex: \"https://openalex.org/\"");
        lines.Should().Contain(line => line.StartsWith("computing:machine%20learning\tmachine learning\tskos:exactMatch\topenalex:C26\t", StringComparison.Ordinal)
            && line.Contains("neighbours match too"));
    }

    private List<string> Align(Scheme first, Scheme second) =>
        [.. Aligner.Align(first, second, Aligner.UsualThreshold, Job).Select(match => $"{match.Pair.Subject}={match.Pair.Object}")];
}
