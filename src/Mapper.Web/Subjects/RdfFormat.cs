using Mapper.Subjects.Schemes.Formats;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace Mapper.Web.Subjects;

/// <summary>A form in which a topic can be had. The page has no syntax.</summary>
internal sealed record RdfFormat(string Name, string Key, string MediaType, RdfSyntax? Syntax)
{
    public static IReadOnlyList<RdfFormat> All { get; } =
    [
        new("HTML", "html", "text/html", null),
        new("Turtle", "ttl", "text/turtle", RdfSyntax.Turtle),
        new("N-Triples", "nt", "application/n-triples", RdfSyntax.NTriples),
        new("RDF/XML", "rdf", "application/rdf+xml", RdfSyntax.RdfXml),
        new("JSON-LD", "jsonld", "application/ld+json", RdfSyntax.JsonLd),
    ];

    /// <summary>The one that <c>?format=</c> names, or else the one that Accept ranks highest; null if none will do.</summary>
    public static RdfFormat? Negotiate(HttpRequest request)
    {
        if (request.Query["format"] is [{ } key])
        {
            return All.FirstOrDefault(format => format.Key == key);
        }

        var accepted = request.GetTypedHeaders().Accept;
        return accepted.Count == 0
            ? All[0]
            : All.Select(format => (Format: format, Rank: format.Rank(accepted)))
                .Where(one => one.Rank.Quality > 0).OrderByDescending(one => one.Rank)
            .Select(one => one.Format).FirstOrDefault();
    }

    // The most specific range that covers a type gives its quality.
    private (double Quality, int Precision) Rank(IList<MediaTypeHeaderValue> accepted) => accepted
        .Where(range => new MediaTypeHeaderValue(MediaType).IsSubsetOf(new MediaTypeHeaderValue(range.MediaType)))
        .Select(range => (Quality: range.Quality ?? 1, Precision: range.MatchesAllTypes ? 0 : range.MatchesAllSubTypes ? 1 : 2))
        .DefaultIfEmpty().MaxBy(rank => rank.Precision);
}
