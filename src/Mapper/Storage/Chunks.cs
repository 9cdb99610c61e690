using Mapper.Collections.Packing;
using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>
/// Packed records in the order they were read, a page of them to a row. A record's address is its chunk and its place there.
/// Chunks are never changed and their numbers never used again, so an address also stands for one version of a record.
/// </summary>
internal sealed class Chunks(Database database)
{
    public const int MostRecords = 1 << PlaceBits;

    private const int PlaceBits = 9;

    private readonly EntryWriter records = new(Store.PageSize);
    private long loaded;
    private int place;
    private int position;

    public delegate void Visit(long address, PackedRecord record);

    /// <summary>The record at an address, valid until the next is asked for. Rising addresses read each chunk once.</summary>
    public ReadOnlySpan<byte> this[long address]
    {
        get
        {
            var wanted = (int)(address % MostRecords);
            Load(address >> PlaceBits);
            (place, position) = wanted < place ? (0, 0) : (place, position);
            var reader = new EntryReader(records.Span[position..]);
            for (; place < wanted; place++)
            {
                reader.Block();
            }

            position = records.Length - reader.Rest.Length;
            return reader.Block();
        }
    }

    /// <summary>Stores records that were written as blocks, and returns the address of the first.</summary>
    public long Add(long part, EntryWriter blocks)
    {
        using var insert = database.Query("INSERT INTO chunk (part, records) VALUES (?, ?)", part).Bind(2, Statement.Seal(blocks));
        insert.Step();
        return database.LastRowId << PlaceBits;
    }

    /// <summary>Removes the chunk that holds the address.</summary>
    public void Remove(long address) => database.Execute("DELETE FROM chunk WHERE id = ?", address >> PlaceBits);

    /// <summary>Visits records that were written as blocks, of which the first has this address.</summary>
    public static void Walk(ReadOnlySpan<byte> blocks, long address, Visit visit)
    {
        for (var reader = new EntryReader(blocks); !reader.AtEnd;)
        {
            visit(address++, new PackedRecord(reader.Block()));
        }
    }

    public void ReadPart(long part, Visit visit)
    {
        foreach (var chunk in database.Rows(row => row.Number(0), "SELECT id FROM chunk WHERE part = ? ORDER BY id", part))
        {
            Load(chunk);
            Walk(records.Span, chunk << PlaceBits, visit);
        }
    }

    private void Load(long chunk)
    {
        if (chunk != loaded)
        {
            using var row = database.Query("SELECT records FROM chunk WHERE id = ?", chunk);
            records.Clear().Raw(row.Step() ? row.Unsealed(0) : throw database.Damaged("a chunk of records is missing"));
            (loaded, place, position) = (chunk, 0, 0);
        }
    }
}
