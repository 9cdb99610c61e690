using System.Text.Json;
using Mapper.Files;
using Mapper.Sorting;

namespace Mapper.Triage.Provenance;

/// <summary>What provenance needs of one node: a resource, or a snapshot of one.</summary>
internal sealed class JsonLdNode
{
    public string Id { get; set; } = "";

    public List<string> Types { get; } = [];

    public bool HasIdentifier { get; set; }

    public List<string> Sources { get; } = [];

    public List<string> DerivedFrom { get; } = [];

    public string Description { get; set; } = "";

    public string Generated { get; set; } = "";

    public string Invalidated { get; set; } = "";
}

/// <summary>Streams the nodes of expanded JSON-LD token by token, so that a file of any size takes the memory of its longest string.</summary>
internal sealed class JsonLdNodes(string name, Action<JsonLdNode> take)
{
    private JsonLdNode? node;
    private int nodeDepth;
    private Property property;
    private bool isAnnotation;

    private enum Property
    {
        Other,
        Id,
        Type,
        Identifier,
        Source,
        DerivedFrom,
        Description,
        Generated,
        Invalidated,
    }

    /// <param name="stream">The file, in UTF-8.</param>
    /// <param name="start">What has been taken from the stream already.</param>
    public void Read(Stream stream, EntryWriter? start = null)
    {
        var buffer = start?.Buffer ?? new byte[1 << 16];
        var state = new JsonReaderState(new JsonReaderOptions { MaxDepth = Limits.JsonDepth, AllowMultipleValues = true });
        try
        {
            var held = start?.Length ?? 0;
            var ended = false;
            while (!ended)
            {
                if (held == buffer.Length)
                {
                    if (held >= Limits.LineBytes)
                    {
                        throw new MapperException($"{name} holds a value longer than the limit of {Limits.LineBytes >> 20} MiB.");
                    }

                    Array.Resize(ref buffer, 2 * held);
                }

                held += stream.ReadAtLeast(buffer.AsSpan(held), buffer.Length - held, throwOnEndOfStream: false);
                ended = held < buffer.Length;
                var reader = new Utf8JsonReader(buffer.AsSpan(0, held), ended, state);
                while (reader.Read())
                {
                    Take(ref reader);
                }

                buffer.AsSpan((int)reader.BytesConsumed..held).CopyTo(buffer);
                held -= (int)reader.BytesConsumed;
                state = reader.CurrentState;
            }
        }
        catch (JsonException error)
        {
            throw new MapperException(
                $"{name}, line {error.LineNumber + 1}: the file is cut off or is not valid JSON ({JsonErrors.Describe(error)}).", cause: error);
        }
    }

    private static Property Classify(ReadOnlySpan<byte> key) => key switch
    {
        _ when key.SequenceEqual("@id"u8) => Property.Id,
        _ when key.SequenceEqual("@type"u8) => Property.Type,
        _ when key.EndsWith("/hasIdentifier"u8) => Property.Identifier,
        _ when key.EndsWith("#hadPrimarySource"u8) => Property.Source,
        _ when key.EndsWith("#wasDerivedFrom"u8) => Property.DerivedFrom,
        _ when key.EndsWith("/description"u8) => Property.Description,
        _ when key.EndsWith("#generatedAtTime"u8) => Property.Generated,
        _ when key.EndsWith("#invalidatedAtTime"u8) => Property.Invalidated,
        _ => Property.Other,
    };

    private void Take(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject when node is null:
                node = new JsonLdNode();
                nodeDepth = reader.CurrentDepth;
                property = Property.Other;
                break;
            case JsonTokenType.EndObject when node is not null && reader.CurrentDepth == nodeDepth:
                take(node);
                node = null;
                break;
            case JsonTokenType.PropertyName when reader.ValueSpan.SequenceEqual("@context"u8):
                throw new MapperException(
                    $"{name} is JSON-LD with a @context, but Meta's dump is in expanded form: expand it, or give the dump as it was published.");
            case JsonTokenType.PropertyName when node is not null && reader.CurrentDepth == nodeDepth + 1:
                // What holds a graph is only a wrapper, and the objects in it are the nodes.
                node = reader.ValueSpan.SequenceEqual("@graph"u8) ? null : node;
                property = Classify(reader.ValueSpan);
                isAnnotation = false;
                break;
            case JsonTokenType.PropertyName:
                isAnnotation = !reader.ValueSpan.SequenceEqual("@id"u8) && !reader.ValueSpan.SequenceEqual("@value"u8);
                break;
            case JsonTokenType.String when node is not null && property != Property.Other && !isAnnotation:
                Keep(node, property == Property.Identifier ? "" : Text(ref reader));
                break;
        }
    }

    private string Text(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException error)
        {
            throw new MapperException($"{name} holds text that is not valid Unicode, in the node {MapperException.Quote(node!.Id)}.", cause: error);
        }
    }

    private void Keep(JsonLdNode into, string value)
    {
        switch (property)
        {
            case Property.Id:
                into.Id = value;
                break;
            case Property.Type:
                into.Types.Add(value);
                break;
            case Property.Identifier:
                into.HasIdentifier = true;
                break;
            case Property.Source:
                into.Sources.Add(value);
                break;
            case Property.DerivedFrom:
                into.DerivedFrom.Add(value);
                break;
            case Property.Description:
                into.Description = value;
                break;
            case Property.Generated:
                into.Generated = value;
                break;
            case Property.Invalidated:
                into.Invalidated = value;
                break;
        }
    }
}
