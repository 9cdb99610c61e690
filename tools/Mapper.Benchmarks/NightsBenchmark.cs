namespace Mapper.Benchmarks;

internal sealed class NightsBenchmark() : Benchmark("nights", "The same 3,000 changes on a store and on one ten times the size, with --no-tables. --records 200000 --rounds 5")
{
    private const int Changes = 3000;

    public override void Run(Bench bench)
    {
        var least = bench.Option("--records", 200_000);
        int[] sizes = [least, 10 * least];
        var folders = Array.ConvertAll(sizes, records => bench.Made($"slim-{records}", folder => SlimCorpus.Write(folder, records)));
        foreach (var (records, folder) in sizes.Zip(folders))
        {
            SlimCorpus.RemoveNights(folder);
            Map(bench, folder, bench.Fresh($"nights-out-{records}"));
        }

        // The stores take turns, and each round is a further night, so the layers grow as they would.
        var rounds = Enumerable.Range(1, bench.Option("--rounds", 5)).Select(night => sizes.Zip(folders, (records, folder) =>
        {
            SlimCorpus.WriteNight(folder, night, Changes, among: least);
            return Map(bench, folder, bench.Work($"nights-out-{records}"));
        }).ToList()).ToList();
        Array.ForEach(folders, SlimCorpus.RemoveNights);

        var medians = sizes.Select((_, index) => Timing.Median(rounds.Select(round => round[index]))).ToList();
        foreach (var (records, timing) in sizes.Zip(medians))
        {
            Console.WriteLine($"{records,12:N0} a side {timing}  {MapBenchmark.Stages(timing)}");
        }

        bench.AtMost("A night, as a multiple of that on a tenth", medians[1].Seconds / medians[0].Seconds, 2);
    }

    private static Timing Map(Bench bench, string folder, string results) =>
        bench.Mapper("map", "--source", $"{folder}/meta", "--target", $"{folder}/openalex", "--out", results, "--no-tables", "--json-logs");
}
