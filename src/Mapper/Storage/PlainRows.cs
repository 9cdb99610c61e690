using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>A row of the <c>pid</c> or <c>link</c> table.</summary>
internal readonly ref struct PlainRow(long owner, ReadOnlySpan<byte> name, ReadOnlySpan<byte> recordKey, ReadOnlySpan<byte> detail) : IEntry<PlainRow>
{
    /// <summary>For a PID, its collection and scheme. For a link, its source.</summary>
    public long Owner => owner;

    /// <summary>The PID, or the source record's ID.</summary>
    public ReadOnlySpan<byte> Name { get; } = name;

    /// <summary>The record that has the PID, or the target.</summary>
    public ReadOnlySpan<byte> RecordKey { get; } = recordKey;

    /// <summary>For a PID, the byte 1 if it is a location's and otherwise 0. For a link, its <c>matched_by</c>.</summary>
    public ReadOnlySpan<byte> Detail { get; } = detail;

    public static PlainRow Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new PlainRow(reader.Number(), reader.Block(), reader.IdKey(), reader.Rest);
    }

    public void Write(EntryWriter entry) => entry.Number(owner).Block(Name).Raw(RecordKey).Raw(Detail);
}

/// <summary>
/// Edits one of the tables that plain SQL can read. As in a <see cref="LayeredTable"/>, small changes go to a layer,
/// which the views lay over the base.
/// </summary>
internal sealed class PlainRows
{
    // A statement keeps its place at the end of the table, so rows in order need no search from the root.
    private const int BatchSize = 256;
    private const int Columns = 4;

    private readonly Store store;
    private readonly string table;
    private readonly string key;
    private readonly bool inBulk;
    private readonly string addOne, addBatch, remove;
    private readonly EntryList<PlainRow> batch = new();
    private readonly byte[] room = new byte[32];

    private PlainRows(Store store, string table, string key, bool inBulk)
    {
        this.store = store;
        this.table = table;
        this.key = key;
        this.inBulk = inBulk;
        var into = inBulk ? $"INSERT OR REPLACE INTO {table} VALUES " : $"INSERT OR REPLACE INTO {table}_layer VALUES ";
        var row = inBulk ? "(?, ?, ?, ?)" : "(?, ?, ?, ?, 1)";
        addOne = into + row;

        // A conflict that aborts the whole transaction needs no journal of the statement's own.
        addBatch = into.Replace("OR REPLACE", inBulk ? "OR IGNORE" : "OR REPLACE") + string.Join(", ", Enumerable.Repeat(row, BatchSize));
        remove = inBulk ? $"DELETE FROM {table} WHERE owner = ?1 AND name = ?2 AND record = ?3 AND detail = ?4" : into + "(?, ?, ?, ?, 0)";
    }

    /// <summary>In bulk, rows may be added only where none with their key is.</summary>
    public static PlainRows EditPids(Store store, bool inBulk) => Edit(new PlainRows(store, "pid", "owner, name, record, detail", inBulk));

    /// <inheritdoc cref="EditPids"/>
    public static PlainRows EditLinks(Store store, bool inBulk) => Edit(new PlainRows(store, "link", "name, owner, record", inBulk));

    /// <summary>Removes the rows of a range of owners.</summary>
    public static void Clear(Store store, string table, long firstOwner, long lastOwner)
    {
        store.Database.Execute($"DELETE FROM {table} WHERE owner BETWEEN ? AND ?", firstOwner, lastOwner);
        store.Database.Execute($"DELETE FROM {table}_layer WHERE owner BETWEEN ? AND ?", firstOwner, lastOwner);
    }

    public void Add(scoped PlainRow row)
    {
        batch.Add(row);
        if (batch.Count == BatchSize)
        {
            using var insert = store.Database.Query(addBatch);
            var position = 1;
            foreach (var each in batch)
            {
                Bind(insert, position, each);
                position += Columns;
            }

            insert.Step();
            batch.Clear();
        }
    }

    /// <summary>One edit may not both add and remove a row.</summary>
    public void Remove(scoped PlainRow row) => Run(remove, row);

    /// <param name="rows">About how many rows the table has, to tell when its layer is large.</param>
    public void Finish(long rows)
    {
        foreach (var row in batch)
        {
            Run(addOne, row);
        }

        batch.Clear();
        var layer = inBulk ? 0 : store.Database.Number($"SELECT count(*) FROM {table}_layer");
        if (layer > 0 && store.Folding.IsDue(1 + (layer / FoldRule.RowsInBlock), rows / FoldRule.RowsInBlock))
        {
            Fold();
        }
    }

    private static PlainRows Edit(PlainRows rows)
    {
        if (rows.inBulk)
        {
            rows.Fold();
        }

        return rows;
    }

    private void Fold() => store.Database.Script($"""
        DELETE FROM {table} WHERE ({key}) IN (SELECT {key} FROM {table}_layer WHERE NOT present);
        INSERT OR REPLACE INTO {table} SELECT owner, name, record, detail FROM {table}_layer WHERE present;
        DELETE FROM {table}_layer;
        """);

    private void Run(string sql, scoped PlainRow row)
    {
        using var statement = store.Database.Query(sql);
        Bind(statement, 1, row);
        statement.Step();
    }

    private void Bind(Statement statement, int position, scoped PlainRow row)
    {
        statement.BindNumber(position, row.Owner);
        statement.BindText(position + 1, row.Name);
        if (RecordId.AsNumber(row.RecordKey) is { } number)
        {
            statement.BindNumber(position + 2, number);
        }
        else
        {
            statement.BindText(position + 2, RecordId.Spell(row.RecordKey, room));
        }

        if (row.Detail is [<= 1 and var flag])
        {
            statement.BindNumber(position + 3, flag);
        }
        else
        {
            statement.BindText(position + 3, row.Detail);
        }
    }
}
