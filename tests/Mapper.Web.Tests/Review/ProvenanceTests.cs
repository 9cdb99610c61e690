using System.IO.Compression;
using System.Text;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Storage;
using Mapper.Triage.Provenance;

namespace Mapper.Web.Tests.Review;

public sealed class ProvenanceTests : IDisposable
{
    private const string Crossref = "https://api.crossref.org/snapshots/monthly/2024/03/all.json.tar.gz";

    private static readonly string Resources = Rdf.Graph(
        Rdf.Resource("0615", "JournalArticle", hasPid: true), Rdf.Resource("0617", "AcademicProceedings"),
        Rdf.Resource("0631", "JournalVolume"), Rdf.Resource("0632", "JournalIssue", hasPid: true), Rdf.Resource("0633", "JournalIssue"));

    private static readonly string Snapshots = Rdf.Graph(
        Rdf.Snapshot("0617", 2, "modified", "https://doi.org/10.5281/zenodo.7845968"), Rdf.Snapshot("0617", 1, "created", Crossref),
        Rdf.Snapshot("0631", 1, "created", "https://library.example/dump"), Rdf.Snapshot("0632", 1, "created"),
        Rdf.Snapshot("0615", 2, "merged", absorbed: "0641"), Rdf.Snapshot("0641", 2, "merged", absorbed: "0642"), Rdf.Snapshot("0641", 3, "deleted"),
        Rdf.Snapshot("0643", 10, "deleted"), Rdf.Snapshot("0643", 9, "modified"),
        Rdf.Snapshot("0644", 2, "deleted"), Rdf.Snapshot("0644", 3, "restored"), Rdf.Snapshot("0613", 2, "deleted"));

    private readonly Sample sample = new();

    [Fact]
    public void Unmapped_records_are_counted_with_those_that_the_CSV_lacks_and_retired_OMIDs_resolve()
    {
        sample.Map();
        var summary = sample.Scratch.Read("out/summary.json");
        sample.Provenance(sample.Scratch.Write("dump.zip", Zip(
            ("br/060/10000/1000.zip", Zip(("1000.json", Encoding.UTF8.GetBytes(Resources)))),
            ("br/060/10000/1000/prov/se.zip", Zip(("se.json", Encoding.UTF8.GetBytes(Snapshots)))),
            ("README.txt", "Read me"u8.ToArray()))));

        sample.Scratch.Read("out/provenance.csv").Should().Be("""
            type,primary_sources,external_pid,in_csv,records
            dataset,no_provenance,yes,yes,1
            journal issue,no_provenance,no,no,1
            journal issue,unstated,yes,no,1
            journal volume,library.example,no,no,1
            proceedings,Crossref OpenAIRE,no,yes,1

            """);
        sample.Scratch.Read("out/retired_omids.csv").Should().Be("""
            omid,change,merged_into
            omid:br/0613,deleted,
            omid:br/0641,merged,omid:br/0615
            omid:br/0642,merged,omid:br/0641
            omid:br/0643,deleted,

            """);
        sample.Scratch.Read("out/summary.json").Should().Be(summary);
        sample.Scratch.Read("out/report.html").Should().Contain("Crossref ∩ OpenAIRE");

        sample.Map();
        sample.Scratch.Read("out/report.html").Should().Contain("Crossref ∩ OpenAIRE");
        using var store = Store.OpenToRead(sample.Scratch["out/mapper.db"]);
        new Lookup(store).Find("br/0642").Single().FoundBy.Should().Be("omid:br/0642 was merged into omid:br/0641, then into omid:br/0615");
        new Lookup(store).Find("omid:br/0643").Single().FoundBy.Should().Be("was deleted");
        new Lookup(store).Find(Sample.Twin).Single().Record.Should().NotBeNull("the CSV dump still has it");
    }

    [Theory]
    [InlineData("""[{"@graph": [{"@id": "https://w3id.org/oc/meta/br/061" """, "*bad.json, line 1: the file is cut off*")]
    [InlineData("""{"@context": "x", "@graph": []}""", "*bad.json is JSON-LD with a @context*")]
    [InlineData("""{"other": 1}""", "*holds no bibliographic resources*")]
    public void A_bad_dump_changes_nothing(string text, string message)
    {
        sample.Map();
        var before = sample.Scratch.Read("out/report.html");
        sample.Invoking(s => s.Provenance(s.Scratch.Write("bad.json", text))).Should().Throw<MapperException>().WithMessage(message);
        sample.Scratch.Read("out/report.html").Should().Be(before);
        File.Exists(sample.Scratch["out/provenance.csv"]).Should().BeFalse();
    }

    [Fact]
    public void Rules_of_format_1_apply()
    {
        using var job = new Job();
        var rules = new ProvenanceRules(Repository.Fixture("formats/provenance-1.rules.json"), job);
        (rules.Source(Crossref), rules.Type("http://purl.org/spar/fabio/AcademicProceedings")).Should().Be(("Registry", "conference volume"));
    }

    [Fact]
    public void Nodes_and_long_values_are_read_across_buffers()
    {
        var nodes = new List<JsonLdNode>();
        var text = Rdf.Graph([.. Enumerable.Range(1, 1000).Select(n => Rdf.Snapshot($"06{n}", 1, n == 500 ? new string('x', 200_000) : "created", Crossref))]);
        new JsonLdNodes("test", nodes.Add).Read(new MemoryStream(Encoding.UTF8.GetBytes(text)));
        nodes.Should().HaveCount(1000).And.OnlyContain(node => node.Sources.Single() == Crossref && node.Generated == "2024-01-01T00:00:00");
    }

    [Fact]
    public void Mutated_files_are_read_or_refused_with_a_message()
    {
        var (random, refused) = (new Random(3), 0);
        for (var round = 0; round < 2000; round++)
        {
            var bytes = Encoding.UTF8.GetBytes(Snapshots);
            for (var left = random.Next(1, 4); left > 0; left--)
            {
                bytes[random.Next(bytes.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : "{}[]\",:\\"u8[random.Next(8)];
            }

            var error = Record.Exception(() => new JsonLdNodes("test", _ => { }).Read(new MemoryStream(bytes)));
            refused += error is null ? 0 : 1;
            error?.Should().BeOfType<MapperException>();
        }

        refused.Should().BeInRange(1, 1999);
    }

    public void Dispose() => sample.Dispose();

    private static byte[] Zip(params (string Name, byte[] Content)[] members)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in members)
            {
                using var member = zip.CreateEntry(name).Open();
                member.Write(content);
            }
        }

        return packed.ToArray();
    }
}
