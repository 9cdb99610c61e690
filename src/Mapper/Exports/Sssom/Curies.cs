using System.Text.RegularExpressions;

namespace Mapper.Exports.Sssom;

/// <summary>Spells the IDs of one side as CURIEs, and remembers which prefixes that took.</summary>
internal sealed partial class Curies
{
    private static readonly Dictionary<string, string> Known = new()
    {
        ["datacite"] = "http://purl.org/spar/datacite/",
        ["doi"] = "https://doi.org/",
        ["oboInOwl"] = "http://www.geneontology.org/formats/oboInOwl#",
        ["omid"] = "https://w3id.org/oc/meta/",
        ["openalex"] = "https://openalex.org/",
        ["orcid"] = "https://orcid.org/",
        ["pmid"] = "https://pubmed.ncbi.nlm.nih.gov/",
        ["ror"] = "https://ror.org/",
    };

    private readonly (string Prefix, string Address) own;
    private readonly bool isNamed;
    private readonly bool mayBeOpenAlex;
    private readonly HashSet<string> used = [];

    /// <param name="side"><c>source</c> or <c>target</c>.</param>
    /// <param name="format">The side's format, where the results tell it.</param>
    /// <param name="given">The user's <c>NAME=IRI</c> for the side's IDs.</param>
    public Curies(string side, string? format, string? given)
    {
        isNamed = given is not null;
        mayBeOpenAlex = format is null or "openalex" or "json" or "json lines";
        own = given?.Split('=', 2) switch
        {
            null => (side, $"urn:mapper:{side}:"),
            [var name, var address] when FreePrefix().IsMatch(name) && IsIri(address) && Known.GetValueOrDefault(name, address) == address =>
                (name, address),
            _ => throw MapperException.Usage(
                $"--{side}-prefix {MapperException.Quote(given)} should be NAME=IRI with a name of your own, such as lib=https://example.org/record/."),
        };
    }

    public IEnumerable<(string Prefix, string Address)> Used => used.Select(prefix => prefix == own.Prefix ? own : Declaration(prefix));

    public static (string Prefix, string Address) Declaration(string prefix) => (prefix, Known[prefix]);

    public static bool IsIri(string text) => Uri.IsWellFormedUriString(text, UriKind.Absolute);

    /// <summary>Adds the ID's prefix to those that are <see cref="Used"/>.</summary>
    public void Notice(string id) => used.Add(Split(id).Prefix);

    public string Of(string id)
    {
        var (prefix, local) = Split(id);
        return $"{prefix}:{Escaped(local)}";
    }

    /// <summary>The address that the ID's CURIE stands for.</summary>
    public string IriOf(string id)
    {
        var (prefix, local) = Split(id);
        return (prefix == own.Prefix ? own.Address : Known[prefix]) + Escaped(local);
    }

    private static string Escaped(string local) => Plain().IsMatch(local) ? local : Uri.EscapeDataString(local).Replace("%2F", "/");

    private (string Prefix, string Local) Split(string id)
    {
        if (isNamed)
        {
            return (own.Prefix, id);
        }

        if (id.Split(':', 2) is [("omid" or "doi" or "pmid") and var scheme, var value])
        {
            return (scheme, value);
        }

        if (mayBeOpenAlex && OpenAlexId().IsMatch(id))
        {
            return ("openalex", id);
        }

        if (Doi().IsMatch(id))
        {
            return ("doi", id);
        }

        foreach (var (prefix, address) in Known)
        {
            if (id.StartsWith(address, StringComparison.Ordinal))
            {
                return (prefix, id[address.Length..]);
            }
        }

        return (own.Prefix, id);
    }

    [GeneratedRegex(@"^(?!(?:owl|rdfs?|semapv|skos|sssom|xsd|linkml)\z)[A-Za-z][A-Za-z0-9_]*\z")]
    private static partial Regex FreePrefix();

    [GeneratedRegex(@"^[A-Za-z0-9/._-]*\z")]
    private static partial Regex Plain();

    [GeneratedRegex(@"^[WSVAIPF][0-9]{4,}\z")]
    private static partial Regex OpenAlexId();

    [GeneratedRegex(@"^10\.[0-9]{4,}/")]
    private static partial Regex Doi();
}
