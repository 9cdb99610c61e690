using System.Text.RegularExpressions;

namespace Mapper.Subjects.Schemes;

/// <summary>Turns topics' URIs into the short ids that tables show, and back.</summary>
internal static partial class TopicUris
{
    public const string OpenAlex = "https://openalex.org/";

    /// <summary>For topics that come with no URI, such as learnt keywords. The scheme's name and the topic's id follow it.</summary>
    public const string Local = "urn:mapper:topic:";

    public static string IdOf(string uri)
    {
        if (OpenAlexId(uri) is { } id)
        {
            return id;
        }

        if (CsoUri().Match(uri) is { Success: true } cso)
        {
            return Uri.UnescapeDataString(cso.Groups[1].Value.Replace('_', ' '));
        }

        return uri.StartsWith(Local, StringComparison.Ordinal) ? Uri.UnescapeDataString(uri[(uri.LastIndexOf(':') + 1)..]) : uri;
    }

    public static string UriOf(string id, string scheme)
    {
        if (OpenAlexId(id) == id)
        {
            return OpenAlex + id;
        }

        return IsUri(id) ? id : LocalUri(id, scheme);
    }

    public static string LocalUri(string id, string scheme) => $"{Local}{Uri.EscapeDataString(scheme)}:{Uri.EscapeDataString(id)}";

    public static bool IsUri(string text) => AbsoluteUri().IsMatch(text);

    /// <summary>The short form of a concept, topic, subfield, field or domain, or null if the text is none.</summary>
    public static string? OpenAlexId(string text)
    {
        if (IsShort(text))
        {
            return text;
        }

        var match = OpenAlexUri().Match(text);
        if (!match.Success)
        {
            return null;
        }

        return match.Groups[1].Success ? match.Groups[1].Value.ToUpperInvariant() : match.Groups[2].Value.ToLowerInvariant();
    }

    /// <summary>A stand-in for a missing label.</summary>
    public static string LabelOf(string id) =>
        IsUri(id) ? Uri.UnescapeDataString(id.TrimEnd('/', '#').Split('/', '#')[^1]).Replace('_', ' ') : id;

    private static bool IsShort(string text) => text is ['C' or 'T', not '0', ..] && !text.AsSpan(1).ContainsAnyExceptInRange('0', '9');

    [GeneratedRegex(
        @"^(?:(?:https?://(?:api\.)?openalex\.org/(?:concepts/|topics/)?)?([CT][1-9][0-9]*)|(?:https?://openalex\.org/)?((?:subfield|field|domain)s/[0-9]+))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex OpenAlexUri();

    [GeneratedRegex(@"^https?://cso\.kmi\.open\.ac\.uk/topics/(.+)$")]
    private static partial Regex CsoUri();

    [GeneratedRegex("""^(?:https?://|urn:|tag:|info:)[^\s<>"{}|\\^`]+$""")]
    private static partial Regex AbsoluteUri();
}
