using System.Text.RegularExpressions;
using Mapper.Exports.Sssom;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Alignment;

/// <summary>Writes matches between two schemes as SSSOM 1.0 in TSV.</summary>
internal static partial class SssomFile
{
    public const string Name = SssomTable.FileName;

    private static readonly string[] Columns =
    [
        "subject_id", "subject_label", "predicate_id", "object_id", "object_label",
        "mapping_justification", "confidence", "match_string", "comment",
    ];

    public static void Write(IReadOnlyList<TopicMatch> matches, Scheme first, Scheme second, Stream stream)
    {
        var prefixes = new Dictionary<string, string>();
        var taken = new HashSet<string> { "owl", "rdf", "rdfs", "semapv", "skos", "sssom", "xsd", "linkml" };
        var rows = matches.Select(Row).OrderBy(row => row[0], StringComparer.Ordinal).ToList();

        var set = $"urn:mapper:alignment:{Uri.EscapeDataString(first.Name)}/{Uri.EscapeDataString(second.Name)}";
        (string, string)[] metadata = [("mapping_set_id", set), ("license", SssomTable.NoLicense), ("mapping_tool", "Mapper")];
        using var table = SssomTable.Start(stream, prefixes.Select(space => (space.Value, space.Key)), metadata, Columns);
        rows.ForEach(row => table.Row(row));

        string[] Row(TopicMatch match) =>
        [
            Curie(match.Pair.Subject, first),
            match.Pair.Subject.Label,
            match.IsExact ? "skos:exactMatch" : "skos:closeMatch",
            Curie(match.Pair.Object, second),
            match.Pair.Object.Label,
            match.HasContext ? "semapv:CompositeMatching" : "semapv:LexicalMatching",
            $"{match.Score:0.###}",
            match.Pair.Shared,
            match.Evidence(),
        ];

        string Curie(Topic topic, Scheme scheme)
        {
            var space = NamespaceOf(topic.Uri);
            if (!prefixes.TryGetValue(space, out var prefix))
            {
                var stem = space == TopicUris.OpenAlex ? "openalex" : PrefixFor(scheme);
                prefix = stem;
                for (var number = 2; !taken.Add(prefix); number++)
                {
                    prefix = $"{stem}{number}";
                }

                prefixes[space] = prefix;
            }

            return $"{prefix}:{topic.Uri[space.Length..]}";
        }
    }

    private static string NamespaceOf(string uri) => uri.StartsWith(TopicUris.OpenAlex, StringComparison.Ordinal)
        ? TopicUris.OpenAlex
        : uri[..(uri.AsSpan()[..^1].LastIndexOfAny('/', '#', ':') + 1)];

    private static string PrefixFor(Scheme scheme) =>
        Letters().Match(scheme.Name) is { Success: true } word ? word.Value.ToLowerInvariant() : "topic";

    [GeneratedRegex("[A-Za-z]{2,}")]
    private static partial Regex Letters();
}
