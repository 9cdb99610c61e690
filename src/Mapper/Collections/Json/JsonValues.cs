using System.Globalization;
using System.Text.Json;

namespace Mapper.Collections.Json;

/// <summary>Walks JSON forgivingly: what is absent, null or of another kind reads as empty.</summary>
internal static class JsonValues
{
    public static JsonElement At(this JsonElement value, string key) =>
        value.ValueKind == JsonValueKind.Object && value.TryGetProperty(key, out var member) ? member : default;

    public static bool Has(this JsonElement value, string key) => value.At(key).ValueKind != JsonValueKind.Undefined;

    /// <summary>A string or number; of a list, the first item.</summary>
    public static string Text(this JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!.Trim(),
        JsonValueKind.Number => value.GetRawText(),
        JsonValueKind.Array when value.GetArrayLength() > 0 => value[0].Text(),
        _ => "",
    };

    public static string Text(this JsonElement value, string key) => value.At(key).Text();

    public static DateTime? Time(this JsonElement value, string key) =>
        DateTime.TryParse(value.Text(key), null, DateTimeStyles.AdjustToUniversal, out var time) ? time : null;

    /// <summary>The items of a list; a lone value is a list of one.</summary>
    public static IEnumerable<JsonElement> Items(this JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray(),
        JsonValueKind.Undefined or JsonValueKind.Null => [],
        _ => [value],
    };

    /// <summary>Some text from each item of a list, where it has any.</summary>
    public static string[] Texts(this JsonElement value, Func<JsonElement, string>? read = null) =>
        [.. value.Items().Select(read ?? Text).Where(text => text.Length > 0)];
}
