namespace Mapper.Cli.Tests;

public sealed class SetupCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_printed_rule_file_can_be_edited_and_passed_back()
    {
        var rules = scratch.Write("mine.json", MapperProcess.Succeed("rules", "triage").Output.Replace("\"10.1101\"", "\"10.9999\""));
        MapperProcess.Succeed("map", "--source", "fixtures/meta.csv", "--target", "fixtures/openalex", "--out", scratch["out"], "--rules", rules);
        scratch.Rows("out/one_to_many.csv").Single(row => row["source_id"] == "omid:br/06013").Should().Contain("category", "unclassified");
    }

    [Theory]
    [InlineData("""{"notice_words": ["\ud800"]}""")]
    [InlineData("""{"\ud800": []}""")]
    public void A_rule_file_with_a_broken_escape_is_named(string rules) =>
        MapperProcess.Run("map", "--source", "fixtures/meta.csv", "--target", "fixtures/openalex", "--out", scratch["out"], "--rules", scratch.Write("mine.json", rules))
            .Errors.Should().Contain("mine.json holds half of a surrogate pair");

    [Fact]
    public void The_program_tells_its_version_and_what_may_come_next()
    {
        MapperProcess.Succeed("--version").Output.Trim().Should().MatchRegex(@"^\d+\.\d+\.\d+$");
        MapperProcess.Succeed("[suggest:9]", "map --reb").Output.Trim().Should().Be("--rebuild");
        MapperProcess.Succeed("[suggest:9]", "rules tri").Output.Should().Contain("triage");
    }

    [Fact]
    public void A_misspelt_command_is_answered_with_the_right_ones()
    {
        var finished = MapperProcess.Run("mpa", "--out", "x");
        finished.ExitCode.Should().Be(2);
        finished.Errors.Should().StartWith("error: 'mpa' is not a command; there are map, ");
    }
}
