using System.Text.Json;
using CsvHelper;
using Mapper.Files;

namespace Mapper.Collections.Tables;

/// <summary>It stands for every delimiter but the tab.</summary>
internal sealed class CsvFormat() : TableFormat("CSV", "csv", ',');

internal sealed class TsvFormat() : TableFormat("TSV", "tsv", '\t');

/// <summary>Any table of text with a header.</summary>
internal abstract class TableFormat(string name, string extension, char delimiter) : CollectionFormat(name, extension)
{
    public const string OriginsColumn = "origins";

    public override bool HasColumns => true;

    protected override int Rank => 9;

    public override bool Recognises(InputFile file, ReadOptions options) =>
        Layout(file, options) is { } layout && (layout.Delimiter == '\t') == (delimiter == '\t');

    public override IEnumerable<Entry> Read(InputFile file, ReadOptions options)
    {
        var layout = Layout(file, options)!;
        var header = options.KeepOriginals ? HeaderAsWritten(file, layout) : [];
        using var table = new TableReader(file, layout);
        var readRow = RowReader(table, options);
        while (table.Read())
        {
            if (readRow() is { } record)
            {
                yield return new Entry(record, table.Line, options.KeepOriginals ? Original(header, table) : "");
            }
        }
    }

    /// <summary>Writes one table with every column that any of the rows' tables had.</summary>
    public override void Write(Stream output, IEnumerable<KeptEntry> entries)
    {
        var columns = new OrderedDictionary<string, string>();
        foreach (var (key, name, _) in entries.SelectMany(entry => Cells(entry.Original)))
        {
            columns.TryAdd(key, name);
        }

        columns.TryAdd(OriginsColumn, OriginsColumn);
        using var table = new TableWriter(output, delimiter, [.. columns.Values]);
        foreach (var (original, origins) in entries)
        {
            var cells = Cells(original).ToDictionary(cell => cell.Key, cell => cell.Text);
            cells[OriginsColumn] = cells.GetValueOrDefault(OriginsColumn) is { Length: > 0 } earlier ? $"{earlier}; {origins}" : origins;
            table.Row([.. columns.Keys.Select(key => cells.GetValueOrDefault(key, ""))]);
        }
    }

    protected virtual TableLayout? Layout(InputFile file, ReadOptions options) =>
        TableLayout.Find(file, names => ColumnMap.IsHeader(names, options));

    /// <summary>What turns the table's current row into a record, or rejects it and gives null.</summary>
    protected virtual Func<BibRecord?> RowReader(TableReader table, ReadOptions options)
    {
        var map = new ColumnMap(table.Columns, options, table.File.Name);
        map.WarnOfMissing(table.File);
        Func<int, string> cell = column => table[column];
        return () => map.Read(cell);
    }

    private static string[] HeaderAsWritten(InputFile file, TableLayout layout)
    {
        using var head = CsvReader.FromText(TextFile.Peek(file), TableLayout.Options(layout.Delimiter));
        for (var row = 0; row <= layout.HeaderRow; row++)
        {
            head.Read();
        }

        return [.. head.Current.ToArray().Reverse().SkipWhile(name => TableLayout.NormalName(name).Length == 0).Reverse()];
    }

    private static string Original(string[] header, TableReader table) =>
        JsonSerializer.Serialize(header.SelectMany((name, column) => new[] { name, table[column] }));

    /// <summary>
    /// Columns of several tables are the same if their names are, in normal form; a name that one table repeats stays repeated.
    /// </summary>
    private static IEnumerable<(string Key, string Name, string Text)> Cells(string original)
    {
        var seen = new HashSet<string>();
        foreach (var pair in JsonSerializer.Deserialize<string[]>(original)!.Chunk(2))
        {
            var key = TableLayout.NormalName(pair[0]);
            while (!seen.Add(key))
            {
                key += " ";
            }

            yield return (key, pair[0], pair[1]);
        }
    }
}
