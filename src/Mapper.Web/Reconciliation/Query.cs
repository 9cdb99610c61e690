using System.Text.Json;
using Mapper.Collections.Json;

namespace Mapper.Web.Reconciliation;

/// <summary>One query of a batch.</summary>
/// <param name="Text">An ID, a PID, or a title or name. It may be empty if there are properties.</param>
/// <param name="Types">The types that the candidates should have.</param>
/// <param name="Strictness"><c>any</c>, <c>all</c> or <c>should</c>.</param>
/// <param name="Limit">The most candidates to return.</param>
/// <param name="Properties">Further facts, such as a DOI or a year.</param>
internal sealed record Query(string Text, string[] Types, string Strictness, int Limit, ILookup<string, string> Properties)
{
    public const int BatchSize = 50;
    public const int LongestText = 2000;
    public const int MostValues = 50;

    private const int UsualCandidates = 10;
    private const int MostCandidates = 50;

    public bool IsPastLimits =>
        Properties.Sum(values => values.Count()) > MostValues
            || Properties.SelectMany(values => values).Append(Text).Any(value => value.Length > LongestText);

    /// <summary>The queries by the client's keys.</summary>
    public static List<(string Key, Query Query)> ParseBatch(string json)
    {
        try
        {
            using var batch = JsonDocument.Parse(json, new JsonDocumentOptions { AllowDuplicateProperties = false });
            if (batch.RootElement.ValueKind != JsonValueKind.Object)
            {
                throw MapperException.Usage("""queries should be an object, such as {"q0": {"query": "10.5555/a"}}.""");
            }

            return [.. batch.RootElement.EnumerateObject().Select(query => (query.Name, Parse(query.Name, query.Value)))];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw MapperException.Usage($"queries is not valid JSON: {error.Message}");
        }
    }

    private static Query Parse(string key, JsonElement query)
    {
        MapperException Wrong(string what) => MapperException.Usage($"The query {MapperException.Quote(key)} {what}.");
        var properties = query.At("properties").Items().SelectMany(ParseProperty).ToLookup(each => each.Key, each => each.Value);
        if (!query.Has("query") && !query.At("properties").Items().Any())
        {
            throw Wrong("should be an object with a query or with properties");
        }

        double limit = UsualCandidates;
        if (query.Text("limit") is { Length: > 0 } given && !(double.TryParse(given, out limit) && limit >= 1))
        {
            throw Wrong("has a limit that is no positive number");
        }

        return new Query(query.Text("query"), query.At("type").Texts(), query.Text("type_strict"), (int)Math.Min(limit, MostCandidates), properties);
    }

    private static IEnumerable<KeyValuePair<string, string>> ParseProperty(JsonElement property)
    {
        var values = property.At("v").Texts(value => value.Has("id") ? value.Text("id") : value.Text());
        return values.Select(value => KeyValuePair.Create(property.Text("pid").ToLowerInvariant(), value));
    }
}
