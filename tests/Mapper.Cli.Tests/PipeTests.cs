using System.Diagnostics;

namespace Mapper.Cli.Tests;

/// <summary>Inputs as a shell gives them. In the scripts, <c>$S</c> is the scratch folder.</summary>
public sealed class PipeTests : IDisposable
{
    private const string Works = "fixtures/openalex/data/jsonl/works/updated_date=2026-09-14/part_0000.jsonl";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [UnixTheory]
    [InlineData("cat fixtures/meta.csv | mapper map --source - --target fixtures/openalex")]
    [InlineData("gzip <fixtures/meta.csv | mapper map --source /dev/stdin --target fixtures/openalex")]
    [InlineData("mapper map --source /dev/stdin --target <(tar cz -C fixtures openalex) <fixtures/meta.csv")]
    [InlineData("mkfifo $S/fifo; cat fixtures/meta.csv >$S/fifo & mapper map --source $S/fifo --target fixtures/openalex")]
    public void A_pipe_of_any_kind_maps_as_its_file_does(string script)
    {
        Succeed("mapper map --source fixtures/meta.csv --target fixtures/openalex --out $S/file");
        Succeed($"{script} --out $S/pipe");
        Tables("pipe").Should().Equal(Tables("file")).And.NotBeEmpty();
    }

    [UnixTheory]
    [InlineData("link --source @ --target fixtures/linking/catalogue.csv", "fixtures/linking/reading-list.bib")]
    [InlineData("authors @", Works)]
    [InlineData("authors evaluate @ --truth fixtures/authors/truth.csv", "fixtures/authors/mentions.csv")]
    [InlineData("subjects learn @", "fixtures/schemes/works.jsonl")]
    [InlineData("subjects tag fixtures/subjects/papers.jsonl --scheme @", "fixtures/schemes/computing.csv")]
    [InlineData("graph stats @", Works)]
    public void A_command_gives_for_a_pipe_what_it_gives_for_the_file(string command, string file)
    {
        Succeed($"cp {file} $S/input; mapper {command.Replace("@", "$S/input")} --out $S/file; rm $S/input");
        Succeed($"mkfifo $S/input; cat {file} >$S/input & mapper {command.Replace("@", "$S/input")} --out $S/pipe");
        Tables("pipe").Should().Equal(Tables("file")).And.NotBeEmpty();
    }

    [UnixTheory]
    [InlineData("true | mapper dedupe - --out $S/out", 1, "Nothing came through standard input")]
    [InlineData("mkdir $S/in; mkfifo $S/in/fifo; mapper dedupe $S/in --out $S/out", 1, "/fifo is a pipe within a folder")]
    [InlineData("mkfifo $S/fifo; mapper lookup W1 --store $S/fifo", 2, "--store cannot be a pipe")]
    [InlineData("echo | mapper status -", 2, "cannot be a pipe, as standard input is")]
    [InlineData("mapper merge <(echo) --store $S/mapper.db", 2, "SHARD cannot be a pipe")]
    [InlineData("mkfifo $S/fifo; mapper subjects train fixtures/subjects/papers.jsonl --model $S/fifo", 2, "--model cannot be a pipe")]
    [InlineData("echo | mapper index - --shard 1/2 --store $S/1.db", 2, "OPENALEX cannot be a pipe")]
    [InlineData("mkfifo $S/fifo; mapper map --source x --out $S/out --metrics $S/fifo; test -p $S/fifo", 0, "--metrics cannot be a pipe")]
    [InlineData(
        "mkfifo $S/fifo; cat fixtures/meta.csv >$S/fifo & mapper map --source $S/fifo --target fixtures/openalex --out $S/out; mapper export meta $S/out --out $S/meta",
        1, "came through a pipe")]
    public void What_cannot_be_read_from_a_pipe_is_refused_by_name(string script, int exitCode, string message)
    {
        var run = Run(script);
        run.Errors.Should().Contain(message);
        run.ExitCode.Should().Be(exitCode);
    }

    [UnixTheory]
    [InlineData("TERM")]
    public void A_run_that_waits_for_a_pipe_can_be_stopped(string signal)
    {
        // Opening the FIFO for writing returns only once Mapper has opened it.
        var run = Run($"mkfifo $S/fifo; \"$@\" dedupe $S/fifo --out $S/out & exec 3>$S/fifo; kill -{signal} $!; wait $!");
        run.Errors.Should().Contain("Stopped before the end");
    }

    private Dictionary<string, string> Tables(string folder) => Directory.GetFiles(scratch[folder], "*.csv")
        .Where(table => Path.GetFileName(table) != "rejects.csv").ToDictionary(Path.GetFileName, File.ReadAllText);

    private void Succeed(string script)
    {
        var run = Run($"set -e; {script}");
        run.ExitCode.Should().Be(0, run.Errors);
    }

    private Finished Run(string script) => MapperProcess.Run(
        new ProcessStartInfo("bash", ["-c", $$"""program=("$@"); mapper() { "${program[@]}" "$@"; }; {{script}}""", "bash", .. MapperProcess.Command])
        {
            WorkingDirectory = Repository.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["S"] = scratch.Root },
        });

    private sealed class UnixTheoryAttribute : TheoryAttribute
    {
        public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs a Unix shell." : null;
    }
}
