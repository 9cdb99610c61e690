namespace Mapper.Benchmarks;

internal sealed class ArchivesBenchmark() : Benchmark(
    "archives", "Meta as a solid 7z beside its tar.gz; every container at two sizes. --works 1000000 --members 20000 --kinds zip,7z --nights yes|no")
{
    public override void Run(Bench bench)
    {
        if (bench.Option("--works", 1_000_000) is > 0 and var works)
        {
            CompareSolid(bench, works);
        }

        var members = bench.Option("--members", 20_000);
        var kinds = members == 0 ? [] : bench.Option("--kinds", string.Join(',', Packing.Kinds)).Split(',');
        foreach (var role in Enum.GetValues<ArchiveRole>())
        {
            foreach (var kind in kinds)
            {
                var few = Nights(bench, new ManyMembers(bench, role, members / 10), kind);
                var many = Nights(bench, new ManyMembers(bench, role, members), kind);
                foreach (var (night, timing) in many)
                {
                    Console.WriteLine($"{members / 10,7:N0} members {few[night]}   {members,7:N0} members {timing}");
                    bench.AtMost($"{role} as {kind}, {night}: a multiple of a tenth", timing.Seconds / few[night].Seconds, 12);
                }
            }
        }
    }

    private static void CompareSolid(Bench bench, int works)
    {
        var corpus = new Corpus(bench, works);
        string[] kinds = ["tar.gz", "7z"];
        var archives = Array.ConvertAll(kinds, kind => Packing.Pack(corpus.Unzipped, kind));
        var target = $"{corpus.Folder}/openalex";
        Timing Map(int index) => bench.Mapper("map", "--source", archives[index], "--target", target, "--out", bench.Fresh($"{kinds[index]}-out"));

        // They take turns, so that a cold cache or a slow spell does not hit just one.
        var rounds = Enumerable.Range(0, bench.Option("--rounds", 3)).Select(_ => new[] { Map(0), Map(1) }).ToList();
        var gzip = Timing.Median(rounds.Select(round => round[0]));
        var solid = Timing.Median(rounds.Select(round => round[1]));
        Console.WriteLine($"tar.gz   {gzip}\nsolid 7z {solid}");
        bench.AtMost("Meta as a solid 7z, as a multiple of its tar.gz", solid.Seconds / gzip.Seconds, 2.5);
        bench.AtMost("Tables that differ", Directory.GetFiles(bench.Work("tar.gz-out"), "*.csv").Count(DiffersFromSolid), 0);

        bool DiffersFromSolid(string table) =>
            !File.ReadAllBytes(table).AsSpan().SequenceEqual(File.ReadAllBytes(bench.Work($"7z-out/{Path.GetFileName(table)}")));
    }

    private static Dictionary<string, Timing> Nights(Bench bench, ManyMembers input, string kind)
    {
        // A link keeps the input's name the same while its content changes.
        var (link, results) = (bench.Work("archives-input"), bench.Fresh("archives-out"));
        Timing Map(bool changed)
        {
            Bench.Time(["ln", "-sfn", Packing.Pack(input.Folder(changed), kind), link]);
            var (source, target) = input.Role == ArchiveRole.Meta ? (link, input.OtherSide) : (input.OtherSide, link);
            var run = bench.Mapper("map", "--source", source, "--target", target, "--out", results);
            var links = File.ReadLines($"{results}/one_to_one.csv").Count() - 1;
            var expected = input.Records - (changed ? 1 : 0);
            return links == expected ? run : throw new InvalidOperationException($"{input.Role} as {kind} gives {links} links, not {expected}.");
        }

        var timings = new Dictionary<string, Timing> { ["first run"] = Map(changed: false) };
        if (bench.Option("--nights", "yes") == "yes")
        {
            timings["no change"] = Map(changed: false);
            timings["one change"] = Map(changed: true);
        }

        return timings;
    }
}
