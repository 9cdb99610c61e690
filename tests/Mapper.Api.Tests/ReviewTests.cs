using System.Net;

namespace Mapper.Api.Tests;

/// <summary>Decisions, provenance, rule files and the server.</summary>
public sealed class ReviewTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly RecordingLog log = new();
    private readonly Engine engine;

    public ReviewTests()
    {
        engine = new Engine { Log = log };
        engine.Map(new MapOptions(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch["out"]));
    }

    [Fact]
    public void A_contradicting_decision_is_taken_only_with_Overwrite()
    {
        Import("W1012").Imported.Should().Be(1);
        Import("W1012").Unchanged.Should().Be(1);
        Import("W2012").Should().BeEquivalentTo(new { Imported = 0, Contested = 1 });
        log.Warnings.Should().ContainMatch("*; Overwrite takes such rows.*");
        Import("W2012", overwrite: true).Imported.Should().Be(1);

        engine.ExportDecisions(new ExportDecisionsOptions(scratch["all.csv"], scratch["out"])).Exported.Should().Be(1);

        scratch.Rows("all.csv").Single().Should().Contain("choice", "W2012").And.Contain("reviewer", "ana");
    }

    [Fact]
    public void Provenance_adds_to_the_results_of_a_mapping()
    {
        var summary = engine.Provenance(new ProvenanceOptions([Repository.Fixture("provenance")], scratch["out"]));

        var unmapped = scratch.Rows("out/unmapped_provenance.csv");
        summary.Unmapped.Should().Be(unmapped.Count).And.BePositive();
        summary.AbsentFromCsv.Should().Be(unmapped.Count(row => row["in_csv"] == "no"));
        summary.Merged.Should().Be(scratch.Rows("out/retired_omids.csv").Count(row => row["change"] == "merged"));
        summary.Json.Should().Be(scratch.Read("out/provenance.json"));
        scratch.Read("out/report.html").Should().Contain("Source resources in the RDF dump");
    }

    [Fact]
    public void A_built_in_rule_file_is_a_start_for_ones_own()
    {
        var rules = scratch.Write("own.json", RuleFiles.BuiltIn["provenance"].Replace("\"Crossref\"", "\"our_crossref\""));

        engine.Provenance(new ProvenanceOptions([Repository.Fixture("provenance")], scratch["out"]) { Rules = rules });

        scratch.Read("out/provenance.csv").Should().Contain("our_crossref");
        SubjectRuleFiles.BuiltIn.Should().ContainKey("tagging").And.NotContainKey("provenance");
    }

    [Fact]
    public async Task A_server_answers_from_its_start_until_it_is_disposed()
    {
        using var starting = new CancellationTokenSource();
        using var client = new HttpClient();
        var server = engine.Serve(new ServeOptions([scratch["out"]]) { Port = 0 }, starting.Token);
        using (server)
        {
            await starting.CancelAsync();
            (await client.GetStringAsync(server.Address)).Should().Contain("omid:br/06012");
            server.HasNewDecisions.Should().BeFalse();
            Import("W1012");
        }

        server.Should().BeEquivalentTo(new { Decisions = scratch["out/decisions.db"], HasNewDecisions = true });
        await client.Awaiting(it => it.GetAsync(server.Address)).Should().ThrowAsync<HttpRequestException>();
    }

    [Fact]
    public async Task A_token_is_asked_for_and_never_printed()
    {
        var options = new ServeOptions([scratch["out"]]) { Port = 0, AllowHost = ["review.example"] };
        engine.Invoking(it => it.Serve(options)).Should().Throw<MapperException>().WithMessage("*needs a token: set Token or TokenFile.");

        options = options with { Token = "0123456789abcdef" };
        using var server = engine.Serve(options);
        using var client = new HttpClient(new HttpClientHandler { AllowAutoRedirect = false });

        (await client.GetAsync($"{server.Address}/decisions.csv")).StatusCode.Should().NotBe(HttpStatusCode.OK);
        client.DefaultRequestHeaders.Authorization = new("Bearer", options.Token);
        (await client.GetAsync($"{server.Address}/decisions.csv")).StatusCode.Should().Be(HttpStatusCode.OK);
        options.ToString().Should().NotContain(options.Token);
    }

    public void Dispose() => scratch.Dispose();

    private ImportDecisionsSummary Import(string choice, bool overwrite = false)
    {
        var table = scratch.Write("in.csv", $"subject,verdict,choice\nomid:br/06012,choose,{choice}\n");
        return engine.ImportDecisions(new ImportDecisionsOptions(table, scratch["out"]) { Reviewer = "ana", Overwrite = overwrite });
    }
}
