using System.Runtime.InteropServices;
using System.Text.Json;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenAlex.Views;
using Mapper.Files.Json;
using Mapper.Sorting;

namespace Mapper.Collections.Json;

/// <summary>An OpenAlex Work or Source among the objects of any JSON file, such as a saved answer of the API.</summary>
internal sealed class OpenAlexShape(ReadOptions options) : IJsonShape
{
    private readonly EntryWriter text = new();
    private JsonLine? json;
    private OpenAlexWork? work;

    public bool Fits(JsonElement value) => value.Text("id").StartsWith(WorkRecords.Address, StringComparison.Ordinal)
        && (value.Has("ids") || value.Has("authorships") || value.Has("display_name"));

    public BibRecord Read(JsonElement value)
    {
        json ??= new JsonLine();
        work ??= new OpenAlexWork(WorkRecords.FieldsFor(options));
        text.Clear().Raw(JsonMarshal.GetRawUtf8Value(value));

        // A document may have trailing commas, which a line may not.
        if (!json.TryParse(text.Buffer.AsMemory(0, text.Length)) && !json.TryParse(WrittenAgain(value)))
        {
            throw new JsonException(json.Problem());
        }

        var record = WorkRecords.Read(work.Show(json), options);
        return work.MetBadText ? throw new InvalidDataException(JsonFormat.HalfPair) : record;
    }

    private static byte[] WrittenAgain(JsonElement value)
    {
        var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes))
        {
            value.WriteTo(writer);
        }

        return bytes.ToArray();
    }
}
