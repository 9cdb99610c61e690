using Mapper.Storage;

namespace Mapper.Tests.Storage;

public sealed class DatabaseTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    private string File => Path.Combine(folder.FullName, "a; b='c' #%é.db");

    [Fact]
    public void Commands_and_bulk_statements_bind_and_read_alike()
    {
        using (var database = new Database(File, "test"))
        {
            database.Script("CREATE TABLE t (mark TEXT, name TEXT, kind INTEGER, bytes BLOB)");
            database.Execute("INSERT INTO t VALUES ('?', ?, ?, x'01')", "one", DayOfWeek.Monday).Should().Be(1);
            using var insert = database.Query("INSERT INTO t VALUES ('?', ?, ?, ?)", null, DayOfWeek.Friday);
            insert.Bind(3, [2, 3]).Step();
        }

        using var untouched = new Database(File, "test", untouched: true);
        untouched.Rows(row => $"{row.Text(0)} {row.IsNull(1)} {row.Number(2)} {row.Bytes(3).Length}", "SELECT * FROM t WHERE kind > ?1", 0)
            .Should().Equal("? False 1 1", "? True 5 2");
    }

    [Fact]
    public void A_script_reports_a_failure_that_follows_a_statement_with_rows()
    {
        using var database = new Database(File, "test");

        var run = () => database.Script("PRAGMA journal_mode = OFF; SELECT 1; DELETE FROM missing");

        run.Should().Throw<MapperException>().WithMessage("The store test is damaged (no such table: missing): *");
    }

    [Fact]
    public void A_full_file_is_worded_alike_by_a_command_and_by_a_bulk_statement()
    {
        const string Insert = "INSERT INTO t VALUES (zeroblob(100000))";
        using var database = new Database(File, "test");
        database.Script("CREATE TABLE t (bytes BLOB); PRAGMA max_page_count = 3");

        Action command = () => database.Execute(Insert);
        Action bulk = () =>
        {
            using var statement = database.Query(Insert);
            statement.Step();
        };

        command.Should().Throw<MapperException>().WithMessage("Cannot write test (the disk is full): *");
        bulk.Should().Throw<MapperException>().WithMessage("Cannot write test (the disk is full): *");
    }

    public void Dispose() => folder.Delete(recursive: true);
}
