using System.IO.Compression;

namespace Mapper.Api.Tests;

/// <summary>The jobs on subject schemes.</summary>
public sealed class SchemeTests : IDisposable
{
    private static readonly string Concepts = Repository.Fixture("schemes/concepts.jsonl");
    private static readonly string Computing = Repository.Fixture("schemes/computing.csv");

    private readonly Scratch scratch = new();
    private readonly Engine engine = new();

    private string Out => scratch["out"];

    [Fact]
    public void An_audit_counts_its_findings_and_writes_its_report()
    {
        var audit = engine.AuditScheme(new AuditSchemeOptions(Concepts, Out) { Works = Repository.Fixture("schemes/works.jsonl"), Draw = ["Egg tooth"] });

        audit.Should().BeEquivalentTo(new { Topics = 32, Roots = 7, SuspectEdges = 3, Agreement = new { Works = 5, Direct = 3, RolledUp = 4 } });
        audit.Findings.Should().Equal(scratch.Rows("out/findings.csv").CountBy(row => row["finding"]));
        audit.Findings.Keys.Should().StartWith(["dangling_parent", "orphan"]);
        File.ReadAllText(audit.ReportPath).Should().Contain("Paths to Egg tooth");
        engine.AuditScheme(new AuditSchemeOptions(Concepts, Out)).Agreement.Should().BeNull();
    }

    [Fact]
    public void A_scheme_is_learnt_from_a_file()
    {
        var options = new LearnSchemeOptions(Repository.Fixture("schemes/papers.jsonl"), Out) { Method = HierarchyMethod.Klink, Under = ["semantic web"] };

        var learnt = engine.LearnScheme(options);

        learnt.Should().BeEquivalentTo(new { Documents = 48, DocumentsUsed = 48, MinDocuments = 3, Topics = 4, Broader = 3 });
        learnt.Json.Should().Contain("\"method\": \"klink\"").And.Be(scratch.Read("out/summary.json"));
    }

    [Fact]
    public void A_scheme_learnt_from_memory_can_be_audited()
    {
        var records = Enumerable.Range(0, 20).Select(number => new BibliographicRecord($"r{number}")
        {
            Title = $"Note {number}",
            Keywords = number < 6 ? ["gulls, large", "birds"] : ["birds"],
        });

        var learnt = engine.LearnScheme(new LearnSchemeOptions("notes", scratch["learnt"]) { Records = records });

        scratch.Rows("learnt/relations.csv").Select(row => $"{row["subject"]} < {row["object"]}").Should().Equal("gulls, large < birds");
        engine.AuditScheme(new AuditSchemeOptions(learnt.SkosPath, Out)).Should().BeEquivalentTo(new { Topics = 2, Roots = 1 });
    }

    [Fact]
    public void A_higher_threshold_aligns_fewer_topics()
    {
        var usual = engine.AlignSchemes(new AlignSchemesOptions(Computing, Concepts, Out));
        var strict = engine.AlignSchemes(new AlignSchemesOptions(Computing, Concepts, scratch["strict"]) { Threshold = 1 });

        usual.Should().BeEquivalentTo(new { SourceName = "computing", TargetName = "concepts", SourceTopics = 21, Exact = 6, Close = 0 });
        File.ReadLines(usual.MappingsPath).Count(line => line.Contains("\tskos:exactMatch\t")).Should().Be(6);
        strict.Exact.Should().Be(0);
    }

    [Fact]
    public void An_export_applies_decisions_and_names_its_release()
    {
        using (var packed = new GZipStream(File.OpenRead(Repository.Fixture("formats/scheme-decisions-1.db.gz")), CompressionMode.Decompress))
        using (var plain = File.Create(scratch["decisions.db"]))
        {
            packed.CopyTo(plain);
        }

        var scheme = engine.ExportScheme(new ExportSchemeOptions(Computing, Out) { Decisions = scratch["decisions.db"], Release = "1.1" });

        scheme.Should().BeEquivalentTo(new { Topics = 25, Decisions = 4, Problems = 0 });
        File.ReadAllText(scheme.SkosPath).Should().Contain("owl:versionInfo \"1.1\"").And.NotContain("blockchain");
        File.ReadAllText(scheme.CsoPath).Should().Contain("superTopicOf");
    }

    [Fact]
    public void Errors_name_properties()
    {
        engine.Invoking(it => it.AuditScheme(new AuditSchemeOptions(Concepts, Out) { JournalRules = "rules.json" }))
            .Should().Throw<MapperException>().WithMessage("JournalRules needs Works.").Which.Failure.Should().Be(Failure.Usage);
        engine.Invoking(it => it.AlignSchemes(new AlignSchemesOptions(Computing, Concepts, Out) { Threshold = double.NaN }))
            .Should().Throw<MapperException>().WithMessage("Threshold should be between 0 and 1.");
        engine.Invoking(it => it.LearnScheme(new LearnSchemeOptions(Repository.Fixture("schemes/papers.jsonl"), Out) { Under = ["tides"] }))
            .Should().Throw<MapperException>().WithMessage("Under 'tides' is on none of the documents.");
        Directory.GetFileSystemEntries(scratch.Root).Should().BeEmpty();
    }

    public void Dispose() => scratch.Dispose();
}
