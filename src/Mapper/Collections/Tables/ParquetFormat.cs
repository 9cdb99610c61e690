using System.Text;
using Mapper.Collections.OpenAlex;
using Mapper.Files;
using Mapper.Files.Columnar;

namespace Mapper.Collections.Tables;

/// <summary>Any table in Parquet. Only the columns that hold a field are fetched, and a row's number stands for its line.</summary>
internal sealed class ParquetFormat() : CollectionFormat("Parquet", "parquet")
{
    public override bool HasColumns => true;

    public override bool Recognises(InputFile file, ReadOptions options) =>
        ParquetFile.Recognises(file) && ColumnMap.IsHeader(Header(new ParquetFile(file)), options);

    /// <summary>The name of each leaf. A nested one goes by its field's name where no plain column does.</summary>
    public static string[] Header(ParquetFile parquet)
    {
        string[] names = [.. parquet.Leaves.Select(leaf => TableLayout.NormalName(leaf.Name))];
        foreach (var (index, leaf) in parquet.Leaves.Index())
        {
            if (FieldWithin(leaf.Name.ToLowerInvariant().Split('.')) is { } field && !names.Contains(field))
            {
                names[index] = field;
            }
        }

        return names;
    }

    public override IEnumerable<Entry> Read(InputFile file, ReadOptions options)
    {
        var parquet = new ParquetFile(file);
        var map = new ColumnMap(Header(parquet), options, file.Name);
        map.WarnOfMissing(file);
        using var originals = (options.KeepOriginals ? ParquetRows.Read(file) : []).GetEnumerator();
        foreach (var group in parquet.RowGroups)
        {
            using var cells = new Cells(parquet, group, file);
            Func<int, string> cell = column => cells[column] is [var first, ..] ? first : "";
            Func<int, IReadOnlyList<string>?> items = column => parquet.Leaves[column].Repetition > 0 ? [.. cells[column]] : null;
            for (; cells.Row < group.Rows; cells.Row++)
            {
                file.Tally.Count(1);
                var record = map.Read(cell, items);
                var id = record.Id.StartsWith(WorkRecords.Address, StringComparison.Ordinal) ? record.Id[WorkRecords.Address.Length..] : record.Id;
                var original = originals.MoveNext() ? originals.Current : "";
                yield return new Entry(record with { Id = id }, group.FirstRow + cells.Row + 1, original);
            }
        }
    }

    public override void Write(Stream output, IEnumerable<KeptEntry> entries) => ParquetRows.Write(output, entries);

    private static string? FieldWithin(string[] path) => path switch
    {
        ["ids" or "externalids" or "external_ids" or "biblio", var field] => field,
        ["authors" or "author" or "creators", "name" or "display_name" or "full_name" or "family"] => "authors",
        ["authorships", "author", "display_name"] => "authors",
        ["journal" or "venue", "name" or "display_name" or "title"] or ["primary_location", "source", "display_name"] => "venue",
        _ => null,
    };

    /// <summary>The values in each column of the current row. A column is opened when it is first asked for.</summary>
    private sealed class Cells(ParquetFile parquet, RowGroup group, InputFile file) : IDisposable
    {
        private readonly Column?[] columns = new Column?[parquet.Leaves.Count];

        public long Row { get; set; }

        public List<string> this[int position]
        {
            get
            {
                var column = columns[position] ??= new Column(parquet.Open(group, parquet.Leaves[position].Name));
                if (column.Row != Row)
                {
                    column.Row = Row;
                    column.Values.Clear();
                    while (column.Reader.Next(Row))
                    {
                        if ((column.Reader.Time?.ToString("s") ?? Decode(column.Reader.Text)) is { Length: > 0 } text)
                        {
                            column.Values.Add(text);
                        }
                    }
                }

                return column.Values;
            }
        }

        public void Dispose() => Array.ForEach(columns, column => column?.Reader.Dispose());

        private string Decode(ReadOnlySpan<byte> text) =>
            (System.Text.Unicode.Utf8.IsValid(text) ? Encoding.UTF8.GetString(text) : TextFile.Decode(text, file)).Trim();
    }

    private sealed class Column(ColumnReader reader)
    {
        public ColumnReader Reader => reader;

        /// <summary>The row that <see cref="Values"/> are of.</summary>
        public long Row { get; set; } = -1;

        public List<string> Values { get; } = [];
    }
}
