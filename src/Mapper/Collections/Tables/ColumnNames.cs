using Mapper.Identifiers;

namespace Mapper.Collections.Tables;

/// <summary>What databases and reference managers call each field in their exports.</summary>
internal static class ColumnNames
{
    /// <summary>The fields that <c>--column</c> can name, each with its usual columns, best first.</summary>
    public static OrderedDictionary<string, string[]> Usual { get; } = WithEveryScheme(new()
    {
        ["id"] = Names("id record_id recordid key citation_key bibtexkey paper_id doc_id document_id uid eid ut "
            + "ut_(unique_wos_id) lens_id record_number rec_number"),
        ["title"] = Names("title article_title document_title primary_title title_primary paper_title item_title display_name ti "
            + "titel titre título titolo"),
        ["authors"] = Names("authors author author_names author/s author(s) creators creator author_full_names af au first_authors "
            + "first_author autor autoren auteurs authors,_primary authorships_author_display_name "
            + "authorships_raw_author_name"),
        ["year"] = Names("year publication_year pub_year pubyear year_published published_year py pub_date publication_date "
            + "date_of_publication date published issued jahr année año"),
        ["venue"] = Names("venue journal source_title journal_name journal_title journaltitle publication_title journal/book "
            + "container_title secondary_title booktitle book_title conference conference_name publication so "
            + "zeitschrift periodical_full primary_location_source_display_name"),
        ["volume"] = Names("volume vol vl journal_volume biblio_volume"),
        ["issue"] = Names("issue number issue_number journal_issue is biblio_issue"),
        ["pages"] = Names("pages page pagination page_range"),
        ["first_page"] = Names("first_page start_page page_start bp sp biblio_first_page"),
        ["last_page"] = Names("last_page end_page page_end ep biblio_last_page other_pages"),
        ["article_number"] = Names("article_number art_no ar"),
        ["publisher"] = Names("publisher publisher_name primary_location_source_host_organization_name"),
        ["type"] = Names("type entrytype entry_type item_type document_type publication_type reference_type type_of_reference "
            + "ref_type doctype dt"),
        ["abstract"] = Names("abstract abstract_note ab summary description notes_abstract text"),
        ["keywords"] = Names("keywords keyword author_keywords manual_tags de keywords_display_name"),
        ["labels"] = Names("labels label"),
        ["doi"] = Names("doi dois di doi_link item_doi ids_doi"),
        ["pmid"] = Names("pmid pubmed_id medline_pmid pm ids_pmid"),
        ["pmcid"] = Names("pmcid pmc pmc_id ids_pmcid"),
        ["isbn"] = Names("isbn isbns isbn13 isbn_13 isbn10 isbn_10 bn"),
        ["issn"] = Names("issn issns issn_l"),
        ["wikidata"] = Names("wikidata wikidata_id qid"),
        ["url"] = Names("url link"),
    });

    /// <summary>The fields that hold identifiers. Each is named after its scheme.</summary>
    public static IReadOnlyList<string> Pids { get; } = [.. PidScheme.OfWorks.Select(scheme => scheme.Name)];

    private static OrderedDictionary<string, string[]> WithEveryScheme(OrderedDictionary<string, string[]> fields)
    {
        foreach (var scheme in PidScheme.OfWorks)
        {
            fields.TryAdd(scheme.Name, [scheme.Name, $"{scheme.Name}_id"]);
        }

        return fields;
    }

    private static string[] Names(string names) => names.Split(' ');
}
