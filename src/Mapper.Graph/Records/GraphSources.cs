using System.Text.Json.Nodes;

namespace Mapper.Graph.Records;

/// <summary>What a graph was made from, as its summary tells it.</summary>
/// <param name="Location">The snapshot, as the user named it.</param>
/// <param name="Release">Its date; empty if it states none.</param>
/// <param name="Results">What became of the rows of other commands' results.</param>
internal sealed record GraphSources(string Location, string Release, IReadOnlyList<AnnotationUse> Results)
{
    public JsonObject InputToJson() => new() { ["location"] = Location, ["release"] = Release };

    public JsonObject ResultsToJson()
    {
        var json = new JsonObject();
        foreach (var use in Results)
        {
            json[use.Name] = new JsonObject { ["used"] = use.Used, ["unused"] = use.Unused };
        }

        return json;
    }
}
