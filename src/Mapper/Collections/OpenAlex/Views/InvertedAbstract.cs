using Mapper.Files.Json;

namespace Mapper.Collections.OpenAlex.Views;

/// <summary>An abstract as OpenAlex gives it: each word, with the places where it stands.</summary>
internal readonly struct InvertedAbstract(JsonNode index)
{
    /// <summary>An index that is still JSON text counts too, unless it is <c>{}</c>.</summary>
    public bool Exists => index.Members.MoveNext() || index.Utf8.Length > 2;

    /// <summary>The words in their order.</summary>
    public string Restore()
    {
        var words = new List<PlacedWord>();
        for (var members = index.Members; members.MoveNext();)
        {
            var places = Values.Plain(members.Current);
            var word = members.KeyText;
            Add(word, places.Lone, words);
            foreach (var place in places)
            {
                Add(word, place, words);
            }
        }

        return string.Join(' ', words.OrderBy(word => word.Place).Select(word => word.Text));
    }

    private static void Add(string word, JsonNode place, List<PlacedWord> words)
    {
        if (!place.IsString && !place.IsNull && place.Number is { } number)
        {
            words.Add(new PlacedWord(word, number));
        }
    }

    private sealed record PlacedWord(string Text, double Place);
}
