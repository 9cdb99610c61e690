using System.Text.Json;
using Parquet;
using Parquet.Serialization;

namespace Mapper.Testing;

/// <summary>One made-up snapshot in both formats. Its Works are of two eras, and each value is missing from some of them.</summary>
internal sealed class TwinSnapshots : IDisposable
{
    public const int LiveWorks = 139;

    private const string Site = "https://openalex.org/";

    private static readonly string[] Words = ["salt", "marsh", "tide", "crab", "Étude", "\"reef\"", "kelp\\weed", "dune\tgrass", "🦀", "silt"];
    private static readonly string[] Names = ["Ada Quill", "Bo Ek", "Cy Öz", "Di Fox", "Ed Gil", "Wei Wang"];

    private readonly Scratch scratch = new();
    private readonly Random random = new(16);

    public TwinSnapshots()
    {
        Write("works", "2022-06-01", [.. Enumerable.Range(101, 40).Select(number => new
        {
            id = $"{Site}W{number}",
            display_name = Phrase(4),
            publication_year = 1990 + (number % 20),
            host_venue = new { id = $"{Site}V{Pick(3)}", display_name = "Older Physics Letters", type = Maybe("repository") },
            authorships = Some(() => new { author = new { display_name = Name() }, raw_affiliation_string = Maybe(Phrase(2)) }),
            keywords = Some(() => new { keyword = Phrase(1), score = 0.25f }),
        })]);
        WriteWorks();
        Write("authors", "2026-01-01", [new { id = $"{Site}A1", display_name = "Ada B. Quill", orcid = "0000-0002-1825-0097" }]);
        Write("sources", "2026-01-01", [new { id = $"{Site}S1", display_name = "Shore", ids = new { wikidata = "Q7" } }]);
        Write("concepts", "2026-01-01", [.. Enumerable.Range(1, 6).Select(number => new
        {
            id = $"{Site}C{number}",
            display_name = number == 1 ? "Physics" : Words[number],
            description = Phrase(3),
            level = Math.Min(number - 1, 1),
            ancestors = new[] { new { id = $"{Site}C1", level = 0 } }.Take(number - 1).ToList(),
        })]);
        foreach (var format in new[] { "jsonl", "parquet" })
        {
            scratch.Write($"{format}/works/deleted_ids.csv", $"work_id,deleted_date\n{Site}W7,2026-02-02\n");
        }
    }

    public string JsonLines => scratch["jsonl"];

    public string Parquet => scratch["parquet"];

    /// <summary>The newer part of Works, outside its folders.</summary>
    public string LonePart(string format) =>
        scratch.Write($"lone/{format}", File.ReadAllBytes(scratch[$"{format}/works/updated_date=2026-01-01/part_0000.{format}"]));

    public void Dispose() => scratch.Dispose();

    // Some of them overrule a copy in the older part.
    private void WriteWorks()
    {
        var topic = new
        {
            id = $"{Site}T1",
            display_name = "Shores",
            subfield = new { id = $"{Site}subfields/1", display_name = "Ecology" },
            field = new { id = $"{Site}fields/1", display_name = "Environment" },
            domain = new { id = $"{Site}domains/1", display_name = "Life" },
        };
        Write("works", "2026-01-01", [.. Enumerable.Range(1, 110).Select(number => new
        {
            id = $"{Site}W{number}",
            doi = Maybe($"https://doi.org/10.5555/{number % 100}"),
            title = Maybe(Phrase(5)),
            display_name = Phrase(5),
            ids = Maybe(new { doi = $"10.5555/{number % 100}", pmid = Maybe($"{number}"), pmcid = Maybe($"PMC{number}") }),
            publication_date = Maybe<DateOnly?>(new DateOnly(2000 + (number % 20), 3, 4)),
            publication_year = Maybe<int?>(2000 + (number % 20)),
            language = Maybe("en"),
            type = Maybe("article"),
            is_retracted = Maybe<bool?>(number % 3 == 0),
            fwci = Maybe<double?>(number / 7.0),
            authorships = SomeOf(6, author => new
            {
                author = Maybe(new { id = Maybe($"{Site}A{author}"), display_name = Maybe(Names[author - 1]), orcid = Orcid(author == 1) }),
                raw_author_name = Maybe(Names[author - 1].ToUpperInvariant()),
                raw_orcid = Orcid(author == 2)?.Replace("1825-0097", "1694-233X"),
                raw_affiliation_strings = Some(() => Phrase(2)),
                institutions = Some(() => new { id = $"{Site}I{Pick(4)}", display_name = Maybe(Phrase(2)), ror = "https://ror.org/05nkf0n29" }),
            }),
            primary_topic = Maybe(topic),
            topics = Some(() => topic),
            keywords = Some(() => new { id = $"{Site}keywords/{Pick(5)}", display_name = Phrase(1), score = random.NextSingle() }),
            concepts = SomeOf(6, concept => new
            {
                id = $"{Site}C{concept}",
                wikidata = $"https://www.wikidata.org/wiki/Q{concept}",
                display_name = Words[concept],
                level = concept / 3,
                score = random.NextSingle(),
            }),
            primary_location = Maybe(new
            {
                source = Maybe(new
                {
                    id = $"{Site}S{Pick(3)}",
                    display_name = Maybe("Journal of Physics"),
                    issn = Some(() => "0378-5955"),
                    type = Maybe(number % 2 == 0 ? "journal" : "conference"),
                }),
                raw_source_name = Maybe("J. Phys."),
                version = Maybe("acceptedVersion"),
            }),
            biblio = Maybe(new { volume = Maybe($"{number}"), issue = Maybe("2"), first_page = Maybe("10"), last_page = Maybe("19") }),
            referenced_works = Some(() => $"{Site}W{Pick(140)}"),
            abstract_inverted_index = Maybe(Abstract()),
            cited_by_count = Pick(50),
            updated_date = Maybe<DateTime?>(new DateTime(2026, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddSeconds(Pick(80_000))),
        })]);
    }

    private void Write<T>(string entity, string date, List<T> records)
    {
        var part = $"{entity}/updated_date={date}/part_0000";
        var options = new ParquetOptions { RowGroupSize = 32 };
        ParquetSerializer.SerializeAsync(records, scratch.Write($"parquet/{part}.parquet", ""), options).GetAwaiter().GetResult();
        scratch.Write($"jsonl/{part}.jsonl", string.Join('\n', records.Select(record =>
        {
            // Only Parquet holds an abstract as text.
            var json = JsonSerializer.SerializeToNode(record);
            if (json["abstract_inverted_index"] is { } text)
            {
                json["abstract_inverted_index"] = System.Text.Json.Nodes.JsonNode.Parse((string)text);
            }

            return json.ToJsonString();
        })));
    }

    private string Abstract() => JsonSerializer.Serialize(Enumerable.Range(0, 30)
        .GroupBy(_ => Words[random.Next(Words.Length)]).ToDictionary(word => word.Key, word => word.ToArray()));

    private string Orcid(bool hasOne) => hasOne ? Maybe("https://orcid.org/0000-0002-1825-0097") : null;

    private string Phrase(int words) => string.Join(' ', random.GetItems(Words, words));

    private string Name() => Names[random.Next(Names.Length)];

    private int Pick(int most) => random.Next(most) + 1;

    private T Maybe<T>(T value) => random.Next(5) == 0 ? default : value;

    private List<T> SomeOf<T>(int most, Func<int, T> make) => Some(() => make(Pick(most)));

    private List<T> Some<T>(Func<T> make) => Maybe(Enumerable.Range(0, random.Next(4)).Select(_ => make()).ToList());
}
