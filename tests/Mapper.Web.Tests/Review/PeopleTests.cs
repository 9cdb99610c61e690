using System.Net;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Mapper.Web.Tests.Review;

[Collection(nameof(Chromium))]
public sealed class PeopleTests : IDisposable
{
    private const string Mentions = """
        mention_id,name,paper_id,doi,orcid,title,year,venue,coauthors
        a,Thaddeus Quillon,w1,10.1234/one,0000-0002-1825-0097,Salt marsh creeks,2018,Coastal Letters,Ngozi Okafor;Ute Brandt
        b,Thaddeus Quillon,w2,,,Salt marsh birds,2019,Coastal Letters,Ngozi Okafor;Ute Brandt
        c,T. Quillon,w3,,,<b>Salt</b> marsh tariffs,2020,Coastal Letters,Ngozi Okafor;Ute Brandt
        d,Thaddeus Quillon,w4,,,Salt marsh mud,2021,Coastal Letters,Ngozi Okafor;Ute Brandt
        e,Thaddeus Marsh,w5,,,Creeks again,2022,Coastal Letters,Ngozi Okafor
        """;

    private readonly Chromium chromium;
    private readonly Scratch scratch = new();
    private readonly ReviewServer server;

    public PeopleTests(Chromium chromium)
    {
        this.chromium = chromium;
        Run().Should().Be("e | a b c d");
        server = new Engine().Serve(new ServeOptions([scratch["out"]]) { Port = 0 });
    }

    private string Address => $"{server.Address}".TrimEnd('/');

    [BrowserFact]
    public async Task A_correction_shows_its_effect_is_kept_by_the_next_run_and_can_then_be_changed()
    {
        var page = await chromium.Open($"{Address}/people");
        await page.GetByLabel("Search").FillAsync("Quillon, T");
        await page.GetByLabel("Search").PressAsync("Enter");
        await Expect(page.Locator("body")).ToContainTextAsync("Found: ");
        await page.GetByRole(AriaRole.Link, new() { Name = "Thaddeus Quillon" }).ClickAsync();
        await page.GetByLabel("<b>Salt</b> marsh tariffs").CheckAsync();
        await Click(page, "Remove the ticked papers");
        await Expect(page.Locator(".notice")).ToContainTextAsync("Papers now: 4. After the next run: 3, 1.");
        await Click(page, "Record");
        await Expect(page.Locator(".tag")).ToHaveTextAsync("waits for the next run");

        Run().Should().Be("e | a b d | c");
        await page.ReloadAsync();
        await Expect(page.Locator(".lead")).ToContainTextAsync("3 papers");
        await Expect(page.Locator(".tag")).ToHaveTextAsync("applied");
        await page.SetViewportSizeAsync(Chromium.Phone, 800);
        (await Chromium.Overflows(page)).Should().BeFalse();

        await page.GetByRole(AriaRole.Link, new() { Name = "Change" }).ClickAsync();
        await Expect(page.Locator("#clusters mark").First).ToHaveTextAsync("Ngozi Okafor");
        await Click(page, "Same person");
        await Expect(page.Locator(".undo")).ToContainTextAsync("Same person");
        Run().Should().Be("e | a b c d");
        await Click(page, "Undo");
        await Expect(page.Locator(".notice.good")).ToContainTextAsync("Different people");
    }

    [Theory]
    [InlineData("https://orcid.org/0000-0002-1825-0097")]
    [InlineData("https://doi.org/10.1234/ONE")]
    [InlineData("w2")]
    [InlineData("c")]
    [InlineData("salt marsh MUD")]
    [InlineData("quillon")]
    public void A_person_is_found_by_any_id_title_or_name(string text)
    {
        using var ana = new Reviewer(Address, "ana");
        ana.Get($"/people?q={Uri.EscapeDataString(text)}").Should().Contain("Found: 1").And.Contain(ClusterOf("a"));
    }

    [Fact]
    public void A_merge_outlasts_the_removal_of_the_paper_that_it_was_made_on()
    {
        Correct("a", $"other={ClusterOf("e")}");
        Run().Should().Be("a b c d e");
        Correct("a", "action=remove", "mention=a");
        Run().Should().Be("a | b c d e");
    }

    [Fact]
    public void The_download_has_each_paper_with_its_doi_and_its_reason()
    {
        using var ana = new Reviewer(Address, "ana");
        var rows = ana.Get($"/people/papers.csv?id={ClusterOf("a")}").TrimEnd().Split('\n');
        rows.Should().HaveCount(5);
        rows[1].Should().Match("*,a,Thaddeus Quillon,w1,10.1234/one,*Shares co-authors*");
    }

    public void Dispose()
    {
        server.Dispose();
        scratch.Dispose();
    }

    private static Task Click(IPage page, string button) => page.GetByRole(AriaRole.Button, new() { Name = button }).ClickAsync();

    private void Correct(string mention, params string[] fields)
    {
        using var ana = new Reviewer(Address, "ana");
        var preview = ana.Send(ana.Get($"/people/person?id={ClusterOf(mention)}"), "/people/preview", fields);
        ana.Send(preview.Page, "/people/correct").Status.Should().Be(HttpStatusCode.OK);
    }

    private string ClusterOf(string mention) => scratch.Rows("out/clusters.csv").Single(row => row["mention_id"] == mention)["cluster_id"];

    private string Run()
    {
        var previous = Directory.Exists(scratch["out"]) ? scratch["out"] : null;
        new Engine().ClusterAuthors(new(scratch.Write("mentions.csv", Mentions), scratch["out"]) { Previous = previous });
        return string.Join(" | ", Engine.ReadAuthors(scratch["out"]).Select(person => string.Join(' ', person.Mentions.Select(mention => mention.Id))));
    }
}
