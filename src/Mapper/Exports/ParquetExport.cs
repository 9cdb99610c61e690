using System.Text.Json.Nodes;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Files.Columnar;
using Mapper.Linking.Deduplication;

namespace Mapper.Exports;

/// <summary>Writes each table of a result folder as Parquet, with true lists, numbers and nulls.</summary>
internal static class ParquetExport
{
    public static JsonObject Write(FinishedResults results, string output)
    {
        using var folder = results.ExportTo(output);
        var counts = new JsonObject();
        foreach (var name in results.Tables is [_, ..] tables ? tables : throw new MapperException($"{results.Folder} holds no tables: give the --out of map, link or another such command."))
        {
            results.Read(name, [], table =>
            {
                (string Name, CellKind Kind)[] columns = [.. Distinct(table.Columns).Select(column => (column, name == DedupeRun.CollectionName ? CellKind.Text : KindOf(column)))];
                counts[name] = ParquetTable.Write(folder.Create($"{name}.parquet"), columns, Rows(table, columns));
            });
        }

        var summary = new JsonObject { ["results"] = results.Folder, ["counts"] = counts };
        folder.Publish(summary, results.CheckUnchanged);
        return summary;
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

    // By name and not by content, so that the schema is the same every night and an ID of digits stays text. A deduplicated table has the user's own names.
    private static CellKind KindOf(string column) => column switch
    {
        "score" => CellKind.Real,
        "line" => CellKind.Whole,
        _ => column == "matched_by" || column.EndsWith("_ids", StringComparison.Ordinal) ? CellKind.Texts : CellKind.Text,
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
