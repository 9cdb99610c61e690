using Mapper.Files.Columnar;

namespace Mapper.Collections.OpenAlex.Views;

/// <summary>The keys that the views read, by their paths. Of a Parquet part, only these columns are fetched.</summary>
internal static class SnapshotColumns
{
    public const string Abstract = "abstract_inverted_index";

    private static readonly string[] OfEntity =
    [
        "id", "display_name", "orcid", "ror", "wikidata", "ids.wikidata", "type", "issn", "level", "score", "ancestors.id", "ancestors.level",
        "subfield.id", "subfield.display_name", "field.id", "field.display_name", "domain.id", "domain.display_name",
    ];

    private static readonly Dictionary<WorkFields, string[]> OfWork = new()
    {
        [WorkFields.Pids] = ["doi", "ids.doi", "ids.pmid", "ids.pmcid", "ids.wikidata", "issn"],
        [WorkFields.Title] = ["title", "display_name"],
        [WorkFields.Type] = ["type"],
        [WorkFields.Year] = ["publication_year"],
        [WorkFields.Date] = ["publication_date"],
        [WorkFields.Language] = ["language"],
        [WorkFields.Biblio] = ["biblio.volume", "biblio.issue", "biblio.first_page", "biblio.last_page"],
        [WorkFields.Updated] = ["updated_date"],
        [WorkFields.Venue] =
        [
            "primary_location.source.display_name", "primary_location.source.type", "primary_location.raw_source_name",
            "primary_location.version", "host_venue.display_name", "host_venue.type",
        ],
        [WorkFields.Source] = [.. EntityAt("primary_location.source"), .. EntityAt("host_venue")],
        [WorkFields.AuthorNames] = ["authorships.author.display_name", "authorships.raw_author_name"],
        [WorkFields.AuthorIds] = ["authorships.author.id", "authorships.author.orcid", "authorships.raw_orcid"],
        [WorkFields.Affiliations] =
            ["authorships.institutions.display_name", "authorships.raw_affiliation_strings", "authorships.raw_affiliation_string"],
        [WorkFields.Institutions] = [.. EntityAt("authorships.institutions")],
        [WorkFields.Concepts] = [.. EntityAt("concepts")],
        [WorkFields.Topics] = [.. EntityAt("topics"), "primary_topic.field.display_name"],
        [WorkFields.Keywords] = ["keywords.id", "keywords.display_name", "keywords.keyword", "keywords.score"],
        [WorkFields.References] = ["referenced_works"],
        [WorkFields.CitedByCount] = ["cited_by_count"],
        [WorkFields.Abstract] = [Abstract, "abstract"],
        [WorkFields.Publisher] = ["primary_location.source.host_organization_name", "host_venue.publisher"],
        [WorkFields.Xpac] = ["is_xpac"],
    };

    /// <summary>For the own record of an author, source, institution, concept or topic.</summary>
    public static ColumnChoice ForEntities() => Choose(OfEntity);

    public static ColumnChoice ForWorks(WorkFields fields) =>
        fields == WorkFields.Whole ? Choose(PathsOf(fields)) with { Paths = null } : Choose(PathsOf(fields));

    public static string[] PathsOf(WorkFields fields) =>
        ["id", .. OfWork.Where(field => fields.HasFlag(field.Key)).SelectMany(field => field.Value)];

    /// <summary>OpenAlex stores an abstract as JSON text, and other writers do so with any list or object.</summary>
    public static ColumnChoice Choose(IReadOnlyList<string> paths)
    {
        HashSet<string> nested = [Abstract, "referenced_works", "authorships.raw_affiliation_strings"];
        foreach (var path in paths)
        {
            for (var dot = path.IndexOf('.'); dot >= 0; dot = path.IndexOf('.', dot + 1))
            {
                nested.Add(path[..dot]);
            }
        }

        return new ColumnChoice(paths, nested);
    }

    private static IEnumerable<string> EntityAt(string path) => OfEntity.Select(key => $"{path}.{key}");
}
