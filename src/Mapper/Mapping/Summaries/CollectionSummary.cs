using System.Text.Json.Nodes;
using Mapper.Storage;

namespace Mapper;

/// <summary>Which input and release one side of a store was read from.</summary>
public sealed class CollectionSummary
{
    private CollectionSummary()
    {
    }

    /// <summary>The file, folder or address, as it was given.</summary>
    public string Location { get; private init; } = "";

    /// <summary>Such as <c>meta</c> or <c>openalex</c>.</summary>
    public string Format { get; private init; } = "";

    /// <summary>The date of the release; empty if the input does not tell it.</summary>
    public string Release { get; private init; } = "";

    /// <summary>How many live records it has.</summary>
    public long Records { get; private init; }

    private string Tree { get; init; } = "";

    private long Files { get; init; }

    private long WrongCheckDigits { get; init; }

    internal static CollectionSummary Of(StoredCollection stored) => new()
    {
        Location = stored["location"],
        Format = stored["format"],
        Tree = stored["tree"],
        Release = stored["release"],
        Files = long.Parse(stored["files"]),
        Records = stored.LiveRecords,
        WrongCheckDigits = long.Parse(stored["wrong check digits"]),
    };

    internal static CollectionSummary Parse(JsonNode json) => new()
    {
        Location = (string)json["location"]!,
        Format = (string)json["format"]!,
        Tree = (string)json["tree"]!,
        Release = (string)json["release"]!,
        Files = (long)json["files"]!,
        Records = (long)json["records"]!,
        WrongCheckDigits = (long)json["wrong_check_digits"]!,
    };

    internal CollectionSummary WithRecords(long records)
    {
        var json = ToJson();
        json["records"] = records;
        return Parse(json);
    }

    internal JsonObject ToJson() => new()
    {
        ["location"] = Location,
        ["format"] = Format,
        ["tree"] = Tree,
        ["release"] = Release,
        ["files"] = Files,
        ["records"] = Records,
        ["wrong_check_digits"] = WrongCheckDigits,
    };
}
