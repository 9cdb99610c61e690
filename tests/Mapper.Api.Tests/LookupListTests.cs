namespace Mapper.Api.Tests;

public sealed class LookupListTests : IDisposable
{
    private const string Tide = "10.5555/tide.2019.014";
    private const string Dune = "10.5555/(sici)dune<7::aid>2.0.co;2-#";

    private readonly Scratch scratch = new();
    private readonly Engine engine = new();

    public LookupListTests() => engine.Map(new MapOptions(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch["out"]));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_list_keeps_its_columns_and_order_and_the_store_its_bytes()
    {
        var store = File.ReadAllBytes(scratch["out/mapper.db"]);

        var summary = engine.LookupList(new LookupListOptions(Repository.Fixture("reading-list.csv"), scratch["out"], scratch["found"]));

        scratch.Read("found/lookup.csv").Should().Be($"""
            Shelf,Identifier,Note,source_ids,target_ids
            1,https://doi.org/10.5555/TIDE.2019.014,"Read first, then the dunes",omid:br/0601,W1001
            2,{Dune},,omid:br/0602,W1002
            3,PMID: 90000031,Bees,omid:br/0603,W1003
            4,omid:br/06012,Two Works,omid:br/06012,W1012 W2012
            5,https://openalex.org/W1006,Two OMIDs,omid:br/0606 omid:br/0607,W1006
            6,10.5555/data.2025.001,Only in Meta,omid:br/06022,
            7,10.5555/urban.2020.027,Only in OpenAlex,,W1027
            8,10.5555/nowhere,,,

            """);
        summary.Should().BeEquivalentTo(new { Rows = 8, Linked = 5, SourceOnly = 1, TargetOnly = 1, NotFound = 1 });
        summary.Json.Should().Be(scratch.Read("found/summary.json"));
        File.ReadAllBytes(scratch["out/mapper.db"]).Should().Equal(store);
    }

    [Theory]
    [InlineData($"{Tide}\r\n\r\n{Dune}\r\n90000031\r\nW2026\r\nW2027\r\n", "id", "W1001|W1002|W1003|W1026|")]
    [InlineData($"{Dune}\n{Dune}\n", "id", "W1002|W1002")]
    [InlineData($"\uFEFFDOI\n\"{Dune}\"\n({Tide}).\n", "DOI", "W1002|W1001")]
    [InlineData($"My papers\n{Tide}\n", "My papers", "W1001")]
    [InlineData($"Reading list\n\nNo;DOI;PubMed ID\n1;\"{Dune}\";\n90000031;NA;90000041.0\n90000031;;\n", "No,DOI,PubMed ID", "W1002|W1004|")]
    [InlineData($"id,title,where\n90000031,Tides,{Tide}\n", "id,title,where", "W1001")]
    [InlineData($"a\t{Tide}\nb\t{Dune}\n", "column_1,column_2", "W1001|W1002")]
    [InlineData("doi,issn\n10.5555/nowhere,9990-0017\n", "doi,issn", "")]
    [InlineData($"id,note\nomid:br/0699 doi:{Tide},=1+1\n", "id,note", "W1001")]
    [InlineData("pmid;note\n90.000.031;a\n90,000,041;b\n", "pmid,note", "W1003|W1004")]
    [InlineData("", "id", "")]
    public void A_list_is_read_however_it_is_laid_out(string list, string headings, string targets)
    {
        Look(list).Should().Be(targets);
        scratch.Read("found/lookup.csv").Should().StartWith($"{headings},source_ids,target_ids\n").And.NotContain(",=");
    }

    [Fact]
    public void Bare_numbers_beside_other_columns_are_looked_up_only_on_request()
    {
        const string List = "id,title\n90000031,Mites\n";
        FluentActions.Invoking(() => Look(List)).Should().Throw<MapperException>().WithMessage("*which of 'id', 'title' holds*IdColumn.");
        FluentActions.Invoking(() => Look(List, "pmid")).Should().Throw<MapperException>().WithMessage("*no column named 'pmid'*");
        Look(List, "ID").Should().Be("W1003");
    }

    [Fact]
    public void Every_record_of_a_mapping_is_found_as_its_tables_have_it()
    {
        var world = new World(scratch["world"], seed: 3, works: 400);
        engine.Map(new MapOptions(world.Meta, world.OpenAlex, scratch["big"]));
        var links = world.ExpectedLinks();
        var linkedTo = links.SelectMany(link => link.Value.Split(' ').Select(target => (target, link.Key))).ToLookup(link => link.target, link => link.Key);
        string[] ids = [.. links.Keys, .. world.Works.Select(work => work.Id)];
        new Random(1).Shuffle(ids);

        engine.LookupList(new LookupListOptions(scratch.Write("ids.txt", string.Join('\n', ids)), scratch["big"], scratch["found"]));

        scratch.Rows("found/lookup.csv").Select(row => $"{row["source_ids"]}>{row["target_ids"]}").Should().Equal(ids.Select(id =>
            links.TryGetValue(id, out var targets) ? $"{id}>{targets}" : $"{string.Join(' ', linkedTo[id].Order(StringComparer.Ordinal))}>{id}"));
    }

    [Fact]
    public void Records_that_are_known_by_their_row_or_their_own_IDs_are_found_too()
    {
        var source = scratch.Write("own.csv", $"title,doi\nTides,{Tide}\nDunes,10.5555/dunes\n");
        var target = scratch.Write("theirs.csv", $"id,title,doi\nberg2019,Tides,{Tide}\n");
        engine.Map(new MapOptions(source, target, scratch["own"]));
        var row = scratch.Rows("own/one_to_one.csv").Single()["source_id"];

        engine.LookupList(new LookupListOptions(scratch.Write("ids.txt", $"berg2019\n{row}\nberg2019\n"), scratch["own"], scratch["found"]));

        scratch.Rows("found/lookup.csv").Select(found => $"{found["source_ids"]} {found["target_ids"]}").Should().Equal(Enumerable.Repeat($"{row} berg2019", 3));
    }

    private string Look(string list, params string[] columns)
    {
        engine.LookupList(new LookupListOptions(scratch.Write("list.txt", list), scratch["out"], scratch["found"]) { IdColumn = columns });
        return string.Join('|', scratch.Rows("found/lookup.csv").Select(row => row["target_ids"]));
    }
}
