using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using Mapper.Files;

namespace Mapper.Tests.Nightly;

public sealed class BadInputTests : IDisposable
{
    private const string Work = """{"id":"https://openalex.org/W1","doi":"https://doi.org/10.5555/é"}""" + "\n";
    private const string Table = "id,title,type\nomid:br/0601 doi:10.5555/é,\"Café, “au lait”\",book\nomid:br/0602,Tea,\n";

    private readonly Scratch scratch = new();

    public static TheoryData<string, byte[]> SavedTables => new()
    {
        { "BOM and CRLF", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Table.Replace("\n", "\r\n"))] },
        { "UTF-16 with tabs", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Table.Replace(',', '\t'))] },
        { "UTF-16 without a mark", Encoding.BigEndianUnicode.GetBytes(Table) },
        { "Windows-1252", CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(Table) },
        { "semicolons", Encoding.UTF8.GetBytes("sep=;\n" + Table.Replace(',', ';')) },
        { "a title and blank rows", Encoding.UTF8.GetBytes("My export,,\n\n" + Table.Replace("id,title,type\n", "ID, Title ,TYPE\n,,\n") + "\n,,\n") },
        { "two files end to end", Encoding.UTF8.GetBytes(Table + Table) },
        { "NULs and a bare CR", Encoding.UTF8.GetBytes(Table.Replace("book", "bo\0ok").Replace('\n', '\r')) },
    };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(SavedTables))]
    public void A_table_as_a_spreadsheet_saves_it_gives_the_clean_result(string how, byte[] bytes)
    {
        var run = Mapped.Run(scratch.Write("meta.csv", bytes), scratch.Write("works.jsonl", Work), scratch["out"]);
        Mapped.Links(scratch, "out").Should().Equal(new Dictionary<string, string> { ["omid:br/0601"] = "W1", ["omid:br/0602"] = "" }, how);
        scratch.Rows("out/one_to_one.csv")[0]["type"].Should().Be("book");
        ((long)run.Summary["rejected"]).Should().Be(0);
    }

    [Fact]
    public void An_unreadable_line_is_set_aside_every_night_and_is_fatal_under_strict()
    {
        var options = new MapOptions(scratch.Write("meta.csv", Table + "doi:10.5555/x,No OMID,book\nomid:br/0603,short\n"), scratch.Write("works.jsonl", Work + "\n{\"id\":\n{}\n" + Work), scratch["out"]);
        for (var night = 0; night < 2; night++)
        {
            Mapped.Run(options).Warnings.Should().ContainSingle().Which.Should().StartWith("4 rows could not be read");
            scratch.Rows("out/rejects.csv").Select(row => $"{Path.GetFileName(row["file"])}:{row["line"]}").Should().Equal("meta.csv:4", "meta.csv:5", "works.jsonl:3", "works.jsonl:4");
        }

        FluentActions.Invoking(() => Mapped.Run(options, strict: true)).Should().Throw<MapperException>().WithMessage("*works.jsonl, line 3*--strict*");
    }

    [Theory]
    [InlineData(100, 10, false)]
    [InlineData(101, 10, true)]
    [InlineData(101, 10_000, false)]
    public void Rejects_are_fatal_when_over_a_hundred_and_over_one_percent(int bad, int good, bool fatal)
    {
        var target = scratch.Write("works.jsonl", string.Concat(Enumerable.Repeat(Work, good).Concat(Enumerable.Repeat("?\n", bad))));
        (Record.Exception(() => Mapped.Run(scratch.Write("meta.csv", Table), target, scratch["out"]))?.Message.Contains("over 1%") ?? false).Should().Be(fatal);
    }

    [Theory]
    [InlineData("cut", "*part_001.gz is damaged or cut off*")]
    [InlineData("empty", "*part_001.gz is empty*")]
    [InlineData("absent", "*absent: updated_date=2026-01-15/part_001.gz*--allow-partial*")]
    public void A_damaged_or_absent_part_is_named_and_earlier_results_stand(string damage, string message)
    {
        var world = new World(scratch["world"], seed: 1, works: 200);
        Mapped.Run(world.Meta, world.OpenAlex, scratch["out"]);
        var tables = Mapped.Tables(scratch["out"]);
        var part = scratch["world/openalex/data/jsonl/works/updated_date=2026-01-15/part_001.gz"];
        File.WriteAllBytes(part, damage == "cut" ? File.ReadAllBytes(part)[..^8] : []);
        if (damage == "absent")
        {
            File.Delete(part);
        }

        FluentActions.Invoking(() => Mapped.Run(world.Meta, world.OpenAlex, scratch["out"])).Should().Throw<MapperException>().WithMessage(message);
        Assert.Equal(tables, Mapped.Tables(scratch["out"]));
    }

    [Fact]
    public void A_line_or_row_past_its_limit_is_refused()
    {
        var endless = new string('a', (2 * Math.Max(Limits.LineBytes, Limits.RowBytes)) + 1);
        FluentActions.Invoking(() => Mapped.Run(scratch.Write("a.csv", Table), scratch.Write("long.gz", Scratch.Gzip(Work + endless)), scratch["out"]))
            .Should().Throw<MapperException>().WithMessage("*long.gz, line 2*limit of 64 MiB*");
        FluentActions.Invoking(() => Mapped.Run(scratch.Write("wide.gz", Scratch.Gzip(Table + "\"" + endless)), scratch.Write("a.jsonl", Work), scratch["out"]))
            .Should().Throw<MapperException>().WithMessage("*wide.gz, line 4*limit of 64 MiB*");
    }

    [Theory]
    [InlineData("openalex/data")]
    [InlineData("openalex/data/jsonl/works")]
    [InlineData("snapshot.zip")]
    [InlineData("snapshot.tar.gz")]
    public void A_snapshot_may_be_named_at_any_level_or_lie_in_an_archive(string target)
    {
        var world = new World(scratch.Root, seed: 3, works: 300, messy: true);
        world.PassNight();
        scratch.Write("openalex/legacy-data/works/updated_date=2025-01-01/part_000.gz", "not read");
        ZipFile.CreateFromDirectory(world.OpenAlex, scratch["snapshot.zip"]);
        TarFile.CreateFromDirectory(world.OpenAlex, scratch["snapshot.tar"], includeBaseDirectory: true);
        scratch.Write("snapshot.tar.gz", Scratch.Gzip(File.ReadAllBytes(scratch["snapshot.tar"])));

        Mapped.Run(world.Meta, scratch[target], scratch["out"]);
        Assert.Equal(world.ExpectedLinks(), Mapped.Links(scratch, "out"));
    }
}
