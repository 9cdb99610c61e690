using System.IO.Compression;

namespace Mapper.Benchmarks;

/// <summary>
/// Writes a Meta dump and a snapshot with as many records on each side, holding little but what the store keeps.
/// IDs and DOIs come in no order. Of every hundred source records, two share a target, one has two and five have none.
/// </summary>
internal static class SlimCorpus
{
    private const int PartSize = 250_000;
    private const long Prime = 999_999_937;

    private static readonly string[] Words = "tidal sediment estuary marsh storm pollen colony winter urban canopy thermal survey model coastal growth response".Split(' ');

    public static void Write(string folder, int records) => Parallel.For(0, (records + PartSize - 1) / PartSize, part =>
    {
        using var works = Create($"{folder}/openalex/works/updated_date=2026-01-01/part_{part:0000}.gz");
        using var meta = Create($"{folder}/meta/output_{part}.csv.gz");
        meta.Write("id,title,pub_date,type\n");
        for (long number = part * PartSize; number < Math.Min(records, (part + 1L) * PartSize); number++)
        {
            works.Write(Work(number, Doi(number)));

            // Rows are paired with Works far away in the files.
            var work = number * 7919 % records;
            var own = work % 100 == 1 ? work - 1 : work;
            var dois = (work % 100) switch { 2 => $"doi:{Doi(own)} doi:{Doi(own + 1)}", >= 3 and < 8 => $"doi:{Doi(own)}x", _ => $"doi:{Doi(own)}" };
            meta.Write($"omid:br/06{1 + Scatter(number, 15_485_863)} {dois},{Title(own)},2020,journal article\n");
        }
    });

    /// <summary>Adds a partition in which some of the first Works have changed. One in five of them gets another DOI.</summary>
    public static void WriteNight(string folder, int night, int changes, int among)
    {
        using var works = Create($"{folder}/openalex/works/updated_date=2026-02-{night:00}/part_0000.gz");
        var random = new Random(night);
        for (var change = 0; change < changes; change++)
        {
            var number = random.Next(among);
            works.Write(Work(number, change % 5 == 0 ? $"{Doi(number)}.{night}" : Doi(number)));
        }
    }

    public static void RemoveNights(string folder)
    {
        foreach (var partition in Directory.GetDirectories($"{folder}/openalex/works", "updated_date=2026-02-*"))
        {
            Directory.Delete(partition, recursive: true);
        }
    }

    /// <summary>The DOI of a Work, by its place in the snapshot.</summary>
    public static string Doi(long number) => $"10.{1000 + (Scatter(number, 31) % 900)}/j.{Scatter(number, 104_729)}";

    private static string Work(long number, string doi) =>
        $$"""{"id":"https://openalex.org/W{{1 + Scatter(number, 7_368_787)}}","doi":"https://doi.org/{{doi}}","title":"{{Title(number)}}","type":"article"}""" + "\n";

    private static long Scatter(long number, long factor) => number * factor % Prime;

    private static string Title(long number) => string.Join(' ', Enumerable.Range(0, 5).Select(place => Words[(Scatter(number, 1_299_709) >> (4 * place)) % Words.Length]));

    private static StreamWriter Create(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return new StreamWriter(new GZipStream(File.Create(path), CompressionLevel.Fastest), bufferSize: 1 << 16);
    }
}
