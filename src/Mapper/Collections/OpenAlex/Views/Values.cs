using Mapper.Files.Json;

namespace Mapper.Collections.OpenAlex.Views;

/// <summary>A list within a record, each item in its view. Anything but a list has no items.</summary>
internal readonly struct Values<T>(JsonNode list, Func<JsonNode, T> view)
{
    /// <summary>The value itself, where a writer gave one in place of a list; otherwise an absent one.</summary>
    public T Lone => view(list.IsArray ? default : list);

    public Enumerator GetEnumerator() => new(list.Items, view);

    /// <summary>Some text from each item that has any.</summary>
    public List<string> Texts(Func<T, string> read)
    {
        var texts = new List<string>();
        foreach (var item in this)
        {
            if (read(item) is { Length: > 0 } text)
            {
                texts.Add(text);
            }
        }

        return texts;
    }

    internal struct Enumerator(JsonNode.Children items, Func<JsonNode, T> view)
    {
        private JsonNode.Children items = items;

        public readonly T Current => view(items.Current);

        public bool MoveNext() => items.MoveNext();
    }
}

internal static class Values
{
    public static Values<JsonNode> Plain(JsonNode list) => new(list, static item => item);

    public static Values<OpenAlexEntity> Entities(JsonNode list) => new(list, static item => new OpenAlexEntity(item));
}
