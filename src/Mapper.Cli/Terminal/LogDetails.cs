using System.Text.Json.Nodes;

namespace Mapper.Cli.Terminal;

/// <summary>The template and the values of a log message, for JSON logs.</summary>
internal static class LogDetails
{
    private const string TemplateKey = "{OriginalFormat}";

    public static JsonObject Of(object? state)
    {
        var details = new JsonObject();
        var values = new JsonObject();
        foreach (var (name, value) in state as IEnumerable<KeyValuePair<string, object?>> ?? [])
        {
            if (name == TemplateKey)
            {
                details["template"] = ToJson(value);
            }
            else
            {
                values[name] = ToJson(value);
            }
        }

        details["values"] = values;
        return details;
    }

    private static JsonValue ToJson(object? value) => value switch
    {
        int number => JsonValue.Create(number),
        long number => JsonValue.Create(number),
        float number when float.IsFinite(number) => JsonValue.Create(number),
        double number when double.IsFinite(number) => JsonValue.Create(number),
        _ => JsonValue.Create($"{value}"),
    };
}
