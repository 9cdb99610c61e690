using System.Diagnostics;

namespace Mapper.Cli.Tests;

public sealed class ExitTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string[] Map => ["map", "--target", "fixtures/openalex", "--out", scratch["out"], "--metrics", scratch["mapper.prom"], "--source"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("2>/dev/full")]
    [InlineData("2>&-")]
    [InlineData(">/dev/full")]
    [InlineData(">&- 2>&- <&-")]
    public void A_full_or_closed_stream_changes_neither_the_run_nor_its_code(string redirection)
    {
        Redirected(redirection, [.. Map, "fixtures/meta.csv"]).ExitCode.Should().Be(0);
        scratch.Rows("out/one_to_one.csv").Should().NotBeEmpty();
        scratch.Read("mapper.prom").Should().Contain("\nmapper_exit_code 0\n");

        Redirected(redirection, [.. Map, "absent.csv"]).ExitCode.Should().Be(1);
        Redirected(redirection, ["map", "--wrong"]).ExitCode.Should().Be(2);
    }

    [Theory]
    [InlineData("--help")]
    [InlineData("completion bash")]
    public void A_command_that_only_prints_fails_if_it_cannot(string command)
    {
        var finished = Redirected(">/dev/full", command.Split(' '));
        finished.ExitCode.Should().Be(1);
        finished.Errors.Should().StartWith("error: Cannot write to standard output");
    }

    [Theory]
    [InlineData("--wrong")]
    [InlineData("--threads 0")]
    [InlineData("--threads many")]
    [InlineData("--encoding none")]
    public void Metrics_show_wrong_usage(string mistake)
    {
        MapperProcess.Run([.. Map, "fixtures/meta.csv", .. mistake.Split(' ')]).ExitCode.Should().Be(2);
        scratch.Read("mapper.prom").Should().Contain("\nmapper_exit_code 2\n");
    }

    [Theory]
    [InlineData("USR1", 138)]
    [InlineData("TERM", 1)]
    public async Task Metrics_show_the_signal_that_ends_a_run(string signal, int code)
    {
        // The run waits for its rules in a pipe, and opening the other end waits for the run.
        var pipe = scratch["rules.json"];
        await Process.Start("mkfifo", [pipe]).WaitForExitAsync();
        using var run = MapperProcess.Start([.. Map, "fixtures/meta.csv", "--rules", pipe]);
        using var writer = await Task.Run(() => new FileStream(pipe, FileMode.Open, FileAccess.Write, FileShare.ReadWrite)).WaitAsync(TimeSpan.FromMinutes(1));
        await Process.Start("sh", ["-c", $"kill -s {signal} {run.Id}"]).WaitForExitAsync();

        await run.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        run.ExitCode.Should().Be(code);
        scratch.Read("mapper.prom").Should().Contain($"\nmapper_exit_code {code}\n");
    }

    private static Finished Redirected(string redirection, string[] arguments) =>
        MapperProcess.Run(new ProcessStartInfo("sh", ["-c", $"exec \"$@\" {redirection}", "sh", .. MapperProcess.Command, .. arguments])
        {
            WorkingDirectory = Repository.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
}
