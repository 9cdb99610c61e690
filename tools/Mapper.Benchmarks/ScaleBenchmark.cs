namespace Mapper.Benchmarks;

internal sealed class ScaleBenchmark() : Benchmark("scale", "A first map far past memory, under a hard cap of 512 MB. --records 20000000. Needs the right to make a cgroup.")
{
    private const int CapMegabytes = 512;

    public override void Run(Bench bench)
    {
        var largest = bench.Option("--records", 20_000_000);
        var microseconds = new List<double>();
        foreach (var records in new[] { largest / 10, largest })
        {
            var folder = bench.Made($"slim-{records}", made => SlimCorpus.Write(made, records));
            var temp = bench.Fresh("scale-temp");
            var running = Task.Run(() => Bench.Time([
                Path.Combine(AppContext.BaseDirectory, "capped"), $"{CapMegabytes}", bench.Program, "map", "--source", $"{folder}/meta", "--target", $"{folder}/openalex",
                "--out", bench.Fresh("scale-out"), "--memory", $"{CapMegabytes}MB", "--temp", temp, "--json-logs"]));
            var (scratch, run) = (PeakScratch(temp, running), running.Result);
            var tables = new DirectoryInfo(bench.Work("scale-out")).GetFiles("*.csv").Sum(table => table.Length);
            var store = new FileInfo(bench.Work("scale-out/mapper.db")).Length;
            microseconds.Add(1e6 * run.Seconds / records);
            Console.WriteLine($"{records,12:N0} a side {run}  {microseconds[^1]:0.0} µs a pair, store {store / 1e6:N0} MB, scratch {scratch / 1e6:N0} MB, tables {tables / 1e6:N0} MB");
            Console.WriteLine($"{MapBenchmark.Stages(run)}\n{run.Output}");
        }

        LookUp(bench, largest);
        bench.AtMost("Time for each record, as a multiple of a tenth's", microseconds[1] / microseconds[0], 1.25);
        bench.AtLeast("Store, as a multiple of the cap", (double)new FileInfo(bench.Work("scale-out/mapper.db")).Length / (CapMegabytes << 20), 3);
        bench.AtMost("Scratch files left", Directory.GetFiles(bench.Work("scale-temp")).Length, 0);
    }

    private static void LookUp(Bench bench, int records)
    {
        const int Queries = 10_000;
        var random = new Random(1);
        string[] dois = [.. Enumerable.Range(0, 50_000).Select(_ => SlimCorpus.Doi(random.Next(records)))];
        var store = bench.Work("scale-out/mapper.db");
        File.WriteAllLines(bench.Work("dois.txt"), dois);
        var list = bench.Mapper("lookup", "--file", bench.Work("dois.txt"), "--store", store, "--out", bench.Fresh("scale-lookup"));
        bench.AtMost("50,000 DOIs looked up, seconds", list.Seconds, 5);

        File.WriteAllLines(bench.Work("dois.sql"), dois.Take(Queries).Select(doi => $"SELECT record_id FROM pids WHERE scheme = 'doi' AND value = '{doi}';"));
        var sql = Bench.Time(["sqlite3", "-readonly", store, $".read {bench.Work("dois.sql")}"]);
        bench.AtLeast("Rows for each query by DOI", (double)sql.Output.Count('\n') / Queries, 1);
        bench.AtMost("A query by DOI in sqlite3, milliseconds", 1000 * sql.Seconds / Queries, 1);
    }

    // Scratch files have no names, so they are found among the open files.
    private static long PeakScratch(string folder, Task running)
    {
        const string Sizes = "for id in $(pgrep -x mapper); do find /proc/$id/fd -lname \"$0/*\" -exec stat -Lc %s {} +; done; true";
        var peak = 0L;
        while (!running.Wait(TimeSpan.FromSeconds(0.5)))
        {
            peak = Math.Max(peak, Bench.Time(["sh", "-c", Sizes, Path.GetFullPath(folder)]).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Sum(long.Parse));
        }

        return peak;
    }
}
