namespace Mapper.Api.Tests;

public sealed class MappingTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_percentage_is_not_taken_for_a_share()
    {
        var options = new MapOptions(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch.Root) { MaxLoss = 5 };
        FluentActions.Invoking(() => new Engine().Map(options)).Should().Throw<ArgumentOutOfRangeException>().WithMessage("*5% is 0.05*");
    }

    [Fact]
    public void A_program_maps_and_looks_up_through_the_public_types()
    {
        var summary = new Engine().Map(new MapOptions(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch.Root));

        (summary.OneToOne, summary.ManyToOne, summary.OneToMany, summary.Unmapped).Should().Be((9, 6, 9, 4));
        summary.Json.Should().Be(scratch.Read("summary.json"));
        Engine.Lookup(scratch["mapper.db"], "W2013").Should().ContainSingle().Which.SuggestedTargetId.Should().Be("W1013");
        Engine.NormalForm("issn", "1234567x").Should().Be("1234-567X");
    }

    [Fact]
    public void A_run_from_a_program_leaves_no_stale_report_or_proposals()
    {
        var engine = new Engine();
        var source = scratch.Write("meta.csv", File.ReadAllText(Repository.Fixture("meta.csv")));
        var options = new MapOptions(source, Repository.Fixture("openalex"), scratch["out"]);
        engine.Map(options with { LinkUnmapped = true }).Proposals.Links.Should().BePositive();

        engine.Map(options).Proposals.Should().BeNull();
        scratch.Rows("out/proposals.csv").Should().BeEmpty();
        scratch.Read("out/report.html").Should().Contain("Run 2 on");
    }

    [Fact]
    public void Lookups_and_outcomes_carry_the_decisions_of_reviewers()
    {
        var engine = new Engine();
        var options = new MapOptions(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch["out"]);
        engine.Map(options);
        var table = scratch.Write("decisions.csv", "subject,verdict,choice,reviewer\nomid:br/06013,choose,W2013,Ana\nomid:br/0602,reject,,Ana\n");
        engine.ImportDecisions(new ImportDecisionsOptions(table, scratch["out"]));

        var record = Engine.Lookup(scratch["out"], "W1013").Single();
        (record.SuggestedTargetId, record.ResolvedTargetId, record.Decision.Reviewer).Should().Be(("W1013", "W2013", "Ana"));
        engine.Lookup(new LookupOptions(["br/0602"], scratch["out"])).Answers[0].Records[0].Outcomes[0].Mapped.Decision.Verdict.Should().Be("reject");

        engine.Map(options).Resolved.ByPerson.Should().Be(1);
        var outcomes = Engine.ReadOutcomes(scratch["out"]).ToList();
        outcomes.Should().HaveCount(28);
        outcomes.Where(outcome => outcome.TargetIds.Count > 0).Select(outcome => (outcome.SourceId, outcome.ResolvedTargetId))
            .Should().Equal(scratch.Rows("out/resolved.csv").Select(row => (row["source_id"], row["target_id"])));
    }

    [Fact]
    public void Records_from_memory_are_mapped_against_merged_shards()
    {
        var engine = new Engine();
        string[] shards = [scratch["1.db"], scratch["2.db"]];
        engine.Index(new IndexOptions(Repository.Fixture("openalex"), shards[0]) { Shard = "1/2" }).Shard.Should().Be("1/2");
        engine.Index(new IndexOptions(Repository.Fixture("openalex"), shards[1]) { Shard = "2/2" });
        var merged = engine.Merge(new MergeOptions(shards, scratch["out/mapper.db"]));

        BibliographicRecord[] records = [new("mine") { Pids = ["https://doi.org/10.5555/WAVE.2018.025"] }, new("other") { Pids = ["pmid:1"] }];
        engine.Map(new MapOptions("my list", Target: null, scratch["out"]) { SourceRecords = records });
        Engine.ReadOutcomes(scratch["out"]).Select(outcome => $"{outcome.SourceId} {outcome.ResolvedTargetId}").Should().Equal("mine W1025", "other ");

        var status = engine.Status(new StatusOptions(scratch["out"]));
        status.Target.Records.Should().Be(merged.Target.Records);
        status.Runs.Single().Summary.UnmappedReasons.Should().Equal(new Dictionary<string, long> { ["not_found"] = 1 });
    }

    [Fact]
    public void A_configuration_of_oc_alignoa_is_run()
    {
        var config = File.ReadAllText(Repository.Fixture("exports/alignoa.yaml")).Replace("fixtures/", $"{Repository.Fixture("")}/").Replace("out/", $"{scratch.Root}/");
        var summary = new Engine().Alignoa(new AlignoaOptions(scratch.Write("config.yaml", config)));
        File.ReadAllLines(Path.Combine(summary.MultiMapped.Path, "multi_mapped_omids.csv")).Should().HaveCount((int)summary.MultiMapped.Rows + 1).And.HaveCountGreaterThan(1);
    }

    [Fact]
    public void A_cancelled_run_writes_nothing()
    {
        var options = new MapOptions(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch["out"]);
        FluentActions.Invoking(() => new Engine().Map(options, new CancellationToken(canceled: true))).Should().Throw<OperationCanceledException>();
        Directory.Exists(scratch["out"]).Should().BeFalse();
    }

    /// <summary>The sample was written by the first release from the fixtures as they then were. It must never be made again.</summary>
    [Fact]
    public void A_store_of_format_1_opens_whole_and_takes_another_night()
    {
        using (var sample = new System.IO.Compression.GZipStream(File.OpenRead(Repository.Fixture("formats/store-1.db.gz")), System.IO.Compression.CompressionMode.Decompress))
        using (var store = File.Create(scratch["mapper.db"]))
        {
            sample.CopyTo(store);
        }

        var record = Engine.Lookup(scratch["mapper.db"], "10.1101/2021.03.03.999002").Single();
        (record.SourceId, record.Cause, record.SuggestedTargetId).Should().Be(("omid:br/06013", "preprint", "W1013"));

        var source = scratch.Write("meta.csv", File.ReadAllText(Repository.Fixture("meta.csv")).Replace("omid:br/06025,", "omid:br/06025 doi:10.5555/wave.2018.025,"));
        new Engine().Map(new MapOptions(source, Target: null, scratch.Root));
        scratch.Read("changes.csv").Should().EndWith("new_target_ids\nomid:br/06025,added,,W1025\n");
        scratch.Read("conflicts.csv").Should().Contain("Wind channels between tall buildings");
    }
}
