using System.Collections.Concurrent;
using System.Text.Json;
using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Files;
using Mapper.Jobs;
using Parquet;
using Parquet.Serialization;

namespace Mapper.Tests.Collections;

public sealed class ParquetSnapshotTests : IDisposable
{
    private const string Part = "works/updated_date=2026-09-14/part_0000.parquet";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_snapshot_that_DuckDB_wrote_gives_the_records_of_its_JSON()
    {
        var records = Records(Repository.Fixture("parquet/openalex"));
        records.Should().HaveCountGreaterThan(30).And.Equal(Records(Repository.Fixture("openalex")));
    }

    [Theory]
    [InlineData(CompressionMethod.None)]
    [InlineData(CompressionMethod.Snappy)]
    [InlineData(CompressionMethod.Gzip)]
    [InlineData(CompressionMethod.Brotli)]
    [InlineData(CompressionMethod.Zstd)]
    [InlineData(CompressionMethod.Lz4Raw)]
    public async Task Random_works_in_many_row_groups_give_the_records_of_their_JSON(CompressionMethod compression)
    {
        var random = new Random((int)compression);
        T Maybe<T>(T value) => random.Next(4) == 0 ? default : value;
        List<T> Some<T>(Func<T> make) => Maybe(Enumerable.Range(0, random.Next(3)).Select(_ => make()).ToList());
        var works = Enumerable.Range(1, 300).Select(number => new
        {
            id = $"https://openalex.org/W{number}",
            doi = Maybe($"https://doi.org/10.5555/{number}"),
            title = Maybe($"Étude {number}"),
            display_name = Maybe($"Study {number}"),
            ids = Maybe(new { doi = Maybe($"https://doi.org/10.5555/{number + random.Next(2)}"), pmid = Maybe($"{number}"), pmcid = Maybe(number % 9 == 0 ? "none" : $"PMC{number}") }),
            publication_year = Maybe<int?>(1900 + number),
            authorships = Some(() => new { author = Maybe(new { display_name = Maybe($"Author {random.Next()}") }), raw_author_name = Maybe($"Raw {random.Next()}") }),
            locations = Some(() => new
            {
                id = Maybe(random.Next(2) == 0 ? $"doi:10.1101/{random.Next()}" : $"pmid:{random.Next(1, 40_000_000)}"),
                landing_page_url = Maybe($"https://europepmc.org/articles/PMC{random.Next()}"),
            }),
            primary_location = Maybe(new { source = Maybe(new { display_name = Maybe("A journal") }), version = Maybe("acceptedVersion") }),
            host_venue = Maybe(new { display_name = "An older venue" }),
            updated_date = Maybe<DateTime?>(new DateTime(2026, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddSeconds(random.Next(10_000_000))),
        }).ToList();
        await ParquetSerializer.SerializeAsync(works, scratch.Write($"parquet/{Part}", ""), new ParquetOptions { CompressionMethod = compression, RowGroupSize = 64 });
        scratch.Write("json/works/updated_date=2026-09-14/part_0000.jsonl", string.Join('\n', works.Select(work => JsonSerializer.Serialize(work))));

        Records(scratch["parquet"]).Should().HaveCount(300).And.Equal(Records(scratch["json"]));
    }

    [Fact]
    public void A_lone_part_is_known_by_its_bytes_even_when_compressed()
    {
        var lone = scratch.Write("download", Scratch.Gzip(File.ReadAllBytes(Repository.Fixture($"parquet/openalex/{Part}"))));
        Records(lone).Should().HaveCountGreaterThan(20).And.BeSubsetOf(Records(Repository.Fixture("openalex")));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 4)]
    [InlineData(0, 2000)]
    [InlineData(4, 2000)]
    public void A_part_that_is_cut_off_is_fatal_and_named(int start, int end)
    {
        File.Copy(Repository.Fixture($"parquet/openalex/{Part}"), scratch.Write(Part.Replace("0000", "0001"), ""), overwrite: true);
        scratch.Write(Part, File.ReadAllBytes(Repository.Fixture($"parquet/openalex/{Part}"))[start..end]);
        FluentActions.Invoking(() => Records(scratch.Root)).Should().Throw<MapperException>().WithMessage($"*{Part} is damaged or cut off*");
    }

    [Fact]
    public async Task A_row_without_an_ID_is_rejected_by_its_number()
    {
        await ParquetSerializer.SerializeAsync([new { id = "W1" }, new { id = "W2" }, new { id = "" }], scratch.Write(Part, ""), new ParquetOptions { RowGroupSize = 2 });
        FluentActions.Invoking(() => Records(scratch.Root)).Should().Throw<MapperException>().WithMessage($"*{Part}, line 3: the record has no OpenAlex ID*");
    }

    [Fact]
    public async Task Identifiers_that_were_flattened_to_text_are_refused_and_not_lost()
    {
        await ParquetSerializer.SerializeAsync([new { id = "W1", ids = """{"pmid":"1"}""" }], scratch.Write(Part, ""));
        FluentActions.Invoking(() => Records(scratch.Root)).Should().Throw<MapperException>().WithMessage($"*{Part} holds ids as text*");
    }

    private static List<string> Records(string location)
    {
        using var job = new Job { Threads = 3 };
        var (dump, records) = (Dump.Open(location, job), new ConcurrentBag<string>());
        WorkPool.Run(job, dump.Files.Select(stored => (Action<WorkPool>)(pool =>
        {
            foreach (var file in Inputs.Unpack(stored.File, job, Rejects.Of(job).Unused))
            {
                dump.Read(file, stored, pool, packed => records.Add(Describe(new PackedRecord(packed).Unpack(), new PackedRecord(packed).Line)));
            }
        })));
        return [.. records.Order(StringComparer.Ordinal)];
    }

    private static string Describe(BibRecord record, long line) => string.Join('|', [
        record.Id, line, record.Type, record.Title, record.Year, record.Venue, record.Version, record.Updated?.Ticks, record.StoredFacts,
        .. record.Authors, .. record.Pids, "at", .. record.LocationPids, "unusable", .. record.UnusablePids]);
}
