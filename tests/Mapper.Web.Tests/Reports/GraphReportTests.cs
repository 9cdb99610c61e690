namespace Mapper.Web.Tests.Reports;

[Collection(nameof(Chromium))]
public sealed class GraphReportTests(Chromium chromium) : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [BrowserFact]
    public async Task The_report_draws_every_figure_and_fits_a_phone()
    {
        var page = await chromium.Open(Report(Repository.Fixture("graph/openalex"), Repository.Fixture("graph/results")), Chromium.Phone);

        (await page.Locator(".figures").InnerTextAsync()).Should().ContainAll("48", "28 before disambiguation");
        (await page.Locator("#years .lines").CountAsync()).Should().Be(5);
        (await page.Locator("#fields .bars").AllInnerTextsAsync()).Should().HaveCount(3).And.ContainMatch("*Biology + Geology*");
        (await Chromium.Overflows(page)).Should().BeFalse();
    }

    [BrowserFact]
    public async Task Markup_in_a_type_or_field_stays_text()
    {
        var page = await chromium.Open(Report(scratch.Write("works.jsonl", """{"id":"W1","type":"<img src=x>","concepts":[{"level":0,"display_name":"<img src=y>"}]}""")));

        (await page.Locator("main").InnerTextAsync()).Should().ContainAll("<img src=x>", "<img src=y>");
        (await page.Locator("img").CountAsync()).Should().Be(0);
    }

    private string Report(string snapshot, params string[] results) =>
        new Engine().DescribeGraph(new DescribeGraphOptions(snapshot, scratch["out"]) { Results = results }).ReportPath;
}
