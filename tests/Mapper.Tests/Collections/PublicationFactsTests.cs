using System.Text;
using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Storage;

namespace Mapper.Tests.Collections;

public sealed class PublicationFactsTests : IDisposable
{
    private const string Work = """
        {"id":"https://openalex.org/W1","doi":"https://doi.org/10.5555/a","is_xpac":true,"biblio":{"volume":"7","issue":null,"first_page":"e12"},
        "authorships":[{"raw_author_name":"Berg"},{"author":{"display_name":"Dahl"}}],
        "primary_location":{"source":{"display_name":"Coasts","host_organization_name":"Fjørd Press"}}}
        """;

    private const string Meta = """
        id,title,author,issue,volume,venue,page,pub_date,type,publisher,editor
        omid:br/0601 doi:10.5555/a,Tides,"Berg, A [omid:ra/01]; Tide; Sea Trust [omid:ra/02]; Dahl, B [omid:ra/03]",3,7,,719-728,2019,,Elsevier Bv [omid:ra/04],
        omid:br/0602 doi:10.5555/b,Bees,Berg; Dahl,,,,,2019,,,
        omid:br/0602 pmid:12,Bees,,,,,,2019,,,
        omid:br/0603 doi:10.5555/c,Moss,,,,,,2019,,,

        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Any_facts_read_back_as_they_were_packed()
    {
        var random = new Random(1);
        string[] numbers = ["", "0", "007", "1", "63", "64", "999999999", "12345678901234567890", "S1", "Ⅳ", "1 Pt 2"];
        string[] publishers = ["", "Elsevier BV", "Elsevier Bv", "Springer", "Fjørd Press", "The Society for the Study of Northern Tides and of Other Coastal Matters"];
        string Any(string[] texts) => texts[random.Next(texts.Length)];
        for (var i = 0; i < 2_000; i++)
        {
            var facts = new PublicationFacts(Any(numbers), Any(numbers), Any(numbers), 1 + random.Next(1 << random.Next(13)), Any(publishers), i % 2 == 0);
            Repacked(new BibRecord("W1") { StoredFacts = facts }).Should().Be(facts);
        }
    }

    [Theory]
    [InlineData("719-728", "719")]
    [InlineData("e1 – e5", "e1")]
    [InlineData("xii", "xii")]
    public void The_first_page_ends_at_a_dash(string pages, string first) =>
        Repacked(new BibRecord("W1") { Pages = pages }).FirstPage.Should().Be(first);

    [Fact]
    public void A_usual_article_takes_six_bytes_more()
    {
        var bare = new BibRecord("W1") { Title = "Tides" };
        var whole = bare with { StoredFacts = new PublicationFacts("12", "3", "719", 4, "Wiley", IsXpac: false) };
        (new RecordBuilder().Build(whole, 1).Length - new RecordBuilder().Build(bare, 1).Length).Should().Be(6);
        Repacked(bare).Should().BeNull();
    }

    [Fact]
    public void The_store_keeps_them_for_both_sides()
    {
        using var store = Map(Encoding.UTF8.GetBytes(Work.ReplaceLineEndings("")));
        store.Target.Find("W1").StoredFacts.Should().Be(new PublicationFacts("7", "", "e12", 2, "Fjørd Press", IsXpac: true));
        store.Source.Find("omid:br/0601").StoredFacts.Should().Be(new PublicationFacts("7", "3", "719", 3, "Elsevier Bv", IsXpac: false));
        store.Source.Find("omid:br/0602").StoredFacts.AuthorCount.Should().Be(2, "a record that is combined from two rows has those of the first");
        store.Source.Find("omid:br/0603").StoredFacts.Should().BeNull();
    }

    [Fact]
    public void A_publisher_that_is_not_UTF_8_costs_no_record()
    {
        using var store = Map(Encoding.Latin1.GetBytes(Work.ReplaceLineEndings("")));
        store.Target.Find("W1").StoredFacts.Should().Be(new PublicationFacts("7", "", "e12", 2, "", IsXpac: true));
    }

    private static PublicationFacts Repacked(BibRecord record) => new PackedRecord(new RecordBuilder().Build(record, line: 1)).Unpack().StoredFacts;

    private Store Map(byte[] work)
    {
        scratch.Write("openalex/data/works/updated_date=2026-01-01/part_000.gz", Scratch.Gzip(work));
        Mapped.Run(scratch.Write("meta.csv", Meta), scratch["openalex"], scratch["out"]);
        return Store.OpenToRead(scratch["out/mapper.db"]);
    }
}
