using Mapper.Collections;
using Mapper.Collections.Tables;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;

namespace Mapper.Tests.Collections;

public sealed class CollectionTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Job job = new();

    [Theory]
    [InlineData("Ada King, Bo van Dijk, Jr., Cy Young", "Ada King|Bo van Dijk, Jr.|Cy Young")]
    [InlineData("King, Ada and Van Dijk, Bo Jan", "King, Ada|Van Dijk, Bo Jan")]
    [InlineData("King A., Van Dijk B.J.", "King A.|Van Dijk B.J.")]
    [InlineData("King, A., Van Dijk, B. J., & Young, C.", "King, A.|Van Dijk, B. J.|Young, C.")]
    [InlineData("Ada King, Bo Dijk and Cy Young", "Ada King|Bo Dijk|Cy Young")]
    [InlineData("Jos&#233; Mar, Ada King", "José Mar|Ada King")]
    [InlineData("King, A.\n and Van Dijk, B.\n and Young, C.", "King, A.|Van Dijk, B.|Young, C.")]
    [InlineData("Van Dijk, Bo", "Van Dijk, Bo")]
    [InlineData("['King, A.', \"O'Neil, B.\"]", "King, A.|O'Neil, B.")]
    public void Lists_of_authors_are_cut_between_names(string cell, string names) => string.Join('|', Fields.Authors(cell)).Should().Be(names);

    [Theory]
    [InlineData("title,doi\nT,10.1002/(sici)1:2<3::aid>3.0.co;2-#", "doi:10.1002/(sici)1:2<3::aid>3.0.co;2-#")]
    [InlineData("title,doi\nT,10.5555/a; 10.5555/b", "doi:10.5555/a doi:10.5555/b")]
    [InlineData("title,PubMed ID,arxiv\nT,123.0,2101.00001", "pmid:123 arxiv:2101.00001")]
    [InlineData("title,type,isbn\nT,book,0-306-40615-2 (pbk.)", "isbn:9780306406157")]
    [InlineData("title,booktitle,isbn\nT,The book,0-306-40615-2", "")]
    [InlineData("title,issn\nA journal,1234-5679", "issn:1234-5679")]
    [InlineData("TY  - JOUR\nDB  - Ovid MEDLINE(R)\nAN  - 123\nER  - ", "pmid:123")]
    [InlineData("TY  - JOUR\nDO  – 10.5555/a\nER  - ", "doi:10.5555/a")]
    [InlineData("% Saved on an old Mac\r@book{a,\r doi = {10.5555/a}\0\r}", "doi:10.5555/a")]
    [InlineData("TY  - JOUR\nDB  - Embase\nAN  - 123\nER  - ", "")]
    [InlineData("TY  - JOUR\nDB  - aph\nL3  - 10.5555/a\nM3  - Article\nER  - ", "doi:10.5555/a")]
    [InlineData("TY  - JOUR\nDB  - Scopus\nC2  - 123\nER  - ", "pmid:123")]
    [InlineData("TY  - JOUR\nDB  - Embase\nDB  - Medline\nC5  - 123\nER  - ", "pmid:123")]
    [InlineData("TY  - JOUR\nDB  - Ovid MEDLINE(R)\nL2  - https://example.org/ovidweb.cgi?T=JS&AN=123\nER  - ", "pmid:123")]
    [InlineData("TY  -  JOUR\nC3  -  PUBMED 123,EMBASE 456\nER  -", "pmid:123")]
    [InlineData("TY  - JOUR\nC2  - 123\nC5  - 456\nER  - ", "")]
    [InlineData("TY  - JOUR\nDO  - 10.5555/a     LK  - https://example.org/?id=doi:10.5555/a&b\nER  - ", "doi:10.5555/a")]
    [InlineData("title,PubMed ID\nT,PUBMED 123", "pmid:123")]
    [InlineData("title,doi\nT,10.5555/v1.0", "doi:10.5555/v1.0")]
    [InlineData("title,url\nT,https://www.ncbi.nlm.nih.gov/pubmed/123", "pmid:123")]
    [InlineData("title,url\nT,https://pmc.ncbi.nlm.nih.gov/articles/PMC123/", "pmcid:PMC123")]
    [InlineData("title,url\nT,https://www.ncbi.nlm.nih.gov/pmc/issues/123/", "")]
    [InlineData("id,title\nwikidata:Q42,T", "wikidata:Q42")]
    [InlineData("key,title\nomid:br/0601,T", "")]
    public void A_record_gets_only_its_own_identifiers(string file, string pids) => string.Join(' ', Read(file).Single().Pids).Should().Be(pids);

    [Theory]
    [InlineData("2,009", 2009)]
    [InlineData("2.009,00", 2009)]
    [InlineData("1\u00A0998", 1998)]
    [InlineData("2009.0", 2009)]
    [InlineData("1.2009", 2009)]
    [InlineData("12,009", null)]
    public void A_year_may_be_formatted_as_a_number(string cell, int? year) => Fields.Year(cell).Should().Be(year);

    [Theory]
    [InlineData("display_name,authorships.author.display_name,publication_year,primary_location.source.display_name,biblio.volume,biblio.first_page\nT,Ada King|Bo Ek,2020,V,3,7")]
    [InlineData("Title Primary\tAuthors, Primary\tPub Year\tPeriodical Full\tVolume\tStart Page\nT\tAda King;Bo Ek\t2020\tV\t3\t7")]
    [InlineData("CENTRAL ID,Title,Author(s),Year,Source,Volume,Pages\nCN-1,T,Ada King; Bo Ek,2020,V,3,7")]
    [InlineData("Title,Authors,Published Year,Source,Source title,Volume,Art. No.\nT,Ada King; Bo Ek,2020,Scopus,V,3,7")]
    [InlineData("TY  - JOUR\nTI  - T\nAU  - Ada King\nAU  - Bo Ek\nPY  - 2020\nT2  - V\nVL  - 3\nC7  - 7\nER  - ")]
    [InlineData("@comment{@book{b, title={No}}}\n@ article\n{a, title={T}, author={Ada King and Bo Ek}, year=2020, journal={V}, volume=3, pages=7}")]
    public void Each_export_has_its_own_names_for_the_fields(string file) =>
        Read(file).Select(record => $"{record.Title} {string.Join('|', record.Authors)} {record.Year} {record.Venue} {record.Volume} {record.Pages}").Should().Equal("T Ada King|Bo Ek 2020 V 3 7");

    [Fact]
    public void Every_scheme_of_works_has_a_column_and_no_other_scheme_does() =>
        PidScheme.All.Where(scheme => ColumnNames.Usual.ContainsKey(scheme.Name)).Should().Equal(PidScheme.OfWorks);

    [Fact]
    public void PubMed_XML_is_read_in_its_declared_encoding_without_its_misprinted_names()
    {
        const string Xml = "<?xml version='1.0' encoding='windows-1251'?><PubmedArticle><MedlineCitation><PMID>1</PMID><Article><AuthorList>"
            + "<Author ValidYN='N'><LastName>Belva</LastName></Author><Author><LastName>Белова</LastName></Author></AuthorList></Article></MedlineCitation></PubmedArticle>";
        Collection.Read(scratch.Write("input", TextFile.FindEncoding("windows-1251").GetBytes(Xml)), job).Single().Authors.Should().Equal("Белова");
    }

    [Theory]
    [InlineData("Retraction Notice")]
    [InlineData("Retraction of Publication")]
    public void A_retraction_is_known_under_either_of_PubMeds_names(string type) => Read($"PMID- 1\nPT  - Journal Article\nPT  - {type}").Single().Type.Should().Be(type);

    [Fact]
    public void Rows_without_ids_are_numbered_by_file()
    {
        Read("title\nOne\nTwo").Select(record => record.Id).Should().Equal("1", "2");
        scratch.Write("folder/a.csv", "title\nOne");
        scratch.Write("folder/b.csv", "title\nTwo");
        scratch.Write("folder/notes.txt", "Searched on a Monday.");
        Collection.Read(scratch["folder"], job).Select(record => record.Id).Should().Equal("a.csv:1", "b.csv:1");
    }

    [Fact]
    public void A_named_column_settles_a_choice()
    {
        Read("Article Title,Document Title\nOne,Two", "title=Document Title").Single().Title.Should().Be("Two");
        Read("{\"n\": 5, \"heading\": \"One\"}", "title=heading", "id=n").Single().Should().Match<BibRecord>(record => record.Id == "5" && record.Title == "One");
    }

    [Theory]
    [InlineData("Article Title,Document Title\nOne,Two", "*'article_title' or 'document_title'*--column title=*")]
    [InlineData("n,heading\n1,One", "*no title or identifier column*'heading'*--column title=NAME*")]
    [InlineData("FN Clarivate Analytics Web of Science\nVR 1.0\nPT J\nAU King, A\n   Ek, B\nER", "*Web of Science*as RIS*")]
    [InlineData("%0 Journal Article\n%A King, A\n%A Ek, B", "*EndNote*as RIS*")]
    [InlineData(" \n", "*is empty*")]
    [InlineData("<html><body>Sign in</body></html>", "*none of the formats*")]
    [InlineData("TY  - JOUR\nER  - \nTY  - JOUR\nTI  - Cu", "*line 3*cut off*")]
    [InlineData("@book{a, title={A}}\n@book{b, title={Cu", "*line 2*cut off*")]
    [InlineData("[{\"title\": \"A\"},\n{\"title\": \"Cu", "*line 2*cut off*")]
    [InlineData("<PubmedArticleSet>\n<PubmedArticle>", "*line 2*cut off*")]
    public void A_file_that_cannot_be_read_is_refused_with_the_cause(string file, string message) =>
        FluentActions.Invoking(() => Read(file)).Should().Throw<MapperException>().WithMessage(message);

    [Theory]
    [InlineData("TY  - JOUR\nTI  - Broken\nTY  - JOUR\nTI  - Sound\nER  - ", 1)]
    [InlineData("TY  - JOUR\nTI  - Sound\nER  - \nTI  - Broken\nER  - ", 4)]
    [InlineData("\n@book{a,\n title={Broken,\n}\n@book{b, title={Sound}}", 2)]
    [InlineData("@book{a, title {Broken}}\n@book{b, title={Sound}}", 1)]
    [InlineData("@comment no braces\n@book{b, title={Sound}}\n@book a,\n title={Broken}}", 3)]
    [InlineData("PMID- 1\nTI  - Sound\n\nPMID- x\nTI  - Broken", 4)]
    [InlineData("{\"title\": \"Sound\"}\n{\"title\": Broken}", 2)]
    [InlineData("{\"title\": \"Sound\"}\n{\"title\": \"\\ud800\"}", 2)]
    [InlineData("{\"title\": \"Sound\"}\r\r{\"title\": Broken}\r", 3)]
    [InlineData("[\n{\"title\": \"Sound\"},\n\n7]", 4)]
    [InlineData("id,title\n1,Sound\n2,Bro,ken", 3)]
    public void A_broken_entry_is_rejected_with_its_line(string file, int line)
    {
        Read(file).Select(record => record.Title).Should().Equal("Sound");
        Rejects.Of(job).Read().Select(row => row.Line).Should().Equal(line);
    }

    [Fact]
    public void An_external_entity_is_never_read()
    {
        var outside = new Uri(scratch.Write("outside.txt", "Text from outside"));
        var file = $"<!DOCTYPE PubmedArticleSet [<!ENTITY x SYSTEM '{outside}'>]><PubmedArticleSet><PubmedArticle><MedlineCitation><PMID>1</PMID>"
            + "<Article><ArticleTitle>&x;</ArticleTitle></Article></MedlineCitation></PubmedArticle></PubmedArticleSet>";
        FluentActions.Invoking(() => Read(file)).Should().Throw<MapperException>().WithMessage("*undeclared entity*");
    }

    [Fact]
    public void A_JSON_document_larger_than_the_buffer_keeps_every_record_and_line()
    {
        var items = Enumerable.Range(0, 3000).Select(n => $"{{\"id\": {n}, \"title\": \"{new string('x', n == 5 ? 700_000 : 200)}\"}}");
        Collection.Entries(scratch.Write("big.json", $"{{\"items\": [\n{string.Join(",\n", items)}]}}"), job)
            .Select(entry => (entry.Record.Id, entry.Line)).Should().Equal(Enumerable.Range(0, 3000).Select(n => ($"{n}", n + 2L)));
    }

    public void Dispose()
    {
        job.Dispose();
        scratch.Dispose();
    }

    private List<BibRecord> Read(string text, params string[] columns) =>
        [.. Collection.Read(scratch.Write("input", text), job, new ReadOptions { Columns = ReadOptions.ParseColumns(columns) })];
}
