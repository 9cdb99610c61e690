namespace Mapper.Tests.Api;

public sealed class EngineTests : IDisposable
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
