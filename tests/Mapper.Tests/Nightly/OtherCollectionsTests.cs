using Mapper.Collections;
using Mapper.Jobs;

namespace Mapper.Tests.Nightly;

public sealed class OtherCollectionsTests : IDisposable
{
    private const string Work = """{"id": "https://openalex.org/W1", "doi": "https://doi.org/10.5555/a", "title": "One"}""";

    private readonly Scratch scratch = new();

    [Fact]
    public void Any_two_formats_match_on_any_scheme_that_both_have()
    {
        var source = scratch.Write("shelf.tsv", "key\ttitle\ttype\tisbn\tarxiv\nb\tA book\tbook\t0-306-40615-2\t\np\tA paper\tarticle\t\t2101.00001\nn\tA note\tarticle\t\t");
        scratch.Write("library/books.ris", "TY  - BOOK\nID  - book 1\nTI  - A book\nSN  - 9780306406157\nER  - \n");
        scratch.Write("library/papers.jsonl", """{"title": "A paper", "arxiv_id": "arXiv:2101.00001"}""");
        Map(source, scratch["library"]);

        Lines("one_to_one").Should().Equal("b,book%201,book,isbn", "p,papers.jsonl:1,article,arxiv");
        Lines("unmapped").Should().Equal("n,article,no_pid");
    }

    [Fact]
    public void Row_numbers_stay_as_they_are_when_a_file_is_added()
    {
        var target = scratch.Write("works.jsonl", Work);
        scratch.Write("lists/b.csv", "doi\n10.5555/b\n10.5555/a");
        Map(scratch["lists"], target);
        scratch.Write("lists/a.csv", "doi\n10.5555/c");

        Map(scratch["lists"], target).FilesRead.Should().Be(1);
        Lines("one_to_one").Should().Equal("b.csv:2,W1,,doi");
        Lines("unmapped").Should().Equal("a.csv:1,,not_found", "b.csv:1,,not_found");
    }

    [Fact]
    public void A_row_number_is_never_another_rows_id()
    {
        var target = scratch.Write("works.jsonl", Work);
        Map(scratch.Write("list.csv", "id,doi\n2,10.5555/b\n,10.5555/a"), target);
        Lines("one_to_one").Should().Equal("row:2,W1,,doi");

        Map(scratch["list.csv"], target, options => options with { NumberRows = true });
        Lines("one_to_one").Should().Equal("2,W1,,doi");
    }

    [Fact]
    public void Another_choice_of_columns_reads_the_table_again()
    {
        var (source, target) = (scratch.Write("list.csv", "id,old,new\nx,10.5555/b,10.5555/a"), scratch.Write("works.jsonl", Work));
        Map(source, target, Columns("doi=old"));
        Map(source, target, Columns("doi=old")).FilesRead.Should().Be(0);
        Lines("one_to_one").Should().BeEmpty();

        Map(source, target, Columns("doi=new")).FilesRead.Should().Be(1);
        Lines("one_to_one").Should().Equal("x,W1,,doi");
        FluentActions.Invoking(() => Map(source, target, Columns("doi=new", "id=nmae"))).Should().Throw<MapperException>().WithMessage("*no input has a column named 'nmae'*");
    }

    [Theory]
    [InlineData("id,doi\nomid:br/0601,10.5555/a", "csv")]
    [InlineData("""{"id": "x", "doi": "10.5555/a", "seen_at": "https://openalex.org/W1"}""", "json lines")]
    [InlineData($$"""{"meta": {}, "results": [{{Work}}]}""", "json")]
    [InlineData("ID;Title\nomid:br/0601 doi:10.5555/a;One", "meta")]
    [InlineData($"s\", \"title\": \"Cut\"}}\n{Work}", "openalex")]
    public void Meta_and_OpenAlex_are_told_from_tables_that_only_mention_them(string content, string format)
    {
        using var job = new Job();
        Dump.Open(scratch.Write("data", content), job).Format.Should().Be(format);
        Collection.Read(scratch["data"], job).Single().Pids.Single().Value.Should().Be("10.5555/a");
    }

    [Theory]
    [InlineData("notes.txt", "Milk, eggs, flour\nRing the plumber", "*is neither a Meta dump*point at the data*")]
    [InlineData("package.json", """{"name": "site", "version": "1.0"}""", "*is neither a Meta dump*point at the data*")]
    [InlineData("0.csv", "title,author,venue,pub_date\nOne,\"King, A. [omid:ra/0601]\",,2020", "*columns of a Meta dump but no column named id*")]
    [InlineData("0.csv", "title,author,issue,volume,venue,page,pub_date,type,publisher,editor\nOne,,,,,,2020,,,", "*columns of a Meta dump but no column named id*")]
    [InlineData("empty.csv", "", "*is empty*point at*")]
    public void What_is_no_collection_gets_one_sentence(string name, string content, string message)
    {
        scratch.Write($"data/{name}", content);
        FluentActions.Invoking(() => Map(scratch["data"], Repository.Fixture("openalex"))).Should().Throw<MapperException>().WithMessage(message).Which.Message.Should().NotContain(". ");
    }

    [Fact]
    public void A_damaged_part_is_never_read_as_a_table()
    {
        using var job = new Job();
        scratch.Write("snapshot/works/part_000", "id,title\n1,Overwritten");
        Dump.Open(scratch["snapshot"], job).Format.Should().Be("openalex");
        FluentActions.Invoking(() => Collection.Read(scratch["snapshot"], job).Count())
            .Should().Throw<MapperException>().WithMessage("*not valid JSON*");
    }

    [Fact]
    public void Meta_and_OpenAlex_the_wrong_way_round_are_refused() => FluentActions.Invoking(() => Map(Repository.Fixture("openalex"), Repository.Fixture("meta.csv")))
        .Should().Throw<MapperException>().WithMessage("*swap them*");

    [Fact]
    public void Authors_and_editors_match_by_ORCID()
    {
        MapAgents(Entities.Authors, "meta.csv", "openalex");

        Lines("one_to_one").Should().Equal("omid:ra/0601,A9000000001,author,orcid");
        Lines("many_to_one").Should().Equal("omid:ra/0603,A9000000004,author,orcid,duplicate_source", "omid:ra/0604,A9000000004,author,orcid,duplicate_source");
        scratch.Rows("out/one_to_many.csv").Select(row => $"{row["source_id"]} {row["category"]} {row["cause"]} {row["suggested_target_id"]}")
            .Should().Equal("omid:ra/0602 A duplicate_target A9000000003", "omid:ra/0605 A shared_pid A9000000005");
        Lines("unmapped").Should().Equal("omid:ra/0606,author,no_pid", "omid:ra/0607,editor,not_found");
    }

    [Fact]
    public void Publishers_match_by_Crossref_member()
    {
        MapAgents(Entities.Publishers, "meta.csv", "publishers.csv");
        Lines("one_to_one").Should().Equal("omid:ra/0690,harbour,publisher,crossref", "omid:ra/0691,hive,publisher,crossref");
    }

    [Fact]
    public void A_funders_own_number_comes_before_the_ROR_id_that_it_shares()
    {
        MapAgents(Entities.Funders, "funders.csv", "openalex");
        Lines("one_to_one").Should().Equal("crc,F9000000001,funder,funder", "trust,F9000000003,funder,ror");
    }

    [Fact]
    public void A_registrys_ids_are_PIDs_too()
    {
        var ror = scratch.Write("ror.json", """[{"id": "https://ror.org/05nkf0n29", "names": [{"value": "Harbour University", "types": ["ror_display"]}], "external_ids": []}]""");
        Map(scratch.Write("ours.csv", "id,name\n05nkf0n29,Harbour University\n012345678,Other"), ror, options => options with { Entities = Entities.Institutions });
        Lines("one_to_one").Should().Equal("05nkf0n29,https://ror.org/05nkf0n29,institution,ror");
    }

    [Fact]
    public void Entities_that_a_side_or_the_store_does_not_hold_are_refused()
    {
        FluentActions.Invoking(() => MapAgents(Entities.Funders, "meta.csv", "openalex")).Should().Throw<MapperException>().WithMessage("*lists no funders*");
        FluentActions.Invoking(() => MapAgents(Entities.Publishers, "meta.csv", "openalex")).Should().Throw<MapperException>().WithMessage("*holds no parts of publishers*");
        MapAgents(Entities.Authors, "meta.csv", "openalex");
        FluentActions.Invoking(() => Map(Repository.Fixture("meta.csv"), target: null)).Should().Throw<MapperException>().WithMessage("*holds authors: pass --entities authors*");
    }

    public void Dispose() => scratch.Dispose();

    private static Func<MapOptions, MapOptions> Columns(params string[] named) => options => options with { Columns = named };

    private void MapAgents(Entities entities, string source, string target) =>
        Map(Repository.Fixture($"agents/{source}"), Repository.Fixture($"agents/{target}"), options => options with { Entities = entities });

    private Mapped Map(string source, string target, Func<MapOptions, MapOptions> adjust = null)
    {
        var options = new MapOptions(source, target, scratch["out"]);
        return Mapped.Run(adjust?.Invoke(options) ?? options);
    }

    private string[] Lines(string table) => File.ReadAllLines(scratch[$"out/{table}.csv"])[1..];
}
