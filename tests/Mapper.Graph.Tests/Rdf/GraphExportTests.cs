using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Mapper.Jobs;
using VDS.RDF;
using VDS.RDF.Parsing;
using VDS.RDF.Query;

namespace Mapper.Graph.Tests.Rdf;

/// <summary>Reads each export back with dotNetRDF, which shares no code with it.</summary>
public sealed class GraphExportTests : IDisposable
{
    private const string Prefixes = """
        PREFIX oa: <https://openalex.org/> PREFIX dcterms: <http://purl.org/dc/terms/> PREFIX foaf: <http://xmlns.com/foaf/0.1/>
        PREFIX owl: <http://www.w3.org/2002/07/owl#> PREFIX skos: <http://www.w3.org/2004/02/skos/core#> PREFIX void: <http://rdfs.org/ns/void#>
        PREFIX prism: <http://prismstandard.org/namespaces/basic/2.0/> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
        """;

    private static readonly string Snapshot = Repository.Fixture("graph/openalex");
    private static readonly string Results = Repository.Fixture("graph/results");

    private readonly Scratch scratch = new();
    private readonly RecordingLog log = new();
    private readonly VDS.RDF.Graph graph = new();

    public void Dispose()
    {
        scratch.Dispose();
        graph.Dispose();
    }

    [Fact]
    public void The_query_in_the_docs_goes_from_an_OMID_to_its_authors()
    {
        Export(Snapshot, Results);
        var query = Regex.Match(File.ReadAllText(Path.Combine(Repository.Root, "docs", "graph.md")), "```sparql\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;

        Rows(query).Should().BeEquivalentTo("oa:A102 Bruno T. Marsh", "urn:mapper:person/c1 Ada Quill");
    }

    [Fact]
    public void A_work_has_its_description_and_its_links()
    {
        Export(Snapshot);

        Select("?o { oa:W1001 ?p ?o }").Should().BeEquivalentTo(
            "http://purl.org/spar/fabio/Expression", "http://purl.org/spar/fabio/Article", "A survey of tide pools", "2008", "2008-01-15", "en", "10.5555/graph.1",
            "https://doi.org/10.5555/graph.1", "123", "3", "2", "11", "19", "oa:S401", "oa:A101", "oa:A102", "oa:C501", "oa:C502", "tide pools");
        Select("?name { oa:W1002 dcterms:subject/skos:broader+/skos:prefLabel ?name }").Should().BeEquivalentTo("Information Systems", "Computer Science", "Physical Sciences");
        Select("?o { oa:C505 skos:broader ?o }").Should().Equal("oa:C501");
        Select("?o { oa:A101 <http://www.w3.org/ns/org#memberOf>/foaf:name ?o }").Should().Equal("Old Harbour College");
        Select("?o { oa:I301 rdfs:seeAlso ?o }").Should().BeEquivalentTo("https://ror.org/0abcde123", "http://www.wikidata.org/entity/Q4115189");
        Select("?o { ?s dcterms:creator|dcterms:isPartOf|dcterms:subject ?o FILTER NOT EXISTS { ?o a ?class } }").Should().BeEmpty();
    }

    [Fact]
    public void Awkward_text_stays_as_it_was_and_stale_or_deleted_records_leave_no_trace()
    {
        Export(Snapshot);

        Select("?o { oa:W1003 dcterms:title ?o }").Should().Equal("On \"river terraces\" \\ <i>in situ</i>\n– 河岸段丘");
        Text().Should().Contain("<https://doi.org/10.5555/(sici)1234%3C5::aid%3E3.0.co;2-%23> .").And.Contain("\"2008-02-30\" .")
            .And.NotContainAny("stale", "Stale", "W1099", "A9999999999");
    }

    [Fact]
    public void Counts_and_VoID_agree_with_the_triples_and_none_comes_twice()
    {
        var summary = Export(Snapshot, Results);

        summary.Triples.Should().Be(graph.Triples.Count).And.Be(Text().Count('\n'));
        Select("?n { <urn:mapper:dataset> void:triples ?n }").Should().Equal($"{graph.Triples.Count - File.ReadAllLines(scratch["out/void.nt"]).Length}");
        Select("?class ?n { ?part void:class ?class; void:entities ?n }").Should().HaveCount(6)
            .And.BeSubsetOf(Select("?class (COUNT(?s) AS ?n) { ?s a ?class } GROUP BY ?class"));
        Select("?p ?n { ?part void:property|void:linkPredicate ?p; void:triples ?n }").Should().HaveCount(2)
            .And.BeSubsetOf(Select("?p (COUNT(?s) AS ?n) { ?s ?p ?o } GROUP BY ?p"));
    }

    [Fact]
    public void Only_sure_and_reviewed_links_become_sameAs()
    {
        Export(Snapshot, Results);

        // Left out: 0603 is contradicted, 0604 was rejected by a person, and 0606 was chosen by a rule.
        Select("?s ?o { ?s owl:sameAs ?o }").Select(row => row.Replace("https://w3id.org/oc/meta/br/", ""))
            .Should().BeEquivalentTo("oa:W1001 0601", "oa:W1002 0602", "oa:W1005 0605", "oa:S401 0609");
    }

    [Fact]
    public void Links_run_either_way_and_those_that_cannot_be_stated_are_counted()
    {
        scratch.Write("map/one_to_one.csv", "source_id,target_id\nQ42,W1001\nhttp://www.wikidata.org/entity/Q43,W1002\nW1003,omid:br/0601\nrow 7,W1004\nQ44,W5\n");

        var summary = Export(Snapshot, scratch["map"]);

        Select("?s ?o { ?s owl:sameAs ?o }").Should().BeEquivalentTo(
            "oa:W1001 http://www.wikidata.org/entity/Q42", "oa:W1002 http://www.wikidata.org/entity/Q43", "oa:W1003 https://w3id.org/oc/meta/br/0601");
        JsonNode.Parse(summary.Json)["results"]["links"].ToJsonString().Should().Be("""{"used":3,"unused":2}""");
        log.Messages.Should().ContainMatch("Of the links in Results, 2 are left out*");
    }

    [Fact]
    public void Clusters_replace_their_mentions_and_subjects_are_added()
    {
        Export(Snapshot, Results);

        Select("?o { <urn:mapper:person/c1> dcterms:replaces ?o }").Should().BeEquivalentTo("oa:A101", "oa:A201");
        Select("?s { ?s foaf:name ?name FILTER CONTAINS(?name, 'Quill') }").Should().Equal("urn:mapper:person/c1");
        Select("?s { ?s dcterms:creator <urn:mapper:person/c1> }").Should().Contain(["oa:W1001", "oa:W1005", "oa:W1009"]);
        Select("?o { oa:W1001 prism:keyword ?o }").Should().BeEquivalentTo("tide pools", "rocky shore");
        Select("?s ?name { oa:W1002 dcterms:subject ?s . ?s skos:inScheme/skos:prefLabel ?name }").Should().Equal("urn:mapper:subject/field/computer%20science field");
    }

    [Fact]
    public void The_file_is_the_same_for_any_threads_and_memory()
    {
        var random = new Random(1);
        scratch.Write("loose/all.jsonl", string.Join('\n', Enumerable.Range(1, 4000).Select(number => number % 100 == 0 ? $$"""{"id":"A{{number}}","display_name":"Own"}""" : $$$"""
            {"id":"W{{{number}}}","authorships":[{"author":{"id":"A{{{random.Next(1, 900)}}}","display_name":"Name {{{number}}}"},"institutions":[{"id":"I{{{1 + (number % 7)}}}"}]}]}
            """)));
        foreach (var (name, job) in new[] { ("one", new Job { Threads = 1 }), ("many", new Job { Threads = 4, Memory = 100_000 }) })
        {
            GraphJobs.Run(new ExportGraphOptions(scratch["loose"], scratch[name]), job);
        }

        File.ReadAllBytes(scratch["many/graph.nt.gz"]).Should().Equal(File.ReadAllBytes(scratch["one/graph.nt.gz"]));
        Text("one").Split("\"Own\"").Should().HaveCount(41);
    }

    [Fact]
    public void Values_of_the_wrong_shape_still_give_a_valid_graph()
    {
        scratch.Write("odd.jsonl", """
            {"id":"W1","title":"\u0000\ud800","type":"a <b>","publication_year":-5,"doi":7,"authorships":[null,{"author":{"id":"https://openalex.org/A1 >"}}],"referenced_works":["W0","x",3]}
            {"id":"W02","title":{},"authorships":{},"topics":[{"id":"T1","subfield":{"id":"https://openalex.org/a b\"c"}}],"primary_location":[]}
            {"title":"no id"}
            """);

        var summary = Export(scratch["odd.jsonl"]);

        summary.Works.Should().Be(2);
        summary.Triples.Should().Be(graph.Triples.Count);
        scratch.Rows("out/rejects.csv").Select(row => row["line"]).Should().Equal("3");
    }

    [Theory]
    [InlineData("other.csv", "a", "*holds none of one_to_one.csv*")]
    [InlineData("clusters.csv", "record_id,cluster_id\na,1", "*clusters.csv has no column named mention_id*")]
    public void A_folder_of_other_results_is_refused(string name, string text, string message)
    {
        scratch.Write($"results/{name}", text);

        this.Invoking(tests => tests.Export(Snapshot, scratch["results"])).Should().Throw<MapperException>().WithMessage(message);
        Directory.Exists(scratch["out"]).Should().BeFalse();
    }

    private ExportGraphSummary Export(string snapshot, params string[] results)
    {
        var summary = new Engine { Log = log }.ExportGraph(new ExportGraphOptions(snapshot, scratch["out"]) { Results = results });
        new NTriplesParser().Load(graph, new StringReader(Text()));
        return summary;
    }

    private string Text(string folder = "out")
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(scratch[$"{folder}/graph.nt.gz"]), CompressionMode.Decompress));
        return reader.ReadToEnd();
    }

    private List<string> Select(string query) => Rows($"{Prefixes} SELECT {query}");

    private List<string> Rows(string query)
    {
        var results = (SparqlResultSet)graph.ExecuteQuery(query);
        return [.. results.Select(row => string.Join(' ', results.Variables.Select(name =>
            row[name] is ILiteralNode literal ? literal.Value : ((IUriNode)row[name]).Uri.OriginalString.Replace("https://openalex.org/", "oa:"))))];
    }
}
