using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Mapper.Files;

namespace Mapper.Collections.Json;

/// <summary>
/// Where the records lie in a JSON document, such as under <c>items</c> in a Crossref dump or <c>data</c> in a DataCite answer.
/// </summary>
/// <param name="Key">The member that holds them; null if nothing is wrapped around them.</param>
/// <param name="KeyDepth">That member's depth.</param>
/// <param name="RecordDepth">The depth of the records.</param>
internal sealed partial record JsonEnvelope(string? Key, int KeyDepth, int RecordDepth)
{
    public static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, MaxDepth = Limits.JsonDepth };

    public static JsonEnvelope None { get; } = new(Key: null, KeyDepth: 0, RecordDepth: 0);

    public static JsonEnvelope BareList { get; } = new(Key: null, KeyDepth: 0, RecordDepth: 1);

    public static bool OpensAnObject(string head) => ObjectStart().IsMatch(head);

    public static bool OpensAList(string head) => ListStart().IsMatch(head);

    /// <summary>The wrapping that the head of an object shows, or null if the object is itself a record.</summary>
    public static JsonEnvelope? Find(string head)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(head), isFinalBlock: false, default);
        JsonEnvelope? found = null;
        try
        {
            for (reader.Read(); reader.Read() && reader.TokenType == JsonTokenType.PropertyName;)
            {
                var key = Encoding.UTF8.GetString(reader.ValueSpan);
                var depth = reader.CurrentDepth;
                if (key is "id" or "title" or "DOI" or "doi" || !reader.Read())
                {
                    break;
                }

                if (key is "items" or "results" or "data" or "records" && reader.TokenType == JsonTokenType.StartArray)
                {
                    return new JsonEnvelope(key, depth, depth + 1);
                }

                if (key is "message" or "data" && found is null && reader.TokenType == JsonTokenType.StartObject)
                {
                    found = new JsonEnvelope(key, depth, depth);
                }
                else if (!reader.TrySkip())
                {
                    break;
                }
            }
        }
        catch (JsonException)
        {
            // The reader that follows names the place.
        }

        return found;
    }

    [GeneratedRegex("""^\s*\{\s*["}]""")]
    private static partial Regex ObjectStart();

    [GeneratedRegex(@"^\s*\[\s*[{\]]")]
    private static partial Regex ListStart();
}
