using Mapper.Collections;
using Mapper.Files.Columnar;
using Mapper.Jobs;

namespace Mapper.Tests.Collections;

public sealed class ParquetFormatTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Job job = new();

    private static byte[] Papers => Table(
        [("Title", CellKind.Text), ("authors", CellKind.Texts), ("year", CellKind.Whole), ("pmid", CellKind.Real), ("ref", CellKind.Text), ("weight", CellKind.Real), ("seen", CellKind.Flag)],
        ["Tides", new[] { "King, Ada", "Bo Dijk" }, 2019L, 123.0, "10.5555/a", 0.25, true],
        ["Dunes", Array.Empty<string>(), null, null, null, null, null]);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Columns_are_found_by_name_whatever_their_type(bool packed)
    {
        var records = Collection.Read(scratch.Write("papers", packed ? Scratch.Gzip(Papers) : Papers), job, new ReadOptions { Columns = [("doi", "ref")] });
        records.Select(record => $"{record.Id} {record.Title} {string.Join('|', record.Authors)} {record.Year} {string.Join('|', record.Pids)}".Trim())
            .Should().Equal("1 Tides King, Ada|Bo Dijk 2019 doi:10.5555/a|pmid:123", "2 Dunes");
    }

    [Fact]
    public void Rows_are_written_again_with_all_their_columns()
    {
        var keeping = new ReadOptions { KeepOriginals = true };
        var entries = Collection.Entries(scratch.Write("papers", Papers), job, keeping).ToList();
        var written = new MemoryStream();
        entries[0].Format.Write(written, entries.Select(entry => new KeptEntry(entry.Original, "here")));

        Collection.Entries(scratch.Write("again", written.ToArray()), job, keeping).First().Original
            .Should().ContainAll("\"authors\":[\"King, Ada\",\"Bo Dijk\"]", "\"year\":2019", "\"weight\":0.25", "\"seen\":true", "\"origins\":\"here\"");
    }

    [Fact]
    public void A_file_that_is_cut_off_or_has_no_known_column_is_named()
    {
        FluentActions.Invoking(() => Collection.Read(scratch.Write("cut", Papers[..^20]), job).ToList()).Should().Throw<MapperException>().WithMessage("*cut*footer*");
        FluentActions.Invoking(() => Collection.Read(scratch.Write("odd", Table([("heading", CellKind.Text)], ["One"])), job).ToList())
            .Should().Throw<MapperException>().WithMessage("*its columns are 'heading'*--column*");
    }

    [Fact]
    public void Agents_are_mapped_from_a_table_to_a_snapshot_in_Parquet()
    {
        (string, CellKind)[] columns = [("id", CellKind.Text), ("display_name", CellKind.Text), ("orcid", CellKind.Text)];
        var staff = scratch.Write("staff", Table(columns, ["ak", "King, Ada", "0000-0002-1825-0097"]));
        scratch.Write("snapshot/authors/updated_date=2026-01-01/part_0000.parquet",
            Table(columns, ["https://openalex.org/A1", "Bo Dijk", null], ["https://openalex.org/A2", "Ada King", "https://orcid.org/0000-0002-1825-0097"]));
        var options = new MapOptions(staff, scratch["snapshot"], scratch["out"]) { Entities = Entities.Authors };
        new Engine().Map(options);

        scratch.Read("out/one_to_one.csv").Should().EndWith("\nak,A2,author,orcid\n");
    }

    public void Dispose()
    {
        job.Dispose();
        scratch.Dispose();
    }

    private static byte[] Table((string, CellKind)[] columns, params object[][] rows)
    {
        var bytes = new MemoryStream();
        ParquetTable.Write(bytes, columns, rows);
        return bytes.ToArray();
    }
}
