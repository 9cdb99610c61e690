using Mapper.Identifiers;

namespace Mapper.Tests.Identifiers;

public class PidTests
{
    [Theory]
    [InlineData("doi", "https://doi.org/10.5555/ABC", "10.5555/abc")]
    [InlineData("doi", " DOI: 10.5555/a\u2013b\u200B ", "10.5555/a-b")]
    [InlineData("doi", "http://dx.doi.org/10.5555%2Fa%3Cb%3E", "10.5555/a<b>")]
    [InlineData("doi", "10.5555/(SICI)1<2::AID>3.0.CO;2-#", "10.5555/(sici)1<2::aid>3.0.co;2-#")]
    [InlineData("doi", "10.5555/É[1]", "10.5555/é[1]")]
    [InlineData("doi", "10.5555/100%", "10.5555/100%")]
    [InlineData("doi", "10.5555/", null)]
    [InlineData("doi", "n/a", null)]
    [InlineData("pmid", "https://pubmed.ncbi.nlm.nih.gov/00123/", "123")]
    [InlineData("pmid", "PMID: 123", "123")]
    [InlineData("pmid", "123.0", null)]
    [InlineData("pmid", "0", null)]
    [InlineData("pmcid", "https://www.ncbi.nlm.nih.gov/pmc/articles/5815332", "PMC5815332")]
    [InlineData("pmcid", "pmc0123.2", "PMC123")]
    [InlineData("issn", "1234567x", "1234-567X")]
    [InlineData("issn", "ISSN 1234\u2010567X", "1234-567X")]
    [InlineData("issn", "123-4567X", null)]
    [InlineData("isbn", "0-306-40615-2", "9780306406157")]
    [InlineData("isbn", "ISBN 978-0-306-40615-7", "9780306406157")]
    [InlineData("isbn", "1234567890123", null)]
    [InlineData("arxiv", "arXiv:2101.01234v3", "2101.01234")]
    [InlineData("arxiv", "https://arxiv.org/pdf/math.GT/0309136v1.pdf", "math/0309136")]
    [InlineData("arxiv", "solv-int/9901001", "solv-int/9901001")]
    [InlineData("wikidata", "http://www.wikidata.org/entity/q42", "Q42")]
    [InlineData("orcid", "https://orcid.org/000000021694233x", "0000-0002-1694-233X")]
    [InlineData("ror", "https://ror.org/05NKF0N29", "05nkf0n29")]
    [InlineData("crossref", "https://api.crossref.org/members/078", "78")]
    [InlineData("funder", "https://doi.org/10.13039/501100000780", "501100000780")]
    [InlineData("funder", "10.5555/501100000780", null)]
    [InlineData("omid", "https://w3id.org/oc/meta/br/0601", "br/0601")]
    [InlineData("omid", "meta:br/0601", "br/0601")]
    [InlineData("openalex", "https://openalex.org/w7104668092", "W7104668092")]
    public void A_spelling_gives_its_normal_form(string scheme, string text, string normal) =>
        (PidScheme.FromName(scheme).Parse(text)?.Value).Should().Be(normal);

    [Theory]
    [InlineData("issn", "0378-5955", "0378-5954")]
    [InlineData("issn", "2434-561X", "2434-5610")]
    [InlineData("isbn", "9780306406157", "9780306406158")]
    [InlineData("isbn", "080442957X", "0804429571")]
    [InlineData("orcid", "0000-0002-1825-0097", "0000-0002-1825-0098")]
    [InlineData("orcid", "0000-0002-1694-233X", "0000-0002-1694-2330")]
    [InlineData("ror", "05nkf0n29", "05nkf0n28")]
    public void A_wrong_check_digit_is_noticed_but_still_read(string scheme, string right, string wrong)
    {
        PidScheme.FromName(scheme).Parse(right).Value.HasValidCheckDigit.Should().BeTrue();
        PidScheme.FromName(scheme).Parse(wrong).Value.HasValidCheckDigit.Should().BeFalse();
    }

    [Theory]
    [InlineData("https://doi.org/10.5555/pubmed.1", "doi:10.5555/pubmed.1")]
    [InlineData("10.5555/issn.1234-5678", "doi:10.5555/issn.1234-5678")]
    [InlineData("10.5555/pmc.17", "doi:10.5555/pmc.17")]
    [InlineData("https://pubmed.ncbi.nlm.nih.gov/12345678", "pmid:12345678")]
    [InlineData("12345678", "pmid:12345678 issn:1234-5678")]
    [InlineData("PMC77", "pmcid:PMC77")]
    [InlineData("https://pmc.ncbi.nlm.nih.gov/articles/PMC77/", "pmcid:PMC77")]
    [InlineData("br/0601", "omid:br/0601")]
    [InlineData("w12", "openalex:W12")]
    [InlineData("hello", "")]
    public void Pasted_text_is_read_as_every_identifier_that_it_may_be(string text, string pids) => string.Join(' ', Pid.Recognise(text)).Should().Be(pids);

    [Fact]
    public void A_normal_form_is_its_own_normal_form()
    {
        var random = new Random(1);
        string[] pieces = ["10.", "5555", "/", "0", "12", "-", "x", "v2", ".", "pmc", "q", "w", "br/", ":", " ", "İ", "978", "hep-th", "0002"];
        var read = 0;
        for (var i = 0; i < 20_000; i++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(7)));
            foreach (var pid in PidScheme.All.Select(scheme => scheme.Parse(text)).OfType<Pid>())
            {
                read++;
                Assert.Equal(pid, pid.Scheme.Parse(pid.Value));
            }
        }

        read.Should().BeGreaterThan(1000);
    }

    [Fact]
    public void Whatever_is_recognised_in_mangled_text_is_found_again_under_its_prefix()
    {
        var random = new Random(2);
        string[] pieces = ["https://", "doi.org/", "doi:", "pmid:", "arxiv.org/abs/", "orcid.org/", "10.5555/", "10.", "2101.01234", "1234", "PMC", "Q", "/", "-", "%2F", "%C3", "%", " ", "İ", "\u200B", "\uD800"];
        var read = 0;
        for (var i = 0; i < 20_000; i++)
        {
            // A percent sign that is left in a DOI may read as an escape the second time.
            foreach (var pid in Pid.Recognise(string.Concat(random.GetItems(pieces, random.Next(7)))).Where(pid => !pid.Value.Contains('%')))
            {
                read++;
                Assert.Equal([pid], Pid.Recognise(pid.ToString()));
            }
        }

        read.Should().BeGreaterThan(1000);
    }
}
