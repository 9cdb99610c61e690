using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>
/// Entries in byte order, hundreds to a SQLite row. Each is stored without the start that it shares with the one before.
/// A row for each entry would take twice the space and ten times as long to load or scan.
/// </summary>
internal sealed class SortedTable(Database database, string name)
{
    public string Name => name;

    public bool IsEmpty => database.Number("SELECT EXISTS (SELECT 1 FROM block WHERE sorted_table = ?)", name) == 0;

    public long CountBlocks() => database.Number("SELECT count(*) FROM block WHERE sorted_table = ?", name);

    public EntryCursor Read() => new Cursor(this, []);

    /// <summary>A started cursor at the first entry that is not before the key.</summary>
    public EntryCursor From(ReadOnlySpan<byte> key)
    {
        var cursor = new Cursor(this, key).Started();
        cursor.SkipTo(key);
        return cursor;
    }

    /// <summary>Entries that cut the table into at most this many pieces of about one size.</summary>
    public List<byte[]> Cuts(int pieces)
    {
        var step = (CountBlocks() / pieces) + 1;
        return database.Rows(
            row => row.Bytes(0).ToArray(),
            "SELECT last FROM (SELECT last, row_number() OVER (ORDER BY last) AS place FROM block WHERE sorted_table = ?) WHERE place % ? = 0 ORDER BY last",
            name,
            step);
    }

    public SortedTableEditor Edit() => new(this);

    /// <summary>Replaces the whole table with entries that come in order.</summary>
    public void Fill(EntryCursor entries)
    {
        Clear();
        var editor = Edit();
        foreach (var entry in entries)
        {
            editor.Put(entry);
        }

        editor.Finish();
    }

    public void Clear() => database.Execute("DELETE FROM block WHERE sorted_table = ?", name);

    /// <summary>Loads the block that holds the first entry not before the key, and tells whether there is one.</summary>
    internal bool Load(ReadOnlySpan<byte> key, BlockReader block)
    {
        using var row = database.Query("SELECT id, last, entries FROM block WHERE sorted_table = ? AND last >= ? ORDER BY last LIMIT 1", name).Bind(2, key);
        var found = row.Step();
        block.Reset(found ? row.Number(0) : null, found ? row.Bytes(1) : default, found ? row.Unsealed(2) : default);
        return found;
    }

    internal void Insert(ReadOnlySpan<byte> last, EntryWriter entries)
    {
        using var insert = database.Query("INSERT INTO block (sorted_table, last, entries) VALUES (?, ?, ?)", name).Bind(2, last).Bind(3, Statement.Seal(entries));
        insert.Step();
    }

    internal void Delete(long block) => database.Execute("DELETE FROM block WHERE id = ?", block);

    private MapperException Misfiled() => database.Damaged("a block is filed under the wrong key");

    private sealed class Cursor : EntryCursor
    {
        private readonly SortedTable table;
        private readonly BlockReader block = new();

        public Cursor(SortedTable table, ReadOnlySpan<byte> from) => (this.table = table).Load(from, block);

        public override bool SkipTo(ReadOnlySpan<byte> key)
        {
            if (HasEntry && block.EndsBefore(key))
            {
                table.Load(key, block);
                MoveNext();
            }

            if (HasEntry && Current.SequenceCompareTo(key) < 0)
            {
                block.SkipBefore(key);
                MoveNext();
            }

            return IsAt(key);
        }

        protected override bool Advance() => (block.MoveNext() || (block.Id is not null && LoadNext())) && Show(block.Entry);

        // The checksum does not cover the key that a block is filed under.
        private bool LoadNext() => block.Entry.Span.SequenceEqual(block.Last)
            ? table.Load([.. block.Last, 0], block) && block.MoveNext()
            : throw table.Misfiled();
    }
}
