namespace Mapper.Identifiers;

/// <summary>
/// An identifier copied from a sentence or a browser brings quotes, brackets, a full stop or a query along.
/// A DOI may end in any of these, so they are dropped only when the text finds nothing with them.
/// </summary>
internal static class PastedText
{
    private const string Opening = "<([{\"'“‘«";
    private const string Closing = ">)]}\"'”’».,;:/";
    private const int MostDropped = 4;

    /// <summary>What the longest reading of the text finds, of those that find anything.</summary>
    public static List<T> Find<T>(string text, Func<string, List<T>> find) =>
        Readings(text).Distinct().Select(find).FirstOrDefault(found => found.Count > 0) ?? [];

    /// <summary>The text, and then ever shorter parts of it.</summary>
    public static IEnumerable<string> Readings(string text)
    {
        yield return text;
        var rest = text.Trim().TrimStart(Opening.ToCharArray());
        for (var dropped = 0; rest.Length > 0; dropped++, rest = rest[..^1])
        {
            yield return rest;
            if (dropped == MostDropped || !Closing.Contains(rest[^1]))
            {
                break;
            }
        }

        if (rest.IndexOfAny(['?', '#']) is > 0 and var query)
        {
            yield return rest[..query];
        }
    }
}
