namespace Mapper.Benchmarks;

internal sealed class SkewBenchmark() : Benchmark("skew", "One PID on every record, and one record with every PID, beside as many plain records. --records 20000 --rounds 3")
{
    private const string SharedDoi = "10.5555/shared";

    private static readonly string[] Words =
        "tide bee fjord grain soil market river protein neuron lattice treaty glacier harbour enzyme dialect orbit fever pollen copper ledger".Split(' ');

    private static readonly Shape[] Shapes =
    [
        new("plain", count => Each(count, OwnDoi), count => Each(count, number => Doi(OwnDoi(number)))),
        new("one DOI on both sides", count => Each(count, _ => $"doi:{SharedDoi}"), count => Each(count, _ => Doi(SharedDoi))),
        new("one PMID on both sides", count => Each(count, _ => "pmid:1"), count => Each(count, _ => """ "ids":{"pmid":"1"} """)),
        new("one location DOI on both sides", count => Each(count, _ => $"doi:{SharedDoi}"), count => Each(count, _ => Locations([SharedDoi]))),
        new("one Work with every DOI", count => Each(count, OwnDoi), count => [Locations(Each(count, OwnDoi))]),
        new("one source record with every DOI", count => [string.Join(' ', Each(count, OwnDoi))], count => Each(count, number => Doi(OwnDoi(number)))),
        new("one DOI on every source record", count => Each(count, _ => $"doi:{SharedDoi}"), _ => [Doi(SharedDoi)]),
        new("one DOI on every Work", _ => [$"doi:{SharedDoi}"], count => Each(count, _ => Doi(SharedDoi))),
    ];

    public override void Run(Bench bench)
    {
        var least = bench.Option("--records", 20_000);
        foreach (var count in new[] { least, 10 * least })
        {
            var folders = Array.ConvertAll(Shapes, shape => Write(bench, shape, count));
            var rounds = Enumerable.Range(0, bench.Option("--rounds", 3)).Select(_ => Array.ConvertAll(folders, folder => Map(bench, folder))).ToList();
            var medians = Shapes.Select((_, index) => Timing.Median(rounds.Select(round => round[index]))).ToList();
            Console.WriteLine($"\n{count:N0} records");
            foreach (var (shape, timing) in Shapes.Zip(medians))
            {
                Console.WriteLine($"{shape.Name,-34}{timing} {timing.Seconds / medians[0].Seconds,6:0.0}×");
            }

            bench.AtMost("The slowest shape, as a multiple of plain records", medians.Max(timing => timing.Seconds) / medians[0].Seconds, 6);
            bench.AtMost("Peak memory, MB", medians.Max(timing => timing.PeakMegabytes), 1000);
        }
    }

    private static Timing Map(Bench bench, string folder) =>
        bench.Mapper("map", "--source", $"{folder}/meta.csv", "--target", $"{folder}/works.jsonl", "--out", bench.Fresh("skew-out"), "--quiet");

    /// <summary>The records with one number have one title, so plain records need no diagnosis and skewed ones do.</summary>
    private static string Write(Bench bench, Shape shape, int count)
    {
        var folder = Directory.CreateDirectory(bench.Fresh($"skew-{shape.Name.Replace(' ', '-')}")).FullName;
        var rows = shape.SourceIds(count).Select((ids, number) => $"omid:br/06{number + 1} {ids},{Title(number)},\"Lima, Ana\",2020,journal article");
        File.WriteAllLines($"{folder}/meta.csv", rows.Prepend("id,title,author,pub_date,type"));
        File.WriteAllLines($"{folder}/works.jsonl", shape.WorkFields(count).Select((fields, number) =>
            $$"""{"id":"https://openalex.org/W{{number + 1}}","title":"{{Title(number)}}","publication_year":2020,"type":"article",{{fields}}}"""));
        return folder;
    }

    private static string Title(int number) => string.Join(' ', new Random(number).GetItems(Words, 7));

    private static IEnumerable<string> Each(int count, Func<int, string> make) => Enumerable.Range(0, count).Select(make);

    private static string OwnDoi(int number) => $"doi:10.5555/{number}x";

    private static string Doi(string doi) => $"\"doi\":\"{doi}\"";

    private static string Locations(IEnumerable<string> dois) => $"\"locations\":[{string.Join(',', dois.Select(doi => $"{{{Doi(doi)}}}"))}]";

    private sealed record Shape(string Name, Func<int, IEnumerable<string>> SourceIds, Func<int, IEnumerable<string>> WorkFields);
}
