using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Mapper.Cli.Terminal;

/// <summary>What <c>--json</c> prints for a command that has no <see cref="JobResult"/>, laid out as a job's summary is.</summary>
internal static class JsonText
{
    public static string Of(JsonNode json)
    {
        var layout = new JsonSerializerOptions { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        return json.ToJsonString(layout) + "\n";
    }
}
