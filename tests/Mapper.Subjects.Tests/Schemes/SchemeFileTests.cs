using System.Net;
using System.Net.Sockets;
using System.Text;
using Mapper.Files;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Formats;

namespace Mapper.Subjects.Tests.Schemes;

public sealed class SchemeFileTests : SchemeTestBase
{
    private const string Skos = "http://www.w3.org/2004/02/skos/core#";
    private const string RdfXml = $"""<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="{Skos}">""";

    public static TheoryData<string> Formats =>
    [
        "\"birds\",\"label\",\"Birds\"\r\n\"gulls\",\"label\",\"Gulls\"\r\n\"birds\",\"superTopicOf\",\"gulls\"\r\n",
        "birds,label,Birds,checked\ngulls,label,Gulls,\nbirds,superTopicOf,gulls,0.9\n",
        "ID,Label,Parent\nsea birds,Birds,\n2,Gulls,sea birds\n",
        ",id,label,parent\n0,1,Birds,\n1,2,Gulls,1.0\n",
        "id;name;broader\n1;Birds;\n2;Gulls;1\n",
        "\uFEFFsubject;relation;object;score\nGulls;broader;Birds;0,9\n",
        """
        "<https://cso.kmi.open.ac.uk/topics/sea_birds>","<http://cso.kmi.open.ac.uk/schema/cso#superTopicOf>","<https://cso.kmi.open.ac.uk/topics/gulls>"
        "<https://cso.kmi.open.ac.uk/topics/sea_birds>","<http://www.w3.org/2000/01/rdf-schema#label>","Birds"@en .
        "<https://cso.kmi.open.ac.uk/topics/gulls>","<http://www.w3.org/2000/01/rdf-schema#label>","Gulls"@en .
        """,
        "openalex_id,display_name,level,wikidata_id,parent_ids\nhttps://openalex.org/C1,Birds,0,,\nhttps://openalex.org/C2,Gulls,1.0,,https://openalex.org/c1\n",
        """
        {"id": "https://openalex.org/C1", "display_name": "Birds", "level": 0, "ancestors": []}
        {"id": "https://openalex.org/C2", "display_name": "Gulls", "level": 1, "ancestors": [{"id": "https://openalex.org/C1"}]}
        """,
        """{"id": "https://openalex.org/T1", "display_name": "Gulls", "subfield": {"id": "https://openalex.org/subfields/11", "display_name": "Birds"}}""",
        "topic_id,topic_name,subfield_id,subfield_name\n10001,Gulls,11,Birds\n",
        $"""
        # A comment
        @prefix s: <{Skos}> . @prefix : <http://example.org/> .
        :all a s:ConceptScheme; s:prefLabel "Animals" .
        :b a s:Concept; s:prefLabel "Aves"@la, "Birds"@en; s:narrower :g . :g s:prefLabel "Gulls" .
        """,
        $"""
        <?xml version="1.0"?><!DOCTYPE r [<!ENTITY e "http://example.org/">]>
        {RdfXml}<s:Concept rdf:about="&e;g"><s:prefLabel>Gulls</s:prefLabel>
        <s:broader><s:Concept rdf:about="&e;b"><s:prefLabel>Birds</s:prefLabel></s:Concept></s:broader></s:Concept></rdf:RDF>
        """,
        $$$"""{"@context": {"@vocab": "{{{Skos}}}"}, "@id": "http://example.org/g", "prefLabel": "Gulls", "broader": {"@id": "http://example.org/b", "prefLabel": "Birds"}}""",
    ];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Every_format_gives_the_same_scheme(string text)
    {
        var scheme = Read(text);

        Edges(scheme).Should().Equal("Gulls<Birds");
        scheme.Topics.Should().HaveCount(2);
        Rejects.Of(Job).Count.Should().Be(0);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Damaged_input_gives_a_scheme_or_a_clear_error(string text)
    {
        var random = new Random(8);
        for (var round = 0; round < 40; round++)
        {
            var bytes = Encoding.UTF8.GetBytes(text);
            bytes[random.Next(bytes.Length)] = random.Next(3) == 0 ? (byte)random.Next(256) : "<>\"{}[],.;:\\\n@"u8[random.Next(14)];
            var path = Scratch.Write("damaged", bytes[..(round % 4 == 0 ? random.Next(bytes.Length) : bytes.Length)]);
            var error = Record.Exception(() => SchemeOutput.WriteRdf(SchemeStatements.AsSkos(SchemeFile.Read(path, Job)), RdfSyntax.Turtle, Stream.Null));

            (error is null || (error is MapperException && error.Message.Contains(path))).Should().BeTrue($"round {round} gave {error}");
        }
    }

    [Theory]
    [InlineData("Turtle")]
    [InlineData("NTriples")]
    [InlineData("RdfXml")]
    [InlineData("JsonLd")]
    [InlineData("Cso")]
    public void What_is_written_reads_back_the_same(string format)
    {
        var scheme = Read(File.ReadAllText(Repository.Fixture("schemes/computing.csv")) + "\"databases\",\"superTopicOf\",\"=a_b \"\"é\"\" <&> \\ 100%\"\n");
        using var written = new MemoryStream();
        if (format == "Cso")
        {
            SchemeOutput.WriteCso(scheme, written);
        }
        else
        {
            SchemeOutput.WriteRdf(SchemeStatements.AsSkos(scheme), Enum.Parse<RdfSyntax>(format), written);
        }

        var again = SchemeFile.Read(Scratch.Write("again", written.ToArray()), Job).Folded;

        again.Relations().Should().Equal(scheme.Folded.Relations());
        again.Topics.SelectMany(topic => topic.Labels).Should().Equal(scheme.Folded.Topics.SelectMany(topic => topic.Labels));
    }

    [Fact]
    public void Parents_are_the_nearest_of_the_listed_ancestors_and_the_newest_copy_wins()
    {
        Scratch.Write("s/data/works/updated_date=2020-01-01/part_000.gz", Scratch.Gzip("""{"id": "https://openalex.org/W1", "display_name": "A work"}"""));
        Scratch.Write("s/data/concepts/updated_date=2021-01-01/part_000.gz", Scratch.Gzip("""{"id": "C3", "display_name": "c", "ancestors": ["C1", "C2"]}"""));
        Scratch.Write("s/data/concepts/updated_date=2020-01-01/part_000.gz", Scratch.Gzip("""
            {"id": "C1", "display_name": "a", "ancestors": []}
            {"id": "C2", "display_name": "b", "ancestors": ["C1"]}
            {"id": "C3", "display_name": "old", "ancestors": ["C1"]}
            """));

        var scheme = SchemeFile.Read(Scratch["s"], Job);

        Edges(scheme).Should().Equal("b<a", "c<b");
        scheme.Topics.Should().HaveCount(3);
    }

    [Fact]
    public void A_table_with_a_row_for_each_parent_keeps_them_all() =>
        Edges(Read("id,label,parent\n1,Birds,\n2,Pests,\n3,Gulls,1\n3,Gulls,2\n")).Should().Equal("Gulls<Birds", "Gulls<Pests");

    [Theory]
    [InlineData("id,label\nT1,Birds\n", "urn:mapper:topic:scheme:T1")]
    [InlineData("id,name\nC01,Infections\n", "urn:mapper:topic:scheme:C01")]
    [InlineData("id,display_name\nT1,Birds\n", "https://openalex.org/T1")]
    [InlineData("id,label\nhttps://openalex.org/T1,Birds\n", "https://openalex.org/T1")]
    public void Only_OpenAlex_topics_get_its_addresses(string table, string uri) => Read(table).Topics.Single().Uri.Should().Be(uri);

    [Fact]
    public void A_level_that_is_no_whole_number_is_rejected_and_makes_no_root()
    {
        Read("id;label;level\n1;Birds;0\n2;Gulls;NaN\n3;Owls;1,0\n4;Terns;0.5\n5;Fish;0\n6;Bees;0\n").Topics.Should().HaveCount(3);

        Rejects.Of(Job).Read().Select(row => row.Line).Should().Equal(3, 4, 5);
    }

    [Fact]
    public void Equivalents_fold_into_the_preferred_topic() =>
        Fixture("computing.csv").Folded.Find("ontology matching").Labels.Should().Equal("ontology matching", "ontology alignment", "ontology mapping");

    [Fact]
    public void Unreadable_rows_are_rejected_with_their_lines()
    {
        Read("{\"id\": \"C1\", \"name\": \"a\"}\n{\"id\": \"C2\"}\n{broken\n{\"id\": \"C3\", \"name\": \"c\"}\n").Topics.Should().HaveCount(2);

        Rejects.Of(Job).Read().Select(row => row.Line).Should().Equal(2, 3);
    }

    [Fact]
    public void A_label_with_an_unquoted_comma_is_rejected_and_not_cut_short()
    {
        Edges(Read("gulls,label,Gulls, terns\nbirds,label,Birds\nbirds,superTopicOf,gulls\n")).Should().NotContain("Gulls<Birds");

        Rejects.Of(Job).Read().Select(row => row.Line).Should().Equal(1);
    }

    [Fact]
    public void Nothing_that_RDF_points_at_is_opened()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var (address, other) = ($"http://{listener.LocalEndpoint}/x", new Uri(Scratch.Write("other.txt", "outside")));

        FluentActions.Invoking(() => Read($$"""{"@context": "{{address}}", "@id": "http://example.org/a"}""")).Should().Throw<MapperException>().WithMessage("*fetches nothing*");
        Read($"""
            <!DOCTYPE r SYSTEM "{address}" [<!ENTITY e SYSTEM "{other}">]>
            {RdfXml}<s:Concept rdf:about="http://example.org/a"><s:prefLabel>in&e;side</s:prefLabel></s:Concept></rdf:RDF>
            """).Topics.Single().Label.Should().Be("inside");
        listener.Pending().Should().BeFalse();
    }

    [Fact]
    public void Very_deep_Turtle_is_refused() => FluentActions.Invoking(() => Read($"@prefix : <http://example.org/> .\n:a :b {string.Concat(Enumerable.Repeat("[ :b ", 50_000))}"))
        .Should().Throw<MapperException>().WithMessage("*line 2*deeper*");

    [Theory]
    [InlineData("https://cso.kmi.open.ac.uk/topics/quality_of_service_%28qos%29", "quality of service (qos)")]
    [InlineData("https://openalex.org/c41008148", "C41008148")]
    [InlineData("http://example.org/a", "http://example.org/a")]
    public void A_URI_has_a_short_id(string uri, string id) => TopicUris.IdOf(uri).Should().Be(id);
}
