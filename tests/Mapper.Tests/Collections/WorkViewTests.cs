using System.Collections.Concurrent;
using Mapper.Collections;
using Mapper.Collections.OpenAlex.Views;
using Mapper.Collections.Packing;
using Mapper.Files;
using Mapper.Files.Json;
using Mapper.Jobs;
using Parquet.Serialization;
using JsonNode = System.Text.Json.Nodes.JsonNode;

namespace Mapper.Tests.Collections;

public sealed class WorkViewTests : IDisposable
{
    private const string Part = "snapshot/works/updated_date=2026-01-01/part_0000.parquet";
    private const string First = "https://openalex.org/W1";

    private readonly Scratch scratch = new();
    private readonly Job job = new() { Threads = 3 };

    public void Dispose()
    {
        job.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void Parquet_gives_the_records_of_JSON_Lines()
    {
        using var twins = new TwinSnapshots();
        var records = Collection.Read(twins.Parquet, job).ToList();

        records.Should().HaveCount(TwinSnapshots.LiveWorks).And.Contain(work => work.Abstract.Length > 100);
        records.Select(InFull).Should().Equal(Collection.Read(twins.JsonLines, job).Select(InFull));
        Collection.Read(twins.LonePart("parquet"), job).Select(InFull).Should().Equal(Collection.Read(twins.LonePart("jsonl"), job).Select(InFull));
    }

    [Fact]
    public void A_whole_row_has_the_values_of_its_line()
    {
        using var twins = new TwinSnapshots();
        IEnumerable<string> Originals(string location) => Collection.Entries(location, job, new ReadOptions { KeepOriginals = true })
            .Select(entry => JsonNode.Parse(entry.Original.Replace(".000Z", "Z")).ToJsonString());

        Originals(twins.Parquet).Should().HaveCount(TwinSnapshots.LiveWorks).And.Equal(Originals(twins.JsonLines));
    }

    [Fact]
    public void The_packers_of_a_mapping_agree_with_the_view()
    {
        using var twins = new TwinSnapshots();
        foreach (var snapshot in new[] { twins.JsonLines, twins.Parquet, Repository.Fixture("openalex"), Repository.Fixture("parquet/openalex") })
        {
            var packed = Packed(snapshot);
            var entries = Collection.Entries(snapshot, job, new ReadOptions { KeepOriginals = true }).ToList();
            entries.Should().HaveCountGreaterThan(20);
            foreach (var (work, _, original) in entries)
            {
                // A packer looks no further than the first authorship, has no use for a raw source name, and falls back on the partition's date.
                var first = JsonNode.Parse(original)["authorships"]?.AsArray().FirstOrDefault();
                var copy = packed[work.Id];
                Stored(copy).Should().Be(Stored(work with
                {
                    Authors = (first?["author"]?["display_name"] ?? first?["raw_author_name"]) is null ? [] : work.Authors,
                    Venue = work.Venue == "J. Phys." ? "" : work.Venue,
                    Updated = work.Updated ?? copy.Updated,
                }));
                var viewed = new PackedRecord(new RecordBuilder().Build(work, line: 0)).Unpack().StoredFacts;
                (copy.StoredFacts?.Volume ?? "").Should().Be(viewed?.Volume ?? "");
                (copy.StoredFacts?.Issue ?? "").Should().Be(viewed?.Issue ?? "");
                (copy.StoredFacts?.Publisher ?? "").Should().Be(work.Publisher);
                (copy.StoredFacts?.IsXpac ?? false).Should().Be(work.IsXpac);
            }
        }
    }

    [Fact]
    public void A_field_that_was_not_asked_for_cannot_be_read()
    {
        var line = new JsonLine();
        line.TryParse("""{"title":"Salt","type":"article"}"""u8.ToArray());
        var work = new OpenAlexWork(WorkFields.Title).Show(line);

        work.Title.Text.Should().Be("Salt");
        work.Invoking(each => each.Type).Should().Throw<InvalidOperationException>();
    }

    [Fact]
    public async Task A_map_and_lists_that_are_stored_as_text_are_read()
    {
        var ids = new Dictionary<string, string> { ["mag"] = "5", ["pmid"] = "12" };
        var work = new { id = First, ids, authorships = """[{"raw_author_name":"Bo Ek"}]""", keywords = new List<string> { "[a]", "{b" } };
        await ParquetSerializer.SerializeAsync([work], scratch.Write(Part, ""));

        var record = Collection.Read(scratch["snapshot"], job).Single();
        record.Pids.Select(pid => $"{pid}").Should().Equal("pmid:12");
        record.Authors.Should().Equal("Bo Ek");
        record.Keywords.Should().Equal("[a]", "{b");
    }

    [Theory]
    [InlineData("""{"Salt":[0],"[1]}""", "[]", true)]
    [InlineData("""{},"title":"Other" """, "[]", true)]
    [InlineData("{}", "[{", false)]
    public async Task Broken_text_costs_a_work_its_abstract_or_else_rejects_it(string index, string authorships, bool isKept)
    {
        await ParquetSerializer.SerializeAsync([new { id = First, title = "Salt", abstract_inverted_index = index, authorships }], scratch.Write(Part, ""));

        Collection.Read(scratch["snapshot"], job).Select(work => work.Title + work.Abstract).Should().Equal(isKept ? ["Salt"] : []);
        Rejects.Of(job).Read().Select(row => row.Reason).Should().Equal(isKept ? [] : ["the text in the column authorships is not valid JSON"]);
    }

    [Fact]
    public void A_document_may_have_trailing_commas_but_not_half_a_surrogate_pair()
    {
        var file = scratch.Write("works.json", $$"""[{"id":"{{First}}","display_name":"Salt",},{"id":"{{First}}2","display_name":"\ud83e"}]""");

        Collection.Read(file, job).Select(work => work.Title).Should().Equal("Salt");
        Rejects.Of(job).Read().Select(row => row.Reason).Should().Equal("a text holds half of a surrogate pair");
    }

    [Fact]
    public void A_part_with_a_changed_byte_is_read_or_refused_in_plain_words()
    {
        var sound = File.ReadAllBytes(Repository.Fixture("parquet/openalex/works/updated_date=2026-09-14/part_0000.parquet"));
        var random = new Random(4);
        var refused = 0;
        for (var trial = 0; trial < 200; trial++)
        {
            var bytes = sound.ToArray();
            bytes[random.Next(bytes.Length)] ^= (byte)(1 << random.Next(8));
            scratch.Write(Part, bytes);
            using var own = new Job { Threads = 1 };
            if (Record.Exception(() => Collection.Entries(scratch["snapshot"], own, new ReadOptions { KeepOriginals = true }).Count()) is { } error)
            {
                error.Should().BeOfType<MapperException>("{0}", error).Which.Message.Should().Contain("part_0000.parquet");
                refused++;
            }
        }

        refused.Should().BeGreaterThan(20);
    }

    private static string InFull(BibRecord work) => string.Join('|', [
        Stored(work), work.Volume, work.Issue, work.Pages, work.Abstract, .. work.Authors, "keywords", .. work.Keywords]);

    private static string Stored(BibRecord work) => string.Join('|', [
        work.Id, work.Type, work.Title, work.Year, work.Venue, work.Version, $"{work.Updated:s}", .. work.Authors.Take(1),
        .. work.Pids.Select(pid => $"{pid}").Order(StringComparer.Ordinal)]);

    /// <summary>The newest copy of each record.</summary>
    private ConcurrentDictionary<string, BibRecord> Packed(string location)
    {
        var dump = Dump.Open(location, job);
        var records = new ConcurrentDictionary<string, BibRecord>();
        foreach (var stored in dump.Files)
        {
            WorkPool.Run(job, [pool =>
            {
                foreach (var file in Inputs.Unpack(stored.File, job, Rejects.Of(job).Unused))
                {
                    dump.Read(file, stored, pool, packed =>
                    {
                        var record = new PackedRecord(packed).Unpack();
                        records[record.Id] = record;
                    });
                }
            }]);
        }

        return records;
    }
}
