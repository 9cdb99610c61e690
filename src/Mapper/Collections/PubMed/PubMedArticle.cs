using System.Xml.Linq;
using Mapper.Identifiers;

namespace Mapper.Collections.PubMed;

/// <summary>An article, book or chapter in PubMed's XML, as a record.</summary>
internal static class PubMedArticle
{
    /// <param name="pmid">Its ID.</param>
    /// <param name="whole">Its element.</param>
    /// <param name="citation">The <c>MedlineCitation</c> or <c>BookDocument</c> within that.</param>
    public static BibRecord Read(Pid pmid, XElement whole, XElement citation)
    {
        var article = citation.Element("Article") ?? citation;
        var journal = article.Element("Journal");
        var book = article.Element("Book");
        var issue = journal?.Element("JournalIssue");
        var pages = article.Element("Pagination");
        var authors = Each(article.Element("AuthorList") ?? book?.Element("AuthorList"), "Author").Where(IsValid);
        var headings = Each(citation.Element("MeshHeadingList"), "MeshHeading").Elements("DescriptorName");

        // A book is the venue of its chapters, and not of itself.
        var chapterOf = article.Element("ArticleTitle") is null ? "" : Text(book, "BookTitle");

        // Only these lists: the references have ids too.
        var ids = whole.Elements().Elements("ArticleIdList").Elements("ArticleId").Concat(article.Elements("ELocationID").Where(IsValid));
        return new PidList()
            .Add(PidScheme.Pmid, pmid.Value)
            .Add(PidScheme.Doi, OfType(ids, "doi"))
            .Add(PidScheme.Pmcid, OfType(ids, "pmc"))
            .Add(PidScheme.Isbn, Each(book, "Isbn").Select(Text))
            .On(new BibRecord(pmid.ToString())
            {
                Type = PublicationTypes.Main(Each(article.Element("PublicationTypeList") ?? article, "PublicationType").Select(Text)),
                Title = Fields.First(Text(article, "ArticleTitle"), Text(article, "VernacularTitle"), Text(book, "BookTitle")),
                Authors = [.. authors.Select(Author).Where(name => name.Length > 0)],
                Year = Fields.Year(
                    Fields.First(Text((issue ?? book)?.Element("PubDate"), "Year"), Text(issue?.Element("PubDate"), "MedlineDate"))),
                Venue = Fields.First(Text(journal, "Title"), Text(journal, "ISOAbbreviation"), chapterOf),
                Publisher = Text(book?.Element("Publisher"), "PublisherName"),
                Volume = Text(issue, "Volume"),
                Issue = Text(issue, "Issue"),
                Pages = Fields.First(Text(pages, "MedlinePgn"), Fields.Pages(Text(pages, "StartPage"), Text(pages, "EndPage"))),
                Abstract = string.Join(' ', Each(article.Element("Abstract"), "AbstractText").Select(Text)),
                Keywords = [.. citation.Elements("KeywordList").Elements("Keyword").Concat(headings).Select(Text)],
            });
    }

    // XElement.Value recurses, and so would overflow the stack on deeply nested markup.
    public static string Text(XElement element) =>
        string.Concat(element.DescendantNodes().OfType<XText>().Select(text => text.Value)).Trim();

    private static IEnumerable<string> OfType(IEnumerable<XElement> ids, string type) =>
        ids.Where(id => (string?)(id.Attribute("IdType") ?? id.Attribute("EIdType")) == type).Select(Text);

    /// <summary>PubMed keeps a misprinted name or DOI beside the right one.</summary>
    private static bool IsValid(XElement element) => (string?)element.Attribute("ValidYN") != "N";

    private static string Author(XElement author)
    {
        var given = Fields.First(Text(author, "ForeName"), Text(author, "Initials"));
        return Fields.First(Fields.Person(Text(author, "LastName"), given), Text(author, "CollectiveName"));
    }

    private static IEnumerable<XElement> Each(XElement? parent, string name) => parent?.Elements(name) ?? [];

    private static string Text(XElement? parent, string name) => parent?.Element(name) is { } child ? Text(child) : "";
}
