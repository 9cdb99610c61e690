using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Mapper.Collections.Agents;
using Mapper.Files;

namespace Mapper.Collections.Json;

/// <summary>A file of JSON objects. Each is read by the first shape that fits it.</summary>
internal abstract class JsonFormat(string name, string extension) : CollectionFormat(name, extension)
{
    public const string HalfPair = "a text holds half of a surrogate pair";

    public override bool HasColumns => true;

    public override IEnumerable<Entry> Read(InputFile file, ReadOptions options)
    {
        var flat = new FlatShape(options, file.Name);
        IJsonShape[] shapes = options.Entities != Entities.Works ? [new RorShape(options.Entities), flat]
            : [new OpenAlexShape(options), new DataCiteShape(), new CrossrefShape(), new CslShape(), flat];
        foreach (var (text, line) in Values(file))
        {
            var utf8 = Utf8.IsValid(text.Span) ? text : Encoding.UTF8.GetBytes(TextFile.Decode(text.Span, file));
            if (Read(utf8, line, file, shapes, options) is { } entry)
            {
                yield return entry;
            }
        }

        flat.Fullest?.WarnOfMissing(file);
    }

    /// <summary>The text of each record, counted in the file's tally and valid until the next.</summary>
    protected abstract IEnumerable<(ReadOnlyMemory<byte> Text, long Number)> Values(InputFile file);

    /// <summary>The object on one line, with its origins as a last member.</summary>
    protected static string WithOrigins(string original, string origins)
    {
        using var document = JsonDocument.Parse(original, JsonEnvelope.Lenient);
        var text = new MemoryStream();
        using (var writer = new Utf8JsonWriter(text, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            writer.WriteStartObject();
            foreach (var member in document.RootElement.EnumerateObject().Where(member => !member.NameEquals("origins")))
            {
                // Copied as it stands, since a value that was never read may hold an escape that cannot be decoded.
                writer.WritePropertyName(member.Name);
                var lines = member.Value.GetRawText().Split(['\r', '\n'], StringSplitOptions.TrimEntries);
                writer.WriteRawValue(string.Concat(lines), skipInputValidation: true);
            }

            var earlier = document.RootElement.Text("origins");
            writer.WriteString("origins", earlier.Length > 0 ? $"{earlier}; {origins}" : origins);
            writer.WriteEndObject();
        }

        return Encoding.UTF8.GetString(text.ToArray());
    }

    private static Entry? Read(ReadOnlyMemory<byte> text, long line, InputFile file, IJsonShape[] shapes, ReadOptions options)
    {
        string reason;
        try
        {
            using var document = JsonDocument.Parse(text, JsonEnvelope.Lenient);
            var value = document.RootElement;
            if (value.ValueKind == JsonValueKind.Object && Array.Find(shapes, shape => shape.Fits(value)) is { } fitting)
            {
                return new Entry(fitting.Read(value), line, options.KeepOriginals ? value.GetRawText() : "");
            }

            reason = value.ValueKind == JsonValueKind.Object
                ? "the object has no id, title or identifier; name its key with --column title=NAME"
                : "the value is not a JSON object";
        }
        catch (JsonException error)
        {
            reason = $"not valid JSON ({JsonErrors.Describe(error)})";
        }
        catch (InvalidOperationException error) when (error.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            reason = HalfPair;
        }
        catch (InvalidDataException error)
        {
            reason = error.Message;
        }

        file.Reject(line, reason);
        return null;
    }
}
