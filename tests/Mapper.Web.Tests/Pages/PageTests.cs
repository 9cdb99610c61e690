using Mapper.Pages;

namespace Mapper.Web.Tests.Pages;

[Collection(nameof(Chromium))]
public class PageTests(Chromium chromium)
{
    [BrowserFact]
    public async Task Every_block_keeps_markup_as_text_and_fits_a_phone()
    {
        const string Text = "<img src=x> & <b>bold</b>";
        using var scratch = new Scratch();
        var body = Blocks.Section(
            "all",
            Text,
            Text,
            Blocks.Figures(new Figure(Text, "1,234,567", Text), new Figure("Lost", "12", Tone: Tone.Bad)),
            Blocks.Notice(Tone.Warning, Blocks.Tag(Text)),
            BarChart.Shares(new Bar(Text, 3), new Bar("rest", 1)),
            Blocks.Columns(
                Blocks.Card(Text, Text, BarChart.Of([new(Text, 5), new(new string('x', 90), 2)])),
                Blocks.Card("Trend", "", LineChart.Of([Text, "b", "c"], new Series(Text, [1, 30_000, 2])))),
            Blocks.Card("Table", "", Table.Of([Text, "n", "share"], [[Text, 1200, 0.5], [new string('y', 200), Cell.Heat(3, 4), Cell.Number("1%")]], ["All", 1203, 1])),
            Blocks.Facts((Text, Text)));

        var page = await chromium.Open(scratch.Write("page.html", new Page(Text, body).Offline()), Chromium.Phone);

        (await page.Locator("h1").TextContentAsync()).Should().Be(Text);
        (await page.Locator("img, b").CountAsync()).Should().Be(0);
        (await Chromium.Overflows(page)).Should().BeFalse();
    }
}
