using System.Text.Json;
using Mapper.Collections.OpenAlex;
using Mapper.Files;
using Mapper.Files.Columnar;

namespace Mapper.Subjects.Schemes.Formats;

/// <summary>One topic as a line of JSON or a row of a table has it. It is valid until the next is read.</summary>
/// <param name="valuesOf">The values under a key, which may be dotted, or null if the row has no such key.</param>
/// <param name="reject">Sets the row aside, with a reason.</param>
internal sealed class TopicRow(Func<string, IReadOnlyList<string>?> valuesOf, Action<string> reject)
{
    public IReadOnlyList<string>? this[string key] => valuesOf(key);

    public static void ReadLines(InputFile file, ColumnChoice columns, Action<TopicRow> take)
    {
        foreach (var (line, number) in SnapshotRows.Lines(file, columns))
        {
            try
            {
                using var json = JsonDocument.Parse(line);
                take(new TopicRow(key => Values(json.RootElement, key), reason => file.Reject(number, reason)));
            }
            catch (JsonException error)
            {
                file.Reject(number, $"not valid JSON ({JsonErrors.Describe(error)})");
            }
            catch (InvalidOperationException)
            {
                file.Reject(number, "a string is not valid Unicode");
            }
        }
    }

    public static void ReadTable(InputFile file, TableLayout layout, Action<TopicRow> take)
    {
        using var table = new TableReader(file, layout);
        var positions = new Dictionary<string, int>();
        var row = new TopicRow(Cell, table.Reject);
        while (table.Read())
        {
            take(row);
        }

        IReadOnlyList<string>? Cell(string key)
        {
            if (!positions.TryGetValue(key, out var column))
            {
                column = table.Find(key);
                positions[key] = column;
            }

            return column < 0 ? null : table[column].Split(Separators(key), StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        }
    }

    /// <summary>The first value under any of the keys; empty if there is none.</summary>
    public string First(params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            if (this[key] is [{ Length: > 0 } value, ..])
            {
                return value;
            }
        }

        return "";
    }

    public void Reject(string reason) => reject(reason);

    // A cell holds no NUL, so that leaves it whole.
    private static string[] Separators(string key) => key switch
    {
        "parent_ids" or "parents" or "ancestors" => [",", ";", "|", " "],
        "parent_id" or "parent" or "broader" => [";", "|"],
        "keywords" => [";"],
        _ => ["\0"],
    };

    private static IReadOnlyList<string>? Values(JsonElement value, ReadOnlySpan<char> key)
    {
        foreach (var step in key.Split('.'))
        {
            if (value.ValueKind != JsonValueKind.Object || !value.TryGetProperty(key[step], out value))
            {
                return null;
            }
        }

        if (value.ValueKind == JsonValueKind.Array)
        {
            return [.. value.EnumerateArray().Select(Text).OfType<string>()];
        }

        return Text(value) is { } text ? [text] : null;
    }

    private static string? Text(JsonElement item) => item.ValueKind switch
    {
        JsonValueKind.String => item.GetString()!.Trim(),
        JsonValueKind.Number => item.GetRawText(),
        JsonValueKind.Object when item.TryGetProperty("id", out var id) => Text(id),
        _ => null,
    };
}
