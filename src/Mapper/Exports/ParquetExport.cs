using Mapper.Collections;
using Mapper.Files;
using Mapper.Files.Columnar;
using Mapper.Linking.Deduplication;

namespace Mapper.Exports;

/// <summary>Writes each table of a result folder as Parquet, with true lists, numbers and nulls.</summary>
internal static class ParquetExport
{
    public static ExportParquetSummary Write(FinishedResults results, string output)
    {
        using var folder = results.ExportTo(output);
        var tables = results.Tables;
        if (tables.Count == 0)
        {
            throw new MapperException($"{results.Folder} holds no tables: give the --out of map, link or another such command.");
        }

        var rows = new OrderedDictionary<string, long>();
        foreach (var name in tables)
        {
            results.Read(name, [], table =>
            {
                (string Name, CellKind Kind)[] columns = [.. Distinct(table.Columns).Select(column => (column, KindOf(name, column)))];
                rows[name] = ParquetTable.Write(folder.Create($"{name}.parquet"), columns, Rows(table, columns));
            });
        }

        var counts = new ParquetCounts(rows);
        var json = counts.ToJson(results.Folder);
        folder.Publish(json, results.CheckUnchanged);
        return new ExportParquetSummary(counts, json);
    }

    /// <summary>A deduplicated table may repeat a name or lack one, which Parquet does not allow. Such a column gains its number.</summary>
    private static IEnumerable<string> Distinct(IReadOnlyList<string> names)
    {
        var taken = new HashSet<string> { "" };
        foreach (var (index, name) in names.Index())
        {
            var free = name;
            while (!taken.Add(free))
            {
                free = $"{Fields.First(free, "column")}_{index + 1}";
            }

            yield return free;
        }
    }

    // By name and not by content, so that the schema is the same every night and an ID of digits stays text.
    private static CellKind KindOf(string table, string column) => column switch
    {
        // Its columns have the user's own names.
        _ when table == DedupeRun.CollectionName => CellKind.Text,
        "score" => CellKind.Real,
        "line" => CellKind.Whole,
        "matched_by" => CellKind.Texts,
        _ => column.EndsWith("_ids", StringComparison.Ordinal) ? CellKind.Texts : CellKind.Text,
    };

    private static IEnumerable<object?[]> Rows(TableReader table, (string Name, CellKind Kind)[] columns)
    {
        while (table.Read())
        {
            var row = new object?[columns.Length];
            for (var column = 0; column < row.Length; column++)
            {
                row[column] = (table[column], columns[column].Kind) switch
                {
                    (var text, CellKind.Texts) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                    ("", _) => null,
                    (var text, CellKind.Text) => text,
                    (var text, CellKind.Real) when double.TryParse(text, out var real) => real,
                    (var text, CellKind.Whole) when long.TryParse(text, out var whole) => whole,
                    var (text, _) => throw table.File.Error(table.Line, $"the {columns[column].Name} {MapperException.Quote(text)} is not a number"),
                };
            }

            yield return row;
        }
    }
}
