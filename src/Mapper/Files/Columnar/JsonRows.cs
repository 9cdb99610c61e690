using System.Text;
using Mapper.Files.Containers;
using Mapper.Sorting;

namespace Mapper.Files.Columnar;

/// <summary>
/// Puts the chosen columns of a row group together again, each row as a JSON object, so that one reader serves both formats.
/// It holds one row, and one page of each chosen column.
/// </summary>
internal sealed class JsonRows : IDisposable
{
    private readonly ParquetFile file;
    private readonly RowGroup group;
    private readonly List<Column> columns = [];
    private readonly List<string> brokenTexts = [];
    private readonly EntryWriter json = new();
    private readonly Field? root;
    private long row = -1;

    public JsonRows(ParquetFile file, RowGroup group, ColumnChoice choice)
    {
        this.file = file;
        this.group = group;
        root = choice.Prune(file.Schema) is { } schema ? Open(schema, choice) : null;
    }

    /// <summary>The row, valid until the next is read.</summary>
    public ReadOnlyMemory<byte> Json => json.Buffer.AsMemory(0, json.Length);

    /// <summary>The row's number in the file, counted from 1.</summary>
    public long Line => group.FirstRow + row + 1;

    /// <summary>The row's columns whose JSON text is not valid. They are strings in <see cref="Json"/>.</summary>
    public IReadOnlyList<string> BrokenTexts => brokenTexts;

    public bool MoveNext()
    {
        if (++row >= group.Rows)
        {
            return false;
        }

        json.Clear();
        brokenTexts.Clear();
        if (root is null)
        {
            json.Raw("{}"u8);
            return true;
        }

        foreach (var column in columns)
        {
            column.HasEntry = column.Reader.Next(row);
        }

        WriteContent(root);
        return columns.Exists(column => column.HasEntry) ? throw Disagreement() : true;
    }

    public void Dispose() => columns.ForEach(column => column.Reader.Dispose());

    private Field Open(SchemaNode node, ColumnChoice choice)
    {
        var first = columns.Count;
        if (node.Shape == NodeShape.Value)
        {
            columns.Add(new Column(file.Open(group, node.Column), file.Leaves[node.Column]));
        }

        Field[] children = [.. node.Children.Select(child => Open(child, choice))];
        var key = new EntryWriter();
        JsonSpelling.WriteString(Encoding.UTF8.GetBytes(node.Name), key);

        // An item of a list of texts has the list's path, and is plain text whatever it looks like.
        var isListItem = node.Repeats || node.Path.Split('.')[^1] != node.Name;
        var mayBeJsonText = choice.Nested.Contains(node.Path) && !isListItem;
        return new Field(node, key.Byte(':').Span.ToArray(), children, [.. columns[first..]], mayBeJsonText);
    }

    /// <summary>All the columns within a field tell alike whether it is there and whether it goes on, so the first is asked.</summary>
    private void Write(Field field)
    {
        var first = field.Columns[0];
        var node = field.Node;
        var brackets = node.Shape == NodeShape.Pair ? "{}"u8 : "[]"u8;
        if (first.Reader.Depth < node.Definition)
        {
            json.Raw(node.Repeats ? brackets : "null"u8);
            foreach (var column in field.Columns)
            {
                Advance(column);
            }
        }
        else if (node.Repeats)
        {
            json.Byte(brackets[0]);
            WriteContent(field);
            while (first.HasEntry && first.Reader.Repetition == node.Repetition)
            {
                json.Byte(',');
                WriteContent(field);
            }

            json.Byte(brackets[1]);
        }
        else
        {
            WriteContent(field);
        }
    }

    private void WriteContent(Field field)
    {
        switch (field.Node.Shape)
        {
            case NodeShape.Value:
                WriteValue(field);
                break;
            case NodeShape.Wrapper:
                Write(field.Children[0]);
                break;
            case NodeShape.Pair:
                WriteKey(field.Children[0]);
                Write(field.Children[1]);
                break;
            default:
                for (var i = 0; i < field.Children.Length; i++)
                {
                    json.Byte(i == 0 ? '{' : ',').Raw(field.Children[i].Key);
                    Write(field.Children[i]);
                }

                json.Byte('}');
                break;
        }
    }

    private void WriteKey(Field key)
    {
        JsonSpelling.WriteString(Current(key).Text, json);
        json.Byte(':');
        Array.ForEach(key.Columns, Advance);
    }

    private void WriteValue(Field field)
    {
        var value = Current(field);
        var leaf = field.Columns[0].Leaf;
        var isJsonText = leaf.IsJson || (field.MayBeJsonText && value.Text is [(byte)'{' or (byte)'[', ..]);
        if (isJsonText && JsonSpelling.IsJson(value.Text))
        {
            json.Raw(value.Text);
        }
        else
        {
            if (isJsonText)
            {
                brokenTexts.Add(field.Node.Path);
            }

            JsonSpelling.WriteValue(value, leaf, json);
        }

        Advance(field.Columns[0]);
    }

    private ColumnReader Current(Field field) =>
        field.Columns[0] is { HasEntry: true, Reader.IsNull: false } column ? column.Reader : throw Disagreement();

    private void Advance(Column column)
    {
        if (json.Length > Limits.LineBytes)
        {
            throw new MapperException($"{file.Name}, line {Line}: the row is longer than the limit of {Limits.LineBytes >> 20} MiB.");
        }

        column.HasEntry = column.HasEntry ? column.Reader.Next(row) : throw Disagreement();
    }

    private MapperException Disagreement() => Damage.In(file.Name, new InvalidDataException($"its columns disagree about row {Line}"));

    /// <summary>A chosen node, with its name as a JSON key and the columns within it.</summary>
    private sealed record Field(SchemaNode Node, byte[] Key, Field[] Children, Column[] Columns, bool MayBeJsonText);

    private sealed record Column(ColumnReader Reader, Leaf Leaf)
    {
        /// <summary>Whether the column is at an entry of this row that is still to be written.</summary>
        public bool HasEntry { get; set; }
    }
}
