using Mapper.Files.Json;

namespace Mapper.Collections.OpenAlex.Views;

/// <summary>A Work's identifiers, as they are written.</summary>
internal readonly struct WorkIds(JsonNode ids)
{
    public JsonNode Doi => ids["doi"u8];

    public JsonNode Pmid => ids["pmid"u8];

    public JsonNode Pmcid => ids["pmcid"u8];

    public JsonNode Wikidata => ids["wikidata"u8];
}

/// <summary>Where in its source a Work stands.</summary>
internal readonly struct Biblio(JsonNode biblio)
{
    public JsonNode Volume => biblio["volume"u8];

    public JsonNode Issue => biblio["issue"u8];

    public JsonNode FirstPage => biblio["first_page"u8];

    public JsonNode LastPage => biblio["last_page"u8];
}

/// <summary>A place where a copy of a Work lies.</summary>
internal readonly struct Location(JsonNode location)
{
    public OpenAlexEntity Source => new(location["source"u8]);

    public JsonNode RawSourceName => location["raw_source_name"u8];

    public JsonNode Version => location["version"u8];
}

/// <summary>One author of one Work. What is raw is as the Work gave it; the rest is what OpenAlex made of that.</summary>
internal readonly struct Authorship(JsonNode authorship)
{
    public OpenAlexEntity Author => new(authorship["author"u8]);

    public JsonNode RawName => authorship["raw_author_name"u8];

    public JsonNode RawOrcid => authorship["raw_orcid"u8];

    public Values<OpenAlexEntity> Institutions => Values.Entities(authorship["institutions"u8]);

    public Values<JsonNode> RawAffiliations => Values.Plain(authorship["raw_affiliation_strings"u8]);

    /// <summary>Older records have one text for all of an author's affiliations.</summary>
    public JsonNode JoinedRawAffiliations => authorship["raw_affiliation_string"u8];
}
