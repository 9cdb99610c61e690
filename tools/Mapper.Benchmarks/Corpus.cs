using System.IO.Compression;

namespace Mapper.Benchmarks;

/// <summary>
/// A generated Meta dump and snapshot, and the peers that Mapper is timed against.
/// The generator and the DuckDB scripts come from the acceptance tools, whose folder <c>--tools</c> names.
/// </summary>
internal sealed class Corpus(Bench bench, int works)
{
    private readonly string tools = Path.GetFullPath(bench.Option("--tools", "../shared/tools"));

    public string Folder => bench.Made($"corpus-{works}", folder => Generate(folder, night: 0));

    public string Parquet => bench.Made($"parquet-{works}", folder => Node("to-parquet.mjs", $"{Folder}/openalex/data/jsonl", $"{folder}/data/parquet"));

    /// <summary>The corpus a night later, as a mirror leaves it: files that did not change keep their times.</summary>
    public string NextNight => bench.Made($"corpus-{works}-night-1", folder =>
    {
        Bench.Time(["cp", "-a", $"{Folder}/.", folder]);
        Generate(folder, night: 1);
    });

    /// <summary>A further night, on which Meta changes too.</summary>
    public string SecondNight => bench.Made($"corpus-{works}-night-2", folder =>
    {
        Bench.Time(["cp", "-a", $"{NextNight}/.", folder]);
        Generate(folder, night: 2);
    });

    // DuckDB reads no zip, and unpacking is not charged to it.
    public string Unzipped => bench.Made($"meta-{works}", folder => ZipFile.ExtractToDirectory($"{Folder}/meta.zip", folder));

    /// <summary>Inflates every part on all cores and does nothing else.</summary>
    public Timing Floor() => Bench.Time(["sh", "-c", $"ls -S \"$0\"/openalex/data/jsonl/works/*/*.gz | xargs -d '\\n' -n 1 -P {Environment.ProcessorCount} igzip -t", Folder]);

    public Timing DuckDb(bool parquet) =>
        Node("duckdb-peer.mjs", $"{Unzipped}/csv/*.csv", parquet ? $"{Parquet}/data/parquet/works/*/*.parquet" : $"{Folder}/openalex/data/jsonl/works/*/*.gz", bench.Fresh("duckdb-out"));

    private void Generate(string folder, int night) => Bench.Time(["python3", $"{tools}/make-corpus", folder, "--works", $"{works}", "--night", $"{night}"]);

    private Timing Node(string script, params string[] arguments) => Bench.Time(
        ["node", $"{tools}/{script}", .. arguments],
        bench.Made("duckdb", folder => Bench.Time(["npm", "install", "--prefix", Directory.CreateDirectory(folder).FullName, "@duckdb/node-api"])));
}
