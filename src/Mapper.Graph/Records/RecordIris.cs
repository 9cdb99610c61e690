using Mapper.Graph.Rdf;
using Mapper.Identifiers;

namespace Mapper.Graph.Records;

/// <summary>The IRIs by which the records of other collections are known.</summary>
internal static class RecordIris
{
    /// <summary>Null if the ID has none.</summary>
    public static string? Of(string id)
    {
        if (PidOf(id) is { } pid && SiteOf(pid.Scheme) is { } site)
        {
            return site + TripleWriter.EscapePath(pid.Value);
        }

        return TripleWriter.IsWebAddress(id) ? id : null;
    }

    private static Pid? PidOf(string id)
    {
        if (id.StartsWith("omid:", StringComparison.Ordinal) && PidScheme.Omid.Parse(id) is { } omid)
        {
            return omid;
        }

        return Pid.Recognise(id) is [var only] ? only : null;
    }

    private static string? SiteOf(PidScheme scheme) => scheme.Name switch
    {
        "omid" => "https://w3id.org/oc/meta/",
        "wikidata" => "http://www.wikidata.org/entity/",
        "openalex" => "https://openalex.org/",
        "doi" => "https://doi.org/",
        "orcid" => "https://orcid.org/",
        "ror" => "https://ror.org/",
        _ => null,
    };
}
