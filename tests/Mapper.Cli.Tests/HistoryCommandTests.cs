using System.Diagnostics;

namespace Mapper.Cli.Tests;

public sealed class HistoryCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public HistoryCommandTests() => Mapped.Run(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch["out"]);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_list_may_come_on_standard_input()
    {
        var command = MapperProcess.Prepare("lookup", "--file", "-", "--store", scratch["out"], "--out", scratch["found"]);
        command.RedirectStandardInput = true;
        using var process = Process.Start(command);
        process.StandardInput.Write("W1001\n90000031\n");
        process.StandardInput.Close();
        process.WaitForExit();

        scratch.Read("found/lookup.csv").Should().Be("id,source_ids,target_ids\nW1001,omid:br/0601,W1001\n90000031,omid:br/0603,W1003\n");
    }

    [Fact]
    public void Lookup_tells_what_became_of_records_that_were_removed()
    {
        var rows = File.ReadLines(Repository.Fixture("meta.csv")).Where(row => row.Split(' ')[0] is not ("omid:br/0601" or "omid:br/06022"));
        Mapped.Run(scratch.Write("meta.csv", string.Join('\n', rows)), Repository.Fixture("openalex"), scratch["out"]);

        MapperProcess.Succeed("lookup", "omid:br/0601", "omid:br/06022", "omid:br/06999", "--store", scratch["out"]).Output.Should().Match("""
            omid:br/0601
              source omid:br/0601 (has left the source)
              History of omid:br/0601:
                run 2, ????-??-??: removed, W1001 -> none (omid:br/0601 left the source)

            omid:br/06022
              source omid:br/06022 (has left the source)

            omid:br/06999
              No record has omid:br/06999.

            """);
    }

    [Theory]
    [InlineData("lookup", "ID is needed")]
    [InlineData("lookup W1 --file list.txt", "not both")]
    [InlineData("lookup --file list.txt", "needs --out")]
    [InlineData("diff --from 1 --out unused --format mysql", "postgresql")]
    [InlineData("diff --from 7 --out unused", "no run 7")]
    public void Wrong_usage_is_named(string arguments, string cause)
    {
        var finished = MapperProcess.Run([.. arguments.Split(' '), "--store", scratch["out"]]);
        finished.ExitCode.Should().Be(2);
        finished.Errors.Should().Contain(cause);
    }
}
