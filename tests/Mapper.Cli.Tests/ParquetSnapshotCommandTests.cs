namespace Mapper.Cli.Tests;

public sealed class ParquetSnapshotCommandTests : IDisposable
{
    private readonly TwinSnapshots twins = new();
    private readonly Scratch scratch = new();

    public void Dispose()
    {
        twins.Dispose();
        scratch.Dispose();
    }

    [Theory]
    [InlineData("graph export SNAPSHOT", "graph.nt.gz")]
    [InlineData("graph stats SNAPSHOT", "report.html")]
    [InlineData("authors SNAPSHOT", "profiles.csv")]
    [InlineData("link --source SNAPSHOT --target SNAPSHOT", "links.csv")]
    [InlineData("dedupe SNAPSHOT", "clusters.csv")]
    [InlineData("subjects keywords SNAPSHOT", "subjects.csv")]
    [InlineData("subjects audit SNAPSHOT --works SNAPSHOT", "report.html")]
    public void A_command_gives_the_same_files_for_either_format(string command, string mainFile)
    {
        var fromLines = Results(command, twins.JsonLines);

        fromLines[mainFile].Length.Should().BeGreaterThan(200);
        Results(command, twins.Parquet).Should().Equal(fromLines);
    }

    private Dictionary<string, string> Results(string command, string snapshot)
    {
        // Results name their input and their folder, so both runs use the same paths.
        Directory.Move(snapshot, scratch["snapshot"]);
        MapperProcess.Succeed([.. command.Split(' ').Select(word => word == "SNAPSHOT" ? scratch["snapshot"] : word), "--out", scratch["out"]]);
        Directory.Move(scratch["snapshot"], snapshot);

        // The Works that dedupe keeps are the same values, but spelt by another writer.
        var files = Directory.GetFiles(scratch["out"]).Where(path => Path.GetFileName(path) != "deduplicated.jsonl")
            .ToDictionary(Path.GetFileName, path => File.ReadAllText(path, System.Text.Encoding.Latin1));
        Directory.Delete(scratch["out"], recursive: true);
        return files;
    }
}
