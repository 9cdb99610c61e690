using Parquet;
using Parquet.Schema;

namespace Mapper.Files.Columnar;

/// <summary>
/// What a column's cells are: <c>string</c>, <c>string[]</c>, <c>long</c>, <c>double</c> or <c>bool</c>. Any may be null.
/// </summary>
internal enum CellKind
{
    Text,
    Texts,
    Whole,
    Real,
    Flag,
}

/// <summary>Writes a table as Parquet, holding one row group at a time.</summary>
internal static class ParquetTable
{
    private const int MostRows = 100_000;
    private const int MostCharacters = 8 << 20;

    /// <summary>Returns the number of rows.</summary>
    public static long Write(Stream output, IReadOnlyList<(string Name, CellKind Kind)> columns, IEnumerable<object?[]> rows) =>
        WriteAsync(output, columns, rows).GetAwaiter().GetResult();

    private static async Task<long> WriteAsync(Stream output, IReadOnlyList<(string Name, CellKind Kind)> columns, IEnumerable<object?[]> rows)
    {
        var schema = new ParquetSchema(columns.Select(column => FieldOf(column.Name, column.Kind)));
        var fields = schema.GetDataFields();
        var count = 0L;
        await using var writer = await ParquetWriter.CreateAsync(schema, output);
        foreach (var group in Groups(rows))
        {
            using var cells = writer.CreateRowGroup();
            foreach (var (index, field) in fields.Index())
            {
                T[] Column<T>() => [.. group.Select(row => (T)row[index]!)];
                await (columns[index].Kind switch
                {
                    CellKind.Texts => WriteLists(cells, field, Column<string[]?>()),
                    CellKind.Whole => cells.WriteAsync<long>(field, Column<long?>()),
                    CellKind.Real => cells.WriteAsync<double>(field, Column<double?>()),
                    CellKind.Flag => cells.WriteAsync<bool>(field, Column<bool?>()),
                    _ => cells.WriteAsync(field, Column<string?>()),
                });
            }

            count += group.Count;
        }

        return count;
    }

    private static Field FieldOf(string name, CellKind kind) => kind switch
    {
        CellKind.Texts => new ListField(name, new DataField<string>("element")),
        CellKind.Whole => new DataField<long?>(name),
        CellKind.Real => new DataField<double?>(name),
        CellKind.Flag => new DataField<bool?>(name),
        _ => new DataField<string>(name),
    };

    private static IEnumerable<List<object?[]>> Groups(IEnumerable<object?[]> rows)
    {
        var group = new List<object?[]>();
        var characters = 0L;
        foreach (var row in rows)
        {
            group.Add(row);
            characters += row.Sum(cell => cell is string[] items ? items.Sum(item => item.Length) : (cell as string)?.Length ?? 0);
            if (group.Count == MostRows || characters >= MostCharacters)
            {
                yield return group;
                group = [];
                characters = 0;
            }
        }

        if (group.Count > 0)
        {
            yield return group;
        }
    }

    // A definition level tells how much of a value is there: 0 for no list, 1 for an empty one, the highest for an item.
    private static Task WriteLists(ParquetRowGroupWriter cells, DataField field, string[]?[] lists)
    {
        ReadOnlyMemory<char>[] items = [.. lists.SelectMany(list => list ?? []).Select(item => item.AsMemory())];
        int[] definitions = [.. lists.SelectMany(list => list is [_, ..] ? Enumerable.Repeat(field.MaxDefinitionLevel, list.Length) : [list is null ? 0 : 1])];
        int[] repetitions = [.. lists.SelectMany(list => Enumerable.Repeat(1, Math.Max(0, (list?.Length ?? 0) - 1)).Prepend(0))];
        return cells.WriteAllPartsAsync<ReadOnlyMemory<char>>(field, items, definitions, repetitions, default);
    }
}
