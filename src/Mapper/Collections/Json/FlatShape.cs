using System.Text.Json;
using Mapper.Collections.Tables;
using Mapper.Files;

namespace Mapper.Collections.Json;

/// <summary>An object that is a row of a table: its keys are the columns, and a cell may be a list.</summary>
internal sealed class FlatShape(ReadOptions options, string file) : IJsonShape
{
    private string[] keys = [];
    private ColumnMap? map;

    /// <summary>Of the rows so far, the columns of the one that lacks the fewest expected fields.</summary>
    public ColumnMap? Fullest { get; private set; }

    public bool Fits(JsonElement value)
    {
        // Rows mostly repeat the keys of the row before.
        if (!value.EnumerateObject().Select(member => member.Name).SequenceEqual(keys))
        {
            keys = [.. value.EnumerateObject().Select(member => member.Name)];
            string[] header = [.. keys.Select(TableLayout.NormalName)];
            map = header.Contains("id") || ColumnMap.IsHeader(header, options) ? new ColumnMap(header, options, file) : null;
            if (map is not null && (Fullest is null || map.Missing.Count < Fullest.Missing.Count))
            {
                Fullest = map;
            }
        }

        return map is not null;
    }

    public BibRecord Read(JsonElement value)
    {
        JsonElement[] cells = [.. value.EnumerateObject().Select(member => member.Value)];
        return map!.Read(
            cell: column => CslShape.Name(cells[column]),
            items: column => cells[column].ValueKind == JsonValueKind.Array ? cells[column].Texts(CslShape.Name) : null);
    }
}
