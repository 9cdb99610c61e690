namespace Mapper.Api.Tests;

/// <summary>What every job shares: progress, cancelling, and the wording of errors.</summary>
public sealed class EngineTests : IDisposable
{
    private readonly Scratch scratch = new();

    private MapOptions Fixtures => new(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch["out"]);

    [Fact]
    public void Each_stage_is_reported_at_its_start_and_once_at_its_end()
    {
        var reports = new List<JobProgress>();

        new Engine { Progress = new Listener(reports.Add) }.Map(Fixtures);

        reports[0].Should().BeEquivalentTo(new { Done = 0, Finished = false });
        reports.Where(report => report.Finished).Select(report => report.Stage).Should().BeEquivalentTo(reports.Select(report => report.Stage).Distinct());
        reports.Should().Contain(report => report.Finished && report.Total > 0 && report.Done == report.Total);
    }

    [Fact]
    public void What_a_listener_throws_reaches_the_caller()
    {
        var engine = new Engine { Progress = new Listener(_ => throw new InvalidOperationException("mine")) };

        engine.Invoking(it => it.Map(Fixtures)).Should().Throw<InvalidOperationException>().WithMessage("mine");
    }

    [Theory]
    [InlineData(OptionNames.Properties, "Encoding 'a --strict b' is not known*")]
    [InlineData(OptionNames.Flags, "--encoding 'a --strict b' is not known*")]
    public void An_error_names_options_as_the_caller_knows_them_and_leaves_quoted_text_alone(OptionNames names, string message)
    {
        var engine = new Engine { Encoding = "a --strict b", OptionNames = names };

        engine.Invoking(it => it.Map(Fixtures)).Should().Throw<MapperException>().WithMessage(message).Which.Failure.Should().Be(Failure.Usage);
    }

    public void Dispose() => scratch.Dispose();
}
