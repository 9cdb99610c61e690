namespace Mapper.Cli.Tests;

public sealed class SchemeCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void An_audit_gives_the_same_bytes_on_any_number_of_threads()
    {
        foreach (var threads in new[] { "1", "3" })
        {
            MapperProcess.Succeed("subjects", "audit", "fixtures/schemes/concepts.jsonl", "--works", "fixtures/schemes/works.jsonl", "--threads", threads, "--out", scratch[threads]);
        }

        scratch.Rows("1/suspect_edges.csv")[0]["parent"].Should().Be("Law");
        scratch.Read("1/report.html").Should().Contain("Paths to Cloud computing").And.Contain("Labels against journal names");
        Directory.GetFiles(scratch["1"]).Select(Path.GetFileName).Should().OnlyContain(name => scratch.Read($"1/{name}") == scratch.Read($"3/{name}"));
    }

    [Fact]
    public void A_learnt_scheme_can_be_aligned()
    {
        MapperProcess.Succeed("subjects", "learn", "fixtures/schemes/papers.jsonl", "--out", scratch["learnt"]);
        MapperProcess.Succeed("subjects", "align", scratch["learnt/scheme.ttl"], "fixtures/schemes/computing.csv", "--out", scratch["aligned"]);

        scratch.Rows("learnt/relations.csv").Should().Contain(row => row["subject"] == "linked data" && row["relation"] == "broader" && row["object"] == "semantic web");
        scratch.Read("aligned/mappings.sssom.tsv").Should().Contain("\tSPARQL\tskos:exactMatch\tcomputing:sparql\t");
    }

    [Fact]
    public void A_parent_that_the_scheme_lacks_gets_a_warning() =>
        MapperProcess.Succeed("subjects", "export", scratch.Write("own.csv", "id,label,parent\n1,Birds,\n2,Gulls,Birds\n"), "--out", scratch["out"])
            .Errors.Should().Contain("1 relation is left out").And.Contain("'2' to 'Birds'");

    [Theory]
    [InlineData("audit", "fixtures/schemes/papers.jsonl", "holds no topics")]
    [InlineData("learn", "fixtures/schemes/concepts.jsonl", "concepts.jsonl")]
    public void The_wrong_kind_of_input_fails_and_leaves_nothing(string command, string input, string message)
    {
        var run = MapperProcess.Run("subjects", command, input, "--out", scratch["out"]);

        (run.ExitCode, Directory.Exists(scratch["out"])).Should().Be((1, false));
        run.Errors.Should().Contain(message);
    }

    public void Dispose() => scratch.Dispose();
}
