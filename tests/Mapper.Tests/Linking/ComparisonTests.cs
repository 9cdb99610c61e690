using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Linking.Comparing;

namespace Mapper.Tests.Linking;

/// <summary>A new hard case is one more row: <c>title|authors|year|venue|volume|issue|pages|doi|type</c>.</summary>
public class ComparisonTests
{
    private const string Paper = "Salt marsh retreat after storm surges|Müller, Anna; Okafor, Chidi|2019|Coastal Ecology Letters|12|3|101-118";
    private const string Bare = "Salt marsh retreat after storm surges|Müller, Anna; Okafor, Chidi|2019|Coastal Ecology Letters";

    private static readonly LinkRules[] Rules = [LinkRules.Load("link", null, new Job()), LinkRules.Load("dedupe", null, new Job())];

    [Theory]
    [InlineData(Paper, "<i>Salt marsh</i> retreat after storm&nbsp;surges.|A. MÃ¼ller, C. Okafor|2019|Coast Ecol Lett|12||101-18", "venue_same")]
    [InlineData(Paper, "Saltmarsh retreat after stormsurges|Okafor C; Mueller A|2019|CEL", "title_same")]
    [InlineData(Paper, "Salt marsh retreat after storm surges||2019", "title_same")]
    [InlineData(Paper, "Salt marsh retreat after storm surges: evidence from forty years of maps|Müller A|2019", "title_contained")]
    [InlineData(Paper, "Salt marsh retreat after storm surges.[Erratum appears in Coast Ecol Lett. 2019;12(4):240]|Müller A|2019", "title_same")]
    [InlineData(Paper, "Salt marsh retreat after storm surges. [Review] [41 refs]|Müller A|2019", "title_same")]
    [InlineData(Paper, "RETRACTED: Salt marsh retreat after storm surges|Müller A|2019", "title_same")]
    [InlineData(Paper, "Salt marsh retreat after storm surges|Müller A; Okafor C|2018|Coastal Ecology Letters|||1-18", "year_adjacent")]
    [InlineData(Paper, "Salt marsh retreat after storm surges|Müller A; Okafor C|2019|Coastal Ecology Letters|12|3|Dec-18", "issue_same")]
    [InlineData(Paper, "Salt marsh retreat after storm surges|Anna M.; Chidi O.|2019", "authors_same")]
    [InlineData(Paper, "Salt marsh retreat after storm surges|Müller A.Okafor C.|2019", "title_same")]
    [InlineData(Paper, "Salt marsh retreat after storm surges||２０１９||１２||１０１–１１８", "volume_same +2; page_range_same")]
    [InlineData(Paper, "Rückzug der Salzwiesen nach Sturmfluten|Müller A; Okafor C|2019|Coastal Ecology Letters|12|3|101-118", "page_range_same")]
    [InlineData("Tidal creeks in winter|Zhang W.; Huang L.|2019", "Tidal creeks in winter|Wei Z.; Lei H.|2019", "authors_mostly_same")]
    [InlineData("Efficient buffer flows, part II|Osei K|2019", "Ecient buer ows. Part 2|Osei K|2019", "title_nearly_same")]
    [InlineData("Editorial|Osei K|2019|Sleep and Work|9|2|113-114", "Editorial|Kofi Osei|2019|Sleep Work|9|2|113", "title_generic")]
    [InlineData("|||||||10.5555/a", "|||||||https://doi.org/10.5555/A", "pid_shared")]
    [InlineData(Paper + "|10.5555/a", Paper + "|10.2307/b", "doi_of_other_registrant")]
    public void One_work_matches(string first, string second, string evidence) => Check(first, second, matches: true, evidence);

    [Theory]
    [InlineData(Bare, "Erratum: " + Bare, "notice_differs")]
    [InlineData(Bare, "Author Correction: " + Bare, "notice_differs")]
    [InlineData(Bare, "Reply to: " + Bare, "notice_differs")]
    [InlineData(Bare, "Comment on " + Bare, "notice_differs")]
    [InlineData("Comment on " + Bare, "Reply to comment on " + Bare, "notice_differs")]
    [InlineData(Bare, "Salt marsh retreat after storm surges (vol 12, pg 101, 2019)|Müller A; Okafor C|2019|Coastal Ecology Letters", "notice_differs")]
    [InlineData(Bare, "Salt marsh retreat after storm surges: the authors' reply|Müller A; Okafor C|2019|Coastal Ecology Letters", "notice_differs")]
    [InlineData("Sediment budgets of tidal creeks. Part I|Osei K; Varga M|2017|Estuaries|4|1", "Sediment budgets of tidal creeks. Part II|Osei K; Varga M|2017|Estuaries|4|1", "numbering_differs")]
    [InlineData("Sediment budgets of tidal creeks, part A|Osei K|2017|Estuaries", "Sediment budgets of tidal creeks, part B|Osei K|2017|Estuaries", "numbering_differs")]
    [InlineData("Sediment budgets of tidal creeks|Osei K; Varga M|2017|Estuaries|4", "Sediment budgets of tidal creeks II|Osei K; Varga M|2017|Estuaries|4", "part_on_one_side")]
    [InlineData("Editorial|Osei K|2019|Sleep and Work|9|1", "Editorial|Osei K|2019|Sleep and Work|9|2", "issue_differs")]
    [InlineData("Editorial||2019|Sleep and Work", "Editorial||2019|Sleep and Work", "title_generic")]
    [InlineData("Editor's notes|Osei K|2019|Sleep and Work", "Editor's notes|Varga M|2019|Sleep and Work", "authors_differ")]
    [InlineData("Counting eelgrass from the air|Osei K; Varga M|2020|Proc. Conf. on Remote Sensing", "Counting eelgrass from the air|Osei K; Varga M|2020|Journal of Remote Sensing", "venue_kind_differs")]
    [InlineData("Counting eelgrass from the air|Osei K; Varga M|2020|IGARSS", "Counting eelgrass from the air|Osei K; Varga M|2021|Estuaries", "later_version")]
    [InlineData("Counting eelgrass from the air|Osei K; Varga M|2020|Proceedings of IGARSS", "Counting eelgrass from the air|Osei K; Varga M|2020|Estuaries|4|1|7-15", "venue_kind_differs")]
    [InlineData("Naps in night nurses|Osei K; Varga M|2020|Sleep|9||S12", "Naps in night porters|Osei K; Varga M|2020|Sleep|9||S12", "page_of_abstracts")]
    [InlineData("Naps in night nurses|Osei K|2020|Sleep|9||S12|10.5555/supplement", "Caffeine and driving|Varga M|2020|Sleep|9||S12|10.5555/supplement", "pid_shared")]
    [InlineData(Paper, "Counting eelgrass from the air|Müller A; Okafor C|2019|Coastal Ecology Letters|12|4|101-118", "issue_differs")]
    [InlineData("Coastal ecology and management||2019||||||journal", "Coastal ecology and management|Osei K|2019|Estuaries", "serial_and_work")]
    [InlineData(Bare + "||||10.5555/a", Bare + "||||10.5555/b", "pid_differs")]
    public void Different_works_stay_apart(string first, string second, string evidence) => Check(first, second, matches: false, evidence);

    [Fact]
    public void Any_two_records_compare_the_same_both_ways()
    {
        var random = new Random(3);
        string[] words =
        [
            "part", "ii", "1", "a", "of", "[", "]", "(", ")", "erratum", "reply", "salt", "saltmarsh", "marsh", "j", "jot", "ffi", "S1", "-", "99999999999", ",", ";", "深", "٣",
            "<i>", "<", "&#", "&amp;", "\\", "\\\"", "{", "}", "$", "Ã", "©", "['", "\uD800",
        ];
        Profile Any() => Of(string.Join('|', Enumerable.Range(0, 7).Select(_ => string.Join(random.Next(4) == 0 ? "" : " ", random.GetItems(words, random.Next(6))))));
        for (var round = 0; round < 3000; round++)
        {
            var (first, second) = (Any(), Any());
            first.Compare(second).Should().Be(second.Compare(first), $"{first} and {second} are one pair");
        }
    }

    private static void Check(string first, string second, bool matches, string evidence)
    {
        var findings = Of(first).Compare(Of(second));
        foreach (var rules in Rules)
        {
            rules.IsMatch(findings).Should().Be(matches, rules.Evidence(findings));
            rules.Evidence(findings).Should().Contain(evidence);
        }
    }

    private static Profile Of(string row)
    {
        string[] cells = [.. row.Split('|'), .. Enumerable.Repeat("", 9)];
        return Profile.Of(new PidList().Add(PidScheme.Doi, cells[7]).On(new BibRecord("x")
        {
            Type = cells[8],
            Title = cells[0],
            Authors = Fields.Authors(cells[1]),
            Year = Fields.Year(cells[2]),
            Venue = cells[3],
            Volume = cells[4],
            Issue = cells[5],
            Pages = cells[6],
        }));
    }
}
