namespace Mapper.Pages;

/// <summary>Where an id, as Mapper's tables write it, can be looked at on the web.</summary>
internal static class Links
{
    /// <summary>Null for text that is no such id.</summary>
    public static string? Address(string id) => id.Split(':', 2) switch
    {
        ["omid", var value] => $"https://w3id.org/oc/meta/{Escape(value)}",
        ["doi", ['1', '0', '.', ..] value] => $"https://doi.org/{Escape(value)}",
        ["pmid", [_, ..] value] => $"https://pubmed.ncbi.nlm.nih.gov/{Escape(value)}",
        ["pmcid", [_, ..] value] => $"https://pmc.ncbi.nlm.nih.gov/articles/PMC{Escape(value.Replace("PMC", ""))}",
        ["issn", [_, ..] value] => $"https://portal.issn.org/resource/ISSN/{Escape(value)}",
        ["orcid", [_, ..] value] => $"https://orcid.org/{Escape(value)}",
        ["wikidata", [_, ..] value] => $"https://www.wikidata.org/wiki/{Escape(value)}",
        ["ror", [_, ..] value] => $"https://ror.org/{Escape(value)}",
        ["arxiv", [_, ..] value] => $"https://arxiv.org/abs/{Escape(value)}",
        [['W' or 'S' or 'A' or 'I' or 'P' or 'F', _, _, _, _, ..]] when !id.AsSpan(1).ContainsAnyExceptInRange('0', '9') => $"https://openalex.org/{id}",
        _ => null,
    };

    /// <summary>The id as a link, or as text if it leads nowhere.</summary>
    public static Html To(string id) => Html.Link(id.Length <= 300 ? Address(id) : null, Blocks.Shorten(id, 300));

    private static string Escape(string value) => Uri.EscapeDataString(value).Replace("%2F", "/");
}
