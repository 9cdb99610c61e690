using System.Text.Json.Nodes;

namespace Mapper.Benchmarks;

internal sealed class MapBenchmark() : Benchmark("map", "A first map and three nights, beside igzip and DuckDB. --works 1000000 --rounds 3 --tools ../shared/tools")
{
    public override void Run(Bench bench)
    {
        var works = bench.Option("--works", 1_000_000);
        Corpus corpus = new(bench, works), tenth = new(bench, works / 10);
        var storeBytes = 0L;
        Timing Map(string folder, string? target = null, bool first = true) => bench.Mapper(
            "map", "--source", $"{folder}/meta.zip", "--target", target ?? $"{folder}/openalex", "--out", first ? bench.Fresh("map-out") : bench.Work("map-out"), "--json-logs");
        (string Name, Func<Timing> Run)[] steps =
        [
            ("igzip -t, the floor", corpus.Floor),
            ("DuckDB", () => corpus.DuckDb(parquet: false)),
            ("Mapper, first run", () => Map(corpus.Folder) is var run && (storeBytes = new FileInfo(bench.Work("map-out/mapper.db")).Length) > 0 ? run : throw new IOException("No store.")),
            ("Mapper, no change", () => Map(corpus.Folder, first: false)),
            ("Mapper, 1% changed", () => Map(corpus.NextNight, first: false)),
            ("Mapper, Meta too", () => Map(corpus.SecondNight, first: false)),
            ("Mapper, a tenth", () => Map(tenth.Folder)),
            ("DuckDB, Parquet", () => corpus.DuckDb(parquet: true)),
            ("Mapper, Parquet", () => Map(corpus.Folder, corpus.Parquet)),
        ];

        // Everyone reads from the page cache, and the steps take turns so that a slow spell hits all alike.
        Bench.Time(["sh", "-c", "find \"$@\" -type f -exec cat {} + >/dev/null", "sh", $"{corpus.Folder}/", $"{corpus.Parquet}/", $"{corpus.NextNight}/", $"{corpus.SecondNight}/", $"{tenth.Folder}/"]);
        var rounds = Enumerable.Range(0, bench.Option("--rounds", 3)).Select(_ => Array.ConvertAll(steps, step => step.Run())).ToList();
        var medians = steps.Select((step, index) => Timing.Median(rounds.Select(round => round[index]))).ToArray();
        foreach (var (index, timing) in medians.Index())
        {
            var range = $"{rounds.Min(round => round[index].Seconds):0.00} to {rounds.Max(round => round[index].Seconds):0.00} s";
            Console.WriteLine($"{steps[index].Name,-22}{timing}  {range,-18}{Stages(timing)}");
        }

        var (floor, duckDb, first, unchanged, changed, small, duckDbParquet, parquet) = (medians[0], medians[1], medians[2], medians[3], medians[4], medians[6], medians[7], medians[8]);
        Console.WriteLine();
        bench.AtLeast("Speed, as a multiple of DuckDB's", duckDb.Seconds / first.Seconds, 2);
        bench.AtMost("Time, as a multiple of the floor", first.Seconds / floor.Seconds, 2.3);
        bench.AtMost("Peak memory, MB", Math.Max(first.PeakMegabytes, parquet.PeakMegabytes), 1000);
        bench.AtMost("Store, bytes for each Work", (double)storeBytes / works, 400);
        bench.AtMost("Time, as a multiple of a tenth's", first.Seconds / small.Seconds, 11.5);
        bench.AtMost("Time on Parquet, as a multiple of DuckDB's", parquet.Seconds / duckDbParquet.Seconds, 1.5);
        bench.AtMost("A night with 1% changed, % of the first run", 100 * changed.Seconds / first.Seconds, 12);
        bench.AtMost("A night with no change, % of the first run", 100 * unchanged.Seconds / first.Seconds, 5);
    }

    /// <summary>The time of each stage, from Mapper's JSON logs.</summary>
    public static string Stages(Timing timing) => string.Join(", ", timing.Errors.Split('\n').Where(line => line.StartsWith('{')).Select(line => JsonNode.Parse(line)!)
        .Where(log => (double?)log["seconds"] >= 0.01).Select(log => $"{log["stage"]} {(double)log["seconds"]!:0.00}"));
}
