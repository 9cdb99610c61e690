using System.Text.Json;
using System.Text.Json.Nodes;

namespace Mapper.Authors;

internal sealed record InputFacts(string Location, string Format, long Mentions);

/// <summary>The options that change a result, with the number of stated pairs.</summary>
internal sealed record ChosenOptions(string? Name, int? MaxBlock, bool IgnoreAuthorIds, int Pairs)
{
    public JsonObject ToJson() => new() { ["name"] = Name, ["max_block"] = MaxBlock, ["ignore_author_ids"] = IgnoreAuthorIds, ["pairs"] = Pairs };
}

internal sealed record InputWarnings(long BadYears, long BadOrcids, long UnknownPairIds);

/// <summary>What a run read, and how. Every summary starts with it, and <c>blocks.bin</c> keeps it as JSON.</summary>
internal sealed record RunFacts(InputFacts Input, string Rules, ChosenOptions Options, InputWarnings Warnings)
{
    public static RunFacts Parse(string json)
    {
        using var document = JsonDocument.Parse(json);
        var input = document.RootElement.GetProperty("input");
        var options = document.RootElement.GetProperty("options");
        var warnings = document.RootElement.GetProperty("warnings");
        var maxBlock = options.GetProperty("max_block");
        return new RunFacts(
            new InputFacts(Text(input, "location"), Text(input, "format"), Number(input, "mentions")),
            Text(document.RootElement, "rules"),
            new ChosenOptions(
                options.GetProperty("name").GetString(),
                maxBlock.ValueKind == JsonValueKind.Null ? null : maxBlock.GetInt32(),
                options.GetProperty("ignore_author_ids").GetBoolean(),
                options.GetProperty("pairs").GetInt32()),
            new InputWarnings(Number(warnings, "bad_years"), Number(warnings, "bad_orcids"), Number(warnings, "unknown_pair_ids")));
    }

    public JsonObject ToJson() => new()
    {
        ["input"] = new JsonObject { ["location"] = Input.Location, ["format"] = Input.Format, ["mentions"] = Input.Mentions },
        ["rules"] = Rules,
        ["options"] = Options.ToJson(),
        ["warnings"] = new JsonObject
        {
            ["bad_years"] = Warnings.BadYears,
            ["bad_orcids"] = Warnings.BadOrcids,
            ["unknown_pair_ids"] = Warnings.UnknownPairIds,
        },
    };

    private static string Text(JsonElement parent, string key) => parent.GetProperty(key).GetString() ?? "";

    private static long Number(JsonElement parent, string key) => parent.GetProperty(key).GetInt64();
}
