using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Mapper.Files;
using Mapper.Files.Columnar;
using Mapper.Files.Containers;
using Parquet;
using Parquet.Serialization;

namespace Mapper.Collections.Tables;

/// <summary>Whole rows of a Parquet table as JSON objects and back, for writing a deduplicated table with all its columns.</summary>
internal static class ParquetRows
{
    private static readonly JsonSerializerOptions Json = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new TextConverter() },
    };

    public static IEnumerable<string> Read(InputFile file)
    {
        var stream = ((PeekStream)file.Stream).Rewound();
        var groups = Guard(file, () => ParquetReader.CreateAsync(stream, leaveStreamOpen: true)).RowGroupCount;
        for (var group = 0; group < groups; group++)
        {
            foreach (var row in Guard(file, () => ParquetSerializer.DeserializeUntypedAsync(stream, rowGroupIndex: group)).Data)
            {
                yield return JsonSerializer.Serialize(row, Json);
            }
        }
    }

    /// <summary>
    /// Text, numbers, flags and lists of text keep their kinds.
    /// Anything else becomes text, and what is nested is spelt as JSON.
    /// </summary>
    public static void Write(Stream output, IEnumerable<KeptEntry> entries)
    {
        var kinds = new OrderedDictionary<string, CellKind?>();
        foreach (var (name, cell) in entries.SelectMany(Row))
        {
            kinds[name] = (kinds.GetValueOrDefault(name), KindOf(cell)) switch
            {
                (var known, null) => known,
                (var known, var kind) when known is null || known == kind => kind,
                (CellKind.Whole or CellKind.Real, CellKind.Whole or CellKind.Real) => CellKind.Real,
                _ => CellKind.Text,
            };
        }

        (string Name, CellKind Kind)[] columns = [.. kinds.Select(column => (column.Key, column.Value ?? CellKind.Text))];
        var rows = entries.Select(Row).Select(row => Array.ConvertAll(columns, column => Value(row[column.Name], column.Kind)));
        ParquetTable.Write(output, columns, rows);
    }

    private static JsonObject Row(KeptEntry entry)
    {
        var row = JsonNode.Parse(entry.Original)!.AsObject();
        var earlier = $"{row[TableFormat.OriginsColumn]}";
        row[TableFormat.OriginsColumn] = earlier.Length > 0 ? $"{earlier}; {entry.Origins}" : entry.Origins;
        return row;
    }

    private static CellKind? KindOf(JsonNode? cell) => cell?.GetValueKind() switch
    {
        null => null,
        JsonValueKind.Number => cell.AsValue().TryGetValue(out long _) ? CellKind.Whole : CellKind.Real,
        JsonValueKind.True or JsonValueKind.False => CellKind.Flag,
        JsonValueKind.Array when cell.AsArray().All(item => item?.GetValueKind() == JsonValueKind.String) => CellKind.Texts,
        _ => CellKind.Text,
    };

    private static object? Value(JsonNode? cell, CellKind kind) => cell is null ? null : kind switch
    {
        CellKind.Whole => (long)cell,
        CellKind.Real => (double)cell,
        CellKind.Flag => (bool)cell,
        CellKind.Texts => cell.AsArray().GetValues<string>().ToArray(),
        _ => cell is JsonValue ? cell.ToString() : cell.ToJsonString(),
    };

    private static T Guard<T>(InputFile file, Func<Task<T>> read)
    {
        try
        {
            return read().GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is not (MapperException or OperationCanceledException or OutOfMemoryException))
        {
            throw new MapperException(
                $"Cannot read every column of {file.Name} ({error.Message}): if the file is sound, write it again with plain types.",
                cause: error);
        }
    }

    /// <summary>The library gives text as memory, which would be written as a list of letters.</summary>
    private sealed class TextConverter : JsonConverter<ReadOnlyMemory<char>>
    {
        public override ReadOnlyMemory<char> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString().AsMemory();

        public override void Write(Utf8JsonWriter writer, ReadOnlyMemory<char> value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Span);
    }
}
