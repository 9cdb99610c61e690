using System.Text.Json;
using Mapper.Collections.Json;

namespace Mapper.Collections.Agents;

/// <summary>An organisation in ROR's data dump or API, in version 2 of its schema.</summary>
internal sealed class RorShape(Entities entities) : IJsonShape
{
    public bool Fits(JsonElement value) => value.Text("id").StartsWith("https://ror.org/", StringComparison.Ordinal) && value.Has("names");

    public BibRecord Read(JsonElement value)
    {
        var name = value.At("names").Items().OrderByDescending(IsForDisplay).FirstOrDefault().Text("value");
        return AgentColumns.Read(
            entities,
            text: field => field switch { "id" => value.Text("id"), "name" => name, _ => "" },
            items: field => field switch { "funder" => ExternalIds(value, "fundref"), "wikidata" => ExternalIds(value, field), _ => null });
    }

    private static bool IsForDisplay(JsonElement name) => name.At("types").Texts().Contains("ror_display");

    private static string[] ExternalIds(JsonElement value, string type) =>
        [.. value.At("external_ids").Items().Where(id => id.Text("type") == type).SelectMany(id => id.At("all").Texts())];
}
