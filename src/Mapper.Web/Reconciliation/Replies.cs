using System.Text.Json.Nodes;
using Mapper.Collections;
using Mapper.Pages;
using Mapper.Text;

namespace Mapper.Web.Reconciliation;

/// <summary>The documents of the Reconciliation Service API 0.2.</summary>
internal static class Replies
{
    /// <param name="reconciler">For the side that is served.</param>
    /// <param name="service">The service's own address.</param>
    /// <param name="token">What a client must add to each address, such as <c>token=…</c>; may be empty.</param>
    public static JsonObject Manifest(Reconciler reconciler, string service, string token)
    {
        JsonObject Suggest(string what) => new() { ["service_url"] = service, ["service_path"] = $"/suggest/{what}{(token.Length > 0 ? "?" : "")}{token}" };
        var preview = $"{service}/preview?{token}{(token.Length > 0 ? "&" : "")}id={{{{id}}}}";
        var (name, space, view) = reconciler.Side["format"] switch
        {
            "openalex" => ("OpenAlex", "https://openalex.org/", "https://openalex.org/{{id}}"),
            "meta" => ("OpenCitations Meta", "https://w3id.org/oc/meta/", preview),
            _ => (Path.GetFileName(reconciler.Side["location"].TrimEnd('/')), $"urn:mapper:{reconciler.Side.Side}:", preview),
        };
        return new JsonObject
        {
            ["versions"] = new JsonArray("0.2"),
            ["name"] = $"Mapper: {name}",
            ["identifierSpace"] = space,
            ["schemaSpace"] = "urn:mapper:schema:",
            ["defaultTypes"] = Types(reconciler.GeneralType),
            ["batchSize"] = Query.BatchSize,
            ["view"] = new JsonObject { ["url"] = view },
            ["preview"] = new JsonObject { ["url"] = preview, ["width"] = 480, ["height"] = 160 },
            ["suggest"] = new JsonObject { ["entity"] = Suggest("entity"), ["property"] = Suggest("property") },
        };
    }

    public static JsonObject Result(IEnumerable<JsonNode> items) => new() { ["result"] = new JsonArray([.. items]) };

    public static JsonObject Candidate(RecordMatch candidate, Reconciler reconciler)
    {
        var entity = Entity(candidate.Record);
        entity["type"] = Types(reconciler.TypesOf(candidate.Record));
        entity["score"] = candidate.Score;
        entity["match"] = candidate.IsSure;
        return entity;
    }

    public static JsonObject Entity(BibRecord record) => new() { ["id"] = record.Id, ["name"] = Name(record), ["description"] = Description(record) };

    /// <summary>A small page for a frame. It has no script and no form, which is why other sites may frame it.</summary>
    public static string Preview(string id, BibRecord? record) => Html.Of($"""
        <!doctype html>
        <html lang="en">
        <head><meta charset="utf-8"><title>{id} · Mapper</title><link rel="icon" href="data:,"><base target="_blank">
        <link rel="stylesheet" href="{Page.StylesheetAddress}"><link rel="stylesheet" href="/assets/preview.css"></head>
        <body class="preview">{(record is null ? Blocks.Note($"No record has the ID {Blocks.Shorten(id)}.") : Card(record))}</body>
        </html>

        """).ToString();

    private static Html Card(BibRecord record) => $"""
        <h3>{Blocks.Shorten(Name(record))}</h3>{Blocks.Note(Description(record))}
        <p>{Html.Each(record.Pids.Take(8).Select(pid => $"{pid}").Prepend(record.Id), Links.To, " · ")}</p>
        """;

    private static string Name(BibRecord record) => Titles.Clean(record.Title) is { Length: > 0 } title ? title : record.Id;

    private static string Description(BibRecord record) =>
        string.Join(" · ", ((string[])[.. record.Authors, $"{record.Year}", Titles.Clean(record.Venue), record.Type]).Where(fact => fact.Length > 0));

    private static JsonArray Types(params string[] types) => [.. types.Select(type => new JsonObject { ["id"] = type, ["name"] = type })];
}
