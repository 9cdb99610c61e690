using System.IO.Compression;
using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Sorting;

namespace Mapper.Tests.Nightly;

public sealed class RowNumberTests : IDisposable
{
    private static readonly int[] Targets = [1, 2, 3, 4, 5, 6, 7, 8, 9, 9, 11];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("row:")]
    [InlineData("a folder with a long name/März 2024/b.csv:")]
    public void Row_numbers_sort_by_value_and_are_spelt_as_before(string stem)
    {
        string[] ids = [.. ((long[])[1, 2, 9, 10, 127, 128, 256, 1000, 65_536, 999_999_999_999_999_999]).Select(number => $"{stem}{number}")];
        var byBytes = Comparer<byte[]>.Create((x, y) => x.AsSpan().SequenceCompareTo(y));
        ids.Reverse().Order(RowNumber.Order).Should().Equal(ids);
        ids.Reverse().OrderBy(id => new EntryWriter().OrderedId(id).Span.ToArray(), byBytes).Should().Equal(ids);
        ids.Reverse().Select(RecordId.Key).Order(byBytes).Select(key => RecordId.Text(RecordId.KeyOf([.. key, 7]))).Should().Equal(ids);
    }

    [Theory]
    [InlineData("007")]
    [InlineData("0")]
    [InlineData("r10")]
    [InlineData("pmid:10")]
    [InlineData("1234567890123456789012")]
    public void Other_ids_stay_text(string id)
    {
        RecordId.StoredKeys(id).Should().ContainSingle();
        RecordId.Text(RecordId.Key(id)).Should().Be(id);
    }

    [Fact]
    public void The_tables_list_row_numbers_in_their_order()
    {
        Mapped.Run(Table("source.csv", Enumerable.Range(1, 12)), Table("target.csv", Targets), scratch["out"]);
        Column("out/one_to_one.csv", "source_id").Should().Be("1 2 3 4 5 6 7 8 11");
        Column("out/one_to_many.csv", "target_ids").Should().Be("9 10");
    }

    /// <summary>The first release wrote the sample from the tables of the test above. It must never be made again.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_store_that_kept_them_as_text_opens_and_its_next_night_lists_only_what_changed(bool namesTarget)
    {
        UnpackSample();
        Engine.Lookup(scratch["mapper.db"], "10.5555/11").Single().SourceId.Should().Be("11");

        var source = Table("source.csv", [1, 99, 3, 4, 5, 6, 7, 8, 9, 2, 11, 12]);
        var options = new MapOptions(source, namesTarget ? Table("target.csv", Targets) : null, scratch.Root) { MaxLoss = 1 };
        Mapped.Run(options);
        scratch.Read("changes.csv").Should().EndWith("new_target_ids\n2,removed,2,\n10,added,,2\n");
        Column("one_to_one.csv", "source_id").Should().Be("1 3 4 5 6 7 8 10 11");
        Engine.Lookup(scratch["mapper.db"], "10.5555/2").Single().SourceId.Should().Be("10");

        Mapped.Run(options with { Target = Table("target.csv", Targets) });
        scratch.Rows("changes.csv").Should().BeEmpty();
    }

    [Fact]
    public void Indexing_the_same_target_into_such_a_store_loses_no_link()
    {
        UnpackSample();
        var summary = new Engine().Index(new IndexOptions(Table("target.csv", Targets), scratch["mapper.db"]) { MaxLoss = 0 });
        summary.Target.Records.Should().Be(Targets.Length);
    }

    private void UnpackSample()
    {
        using var sample = new GZipStream(File.OpenRead(Repository.Fixture("formats/store-1-row-numbers.db.gz")), CompressionMode.Decompress);
        using var store = File.Create(scratch["mapper.db"]);
        sample.CopyTo(store);
    }

    private string Table(string name, IEnumerable<int> dois) => scratch.Write(name, "doi\n" + string.Concat(dois.Select(n => $"10.5555/{n}\n")));

    private string Column(string table, string name) => string.Join(' ', scratch.Rows(table).Select(row => row[name]));
}
