using Mapper.Storage;
using Mapper.Tests.Sorting;

namespace Mapper.Tests.Storage;

public sealed class StoreTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_sorted_table_follows_any_series_of_edits()
    {
        using var store = Store.OpenToWrite(scratch["a.db"]);
        var (table, model, random) = (store.Table("test"), new SortedDictionary<string, string>(StringComparer.Ordinal), new Random(1));
        foreach (var edits in new[] { 3000, 3, 1, 400, 5000, 10, 2000 })
        {
            var editor = table.Edit();
            foreach (var key in Enumerable.Range(0, edits).Select(_ => $"{random.Next(4000):X4}").Distinct().Order(StringComparer.Ordinal))
            {
                Assert.Equal(model.Remove(key, out var old) ? old : "", Convert.ToHexString(editor.Take(Convert.FromHexString(key))));
                if (random.Next(3) > 0)
                {
                    editor.Put(Convert.FromHexString(model[key] = key + random.GetHexString(random.Next(500) == 0 ? 40_000 : 2 * random.Next(60))));
                }
            }

            editor.Finish();
            Assert.Equal(model.Values, ExternalSorterTests.Hex(table.Read()));
            var cursor = table.Read().Started();
            for (var key = 0; key < 4100; key += random.Next(1, 700))
            {
                cursor.SkipTo(Convert.FromHexString($"{key:X4}")).Should().Be(model.ContainsKey($"{key:X4}"));
            }
        }
    }

    [Fact]
    public void Skipping_stops_at_the_first_entry_that_is_not_before_the_key()
    {
        using var store = Store.OpenToWrite(scratch["a.db"]);
        var random = new Random(2);
        List<string> Some(int count) => [.. Enumerable.Range(0, count).Select(_ => Convert.ToHexString(random.GetItems<byte>([0, 1, 255], random.Next(1, 14)))).Distinct().Order(StringComparer.Ordinal)];
        var (entries, editor) = (Some(30_000), store.Table("test").Edit());
        entries.ForEach(entry => editor.Put(Convert.FromHexString(entry)));
        editor.Finish();

        var cursor = store.Table("test").Read().Started();
        foreach (var key in Some(1_000))
        {
            cursor.SkipTo(Convert.FromHexString(key));
            var place = entries.BinarySearch(key, StringComparer.Ordinal);
            Assert.Equal(entries.ElementAtOrDefault(place < 0 ? ~place : place), cursor.HasEntry ? Convert.ToHexString(cursor.Current) : null);
        }
    }

    [Theory]
    [InlineData("text", "not a Mapper store")]
    [InlineData("foreign", "not a Mapper store")]
    [InlineData("newer", "upgrade Mapper")]
    public void A_foreign_or_newer_file_is_refused_untouched(string kind, string message)
    {
        var path = scratch.Write("a.db", kind == "text" ? "My notes" : "");
        if (kind == "newer")
        {
            Store.OpenToWrite(path).Dispose();
        }

        if (kind != "text")
        {
            using var database = new Database(path, path);
            database.Script("PRAGMA journal_mode = WAL; CREATE TABLE other (x); PRAGMA user_version = 99");
        }

        var (bytes, files) = (File.ReadAllBytes(path), Directory.GetFiles(scratch.Root));
        FluentActions.Invoking(() => Store.OpenToWrite(path)).Should().Throw<MapperException>().WithMessage($"{path}*{message}*");
        File.ReadAllBytes(path).Should().Equal(bytes);
        Directory.GetFiles(scratch.Root).Should().Equal(files);
    }

    [Fact]
    public void A_store_is_read_where_no_file_can_be_made_beside_it()
    {
        Mapped.Run(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch["out"]);

        // Folders take the names that SQLite needs, which stops even a user who may write anywhere.
        Directory.CreateDirectory(scratch["out/mapper.db-wal"]);
        Directory.CreateDirectory(scratch["out/mapper.db-shm"]);
        using var reading = Store.OpenToRead(scratch["out/mapper.db"]);
        reading.Target.Find("W1001").Year.Should().Be(2019);
    }

    [Fact]
    public void A_reader_sees_the_last_finished_run_while_another_writes()
    {
        Mapped.Run(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch["out"]);
        using var writing = Store.OpenToWrite(scratch["out/mapper.db"]);
        writing.Target.ClearIndexes();

        using var reading = Store.OpenToRead(scratch["out/mapper.db"]);
        reading.Target.Find("W1001").Year.Should().Be(2019);
        FluentActions.Invoking(() => Store.OpenToWrite(scratch["out/mapper.db"])).Should().Throw<MapperException>().Which.Failure.Should().Be(Failure.Busy);
    }

    [Fact]
    public void A_damaged_block_is_noticed()
    {
        Mapped.Run(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch["out"]);
        var bytes = File.ReadAllBytes(scratch["out/mapper.db"]);
        bytes.AsSpan().Replace((byte)'#', (byte)'!');
        File.WriteAllBytes(scratch["out/mapper.db"], bytes);

        FluentActions.Invoking(() => Store.OpenToRead(scratch["out/mapper.db"]).Target.Find("W1002")).Should().Throw<MapperException>().WithMessage("*is damaged*");
    }
}
