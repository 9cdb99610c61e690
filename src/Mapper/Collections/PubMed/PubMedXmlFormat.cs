using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Mapper.Files;
using Mapper.Identifiers;

namespace Mapper.Collections.PubMed;

/// <summary>PubMed's XML, from its baseline and update files or E-utilities. The DTD is ignored, so no entity is ever fetched or expanded.</summary>
internal sealed partial class PubMedXmlFormat() : CollectionFormat("PubMed XML", "xml")
{
    private const string Deletions = "DeleteCitation";

    public override bool Recognises(InputFile file, ReadOptions options) =>
        TextFile.Peek(file).TrimStart() is ['<', ..] head && (head.Contains("<PubmedArticle") || head.Contains("<PubmedBookArticle"));

    public override IEnumerable<Entry> Read(InputFile file, ReadOptions options)
    {
        var text = Open(file);
        var linesBefore = 0;
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            linesBefore += text.Read() == '\n' ? 1 : 0;
        }

        using var xml = XmlReader.Create(text, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true });
        while (NextElement(xml, file, linesBefore) is var (element, line))
        {
            var isDeletion = element.Name == Deletions;
            var citation = element.Element("MedlineCitation") ?? element.Element("BookDocument");
            foreach (var id in isDeletion ? element.Elements("PMID") : (IEnumerable<XElement?>)[citation?.Element("PMID")])
            {
                file.Tally.Count(1);
                if (id is null || PidScheme.Pmid.Parse(Text(id)) is not { } pmid)
                {
                    file.Reject(line, isDeletion ? $"the deleted {MapperException.Quote(Text(id!))} is not a PMID" : "the article has no PMID");
                    continue;
                }

                var record = isDeletion ? new BibRecord(pmid.ToString()) : Record(pmid, element, citation!);
                var original = options.KeepOriginals && !isDeletion ? element.ToString(SaveOptions.DisableFormatting) : "";
                yield return new Entry(record with { Revision = new Revision(Version(id), isDeletion) }, line, original);
            }
        }
    }

    /// <summary>Origins go in comments, which keeps the file valid under PubMed's DTD.</summary>
    public override void Write(Stream output, IEnumerable<(string Original, string Origins)> entries)
    {
        using var text = TextTo(output);
        text.WriteLine("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<PubmedArticleSet>");
        foreach (var (original, origins) in entries)
        {
            text.WriteLine($"{new XComment($" Origins: {string.Concat(origins.Select(letter => char.IsControl(letter) ? ' ' : letter))} ")}\n{original}");
        }

        text.WriteLine("</PubmedArticleSet>");
    }

    /// <summary>In the encoding that the XML declares, unless a byte-order mark or the user names one.</summary>
    private static TextReader Open(InputFile file) =>
        file.Job.Encoding is null && DeclaredEncoding().Match(Encoding.Latin1.GetString(file.Head.Span)) is { Success: true } name && TextFile.FindEncoding(name.Groups[1].Value) is { } declared
            ? new StreamReader(file.Stream, declared, leaveOpen: true)
            : TextFile.Open(file);

    private static (XElement Element, long Line)? NextElement(XmlReader xml, InputFile file, int linesBefore)
    {
        try
        {
            do
            {
                if (xml is { NodeType: XmlNodeType.Element, Name: "PubmedArticle" or "PubmedBookArticle" or Deletions })
                {
                    var line = ((IXmlLineInfo)xml).LineNumber + linesBefore;
                    return ((XElement)XNode.ReadFrom(xml), line);
                }
            }
            while (xml.Read());

            return null;
        }
        catch (XmlException error)
        {
            throw file.Error(Math.Max(error.LineNumber, 1) + linesBefore, $"not well-formed XML, so the file is damaged or cut off ({error.Message.Split(" Line ")[0].TrimEnd('.')})");
        }
    }

    private static BibRecord Record(Pid pmid, XElement whole, XElement citation)
    {
        var article = citation.Element("Article") ?? citation;
        var (journal, book) = (article.Element("Journal"), article.Element("Book"));
        var issue = journal?.Element("JournalIssue");

        // Only these lists: the references have ids too.
        var ids = whole.Elements().Elements("ArticleIdList").Elements("ArticleId").Concat(article.Elements("ELocationID").Where(IsValid));
        IEnumerable<string> Ids(string type) => ids.Where(id => (string?)(id.Attribute("IdType") ?? id.Attribute("EIdType")) == type).Select(Text);

        return new PidList().Add(PidScheme.Pmid, pmid.Value).Add(PidScheme.Doi, Ids("doi")).Add(PidScheme.Pmcid, Ids("pmc")).Add(PidScheme.Isbn, Each(book, "Isbn").Select(Text))
            .On(new BibRecord(pmid.ToString())
            {
                Type = PublicationTypes.Main(Each(article.Element("PublicationTypeList") ?? article, "PublicationType").Select(Text)),
                Title = Fields.First(Text(article, "ArticleTitle"), Text(article, "VernacularTitle"), Text(book, "BookTitle")),
                Authors = [.. Each(article.Element("AuthorList") ?? book?.Element("AuthorList"), "Author").Where(IsValid).Select(Author).Where(name => name.Length > 0)],
                Year = Fields.Year(Fields.First(Text((issue ?? book)?.Element("PubDate"), "Year"), Text(issue?.Element("PubDate"), "MedlineDate"))),
                Venue = Fields.First(Text(journal, "Title"), Text(journal, "ISOAbbreviation"), article.Element("ArticleTitle") is null ? "" : Text(book, "BookTitle")),
                Volume = Text(issue, "Volume"),
                Issue = Text(issue, "Issue"),
                Pages = article.Element("Pagination") is var pages ? Fields.First(Text(pages, "MedlinePgn"), Fields.Pages(Text(pages, "StartPage"), Text(pages, "EndPage"))) : "",
                Abstract = string.Join(' ', Each(article.Element("Abstract"), "AbstractText").Select(Text)),
                Keywords = [.. citation.Elements("KeywordList").Elements("Keyword").Concat(Each(citation.Element("MeshHeadingList"), "MeshHeading").Elements("DescriptorName")).Select(Text)],
            });
    }

    /// <summary>The versions of a citation share its PMID, and one that is not versioned is the first.</summary>
    private static int Version(XElement pmid) => int.TryParse((string?)pmid.Attribute("Version"), out var version) && version > 0 ? version : 1;

    /// <summary>PubMed keeps a misprinted name or DOI beside the right one.</summary>
    private static bool IsValid(XElement element) => (string?)element.Attribute("ValidYN") != "N";

    private static string Author(XElement author) =>
        Fields.First(Fields.Person(Text(author, "LastName"), Fields.First(Text(author, "ForeName"), Text(author, "Initials"))), Text(author, "CollectiveName"));

    private static IEnumerable<XElement> Each(XElement? parent, string name) => parent?.Elements(name) ?? [];

    private static string Text(XElement? parent, string name) => parent?.Element(name) is { } child ? Text(child) : "";

    // XElement.Value recurses, and so would overflow the stack on deeply nested markup.
    private static string Text(XElement element) => string.Concat(element.DescendantNodes().OfType<XText>().Select(text => text.Value)).Trim();

    [GeneratedRegex("""^\s*<\?xml [^>]*encoding=["'](?!utf)([\w.-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex DeclaredEncoding();
}
