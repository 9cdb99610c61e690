using System.Text.Json.Nodes;

namespace Mapper.Exports;

/// <summary>What the summary of <c>map</c> or <c>link</c> tells of one side. That of <c>link</c> gives only the location.</summary>
internal sealed record ResultSide(string Location, string? Format, string Release)
{
    public static ResultSide Parse(JsonNode? side) => side is JsonObject told
        ? new ResultSide($"{told["location"] ?? told}", told["format"]?.ToString(), $"{told["release"]}")
        : new ResultSide($"{side}", Format: null, Release: "");
}
