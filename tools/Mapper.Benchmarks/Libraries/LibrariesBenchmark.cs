using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace Mapper.Benchmarks.Libraries;

/// <summary>Mapper keeps a decoder of its own only while it makes a whole run 5% shorter than a library does.</summary>
internal sealed class LibrariesBenchmark() : Benchmark(
    "libraries",
    "First runs with Mapper's inflater and Parquet reader, and with libraries in their place. "
        + "--works 1000000 --rounds 3 --only inflater|parquet --against PROGRAM --clock wall|cpu")
{
    public override void Run(Bench bench)
    {
        var corpus = new Corpus(bench, bench.Option("--works", 1_000_000));
        var own = new Variant(bench.Program, Substitute: "");
        var other = bench.Option("--against", "");
        if (other.Length > 0)
        {
            Compare(bench, corpus, $"{corpus.Folder}/openalex", own, new Variant(other, Substitute: ""));
            return;
        }

        foreach (var name in bench.Option("--only", "inflater,parquet").Split(','))
        {
            var target = name == "parquet" ? corpus.Parquet : $"{corpus.Folder}/openalex";
            var saved = Compare(bench, corpus, target, own, new Variant(bench.Program, name));
            bench.AtLeast($"Time saved by Mapper's own {name}, %", saved, 5);
        }
    }

    /// <summary>The median share of the other's time that is saved, over pairs of runs.</summary>
    private static double Compare(Bench bench, Corpus corpus, string target, Variant own, Variant other)
    {
        Bench.Time(["sh", "-c", "find \"$@\" -type f -exec cat {} + >/dev/null", "sh", $"{target}/", $"{corpus.Folder}/meta.zip"]);
        var byCpu = bench.Option("--clock", "wall") == "cpu";
        var savings = new List<double>();
        for (var round = 0; round < bench.Option("--rounds", 3); round++)
        {
            // By the wall clock the two take turns at going first. By CPU time they run at once, so a slow spell hits both alike.
            Variant[] order = round % 2 == 0 ? [own, other] : [other, own];
            var runs = new ConcurrentDictionary<Variant, MapResult>();
            Parallel.ForEach(
                order,
                new ParallelOptions { MaxDegreeOfParallelism = byCpu ? 2 : 1 },
                variant => runs[variant] = Map(bench, corpus, target, variant, bench.Fresh(variant == own ? "own-out" : "other-out")));
            if (runs[own].Tables != runs[other].Tables)
            {
                throw new InvalidOperationException($"{other} gives other tables.");
            }

            savings.Add(100 * (1 - (Seconds(runs[own].Timing) / Seconds(runs[other].Timing))));
            Console.WriteLine($"own {runs[own].Timing}   other {runs[other].Timing}   saved {savings[^1],5:0.0}%");
        }

        return savings.Order().ElementAt(savings.Count / 2);

        double Seconds(Timing timing) => byCpu ? timing.CpuSeconds : timing.Seconds;
    }

    private static MapResult Map(Bench bench, Corpus corpus, string target, Variant variant, string folder)
    {
        var timing = Bench.Time([
            "env", $"DOTNET_STARTUP_HOOKS={typeof(StartupHook).Assembly.Location}", $"{StartupHook.Variable}={variant.Substitute}",
            variant.Program, "map", "--source", $"{corpus.Folder}/meta.zip", "--target", target, "--out", folder, "--quiet"]);
        if (variant.Substitute.Length > 0 && !timing.Errors.Contains(StartupHook.Variable))
        {
            throw new InvalidOperationException($"Nothing was put in place of the {variant.Substitute}.");
        }

        var hashes = Directory.GetFiles(folder, "*.csv").Order().Select(table => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(table))));
        return new MapResult(timing, string.Concat(hashes));
    }

    private sealed record Variant(string Program, string Substitute);

    private sealed record MapResult(Timing Timing, string Tables);
}
