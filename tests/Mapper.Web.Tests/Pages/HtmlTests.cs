using Mapper.Pages;

namespace Mapper.Web.Tests.Pages;

public class HtmlTests
{
    [Fact]
    public void Values_are_escaped_and_markup_is_not()
    {
        var title = "<i>a</i> & \"b\" 'c'";
        Html inner = $"<b title=\"{title}\">{1234:N0}</b>";
        Html.Of($"<p>{inner}{new[] { Html.Text("<"), Html.Of($"<br>") }}</p>").ToString()
            .Should().Be("<p><b title=\"&lt;i&gt;a&lt;/i&gt; &amp; &quot;b&quot; &#39;c&#39;\">1,234</b>&lt;<br></p>");
    }

    [Theory]
    [InlineData("https://doi.org/10.1/a", true)]
    [InlineData("/cases?a=1", true)]
    [InlineData("#top", true)]
    [InlineData("javascript:alert(1)", false)]
    [InlineData("data:text/html,x", false)]
    [InlineData("//elsewhere.example", false)]
    [InlineData("/\\elsewhere.example", false)]
    [InlineData(null, false)]
    public void Only_web_and_local_addresses_become_links(string? address, bool linked) =>
        Html.Link(address, "text").ToString().StartsWith("<a ", StringComparison.Ordinal).Should().Be(linked);

    [Theory]
    [InlineData(1, 8, "12.5%")]
    [InlineData(0, 8, "0.0%")]
    [InlineData(1, 1e6, "<0.1%")]
    [InlineData(999_999, 1e6, ">99.9%")]
    [InlineData(0, 0, "–")]
    public void A_share_never_rounds_to_nothing_or_everything(double part, double whole, string text) => Blocks.Percent(part, whole).Should().Be(text);

    [Fact]
    public void Shortening_keeps_characters_whole() => Blocks.Shorten("ab😀cd", 3).Should().Be("ab…");

    [Fact]
    public void Bars_are_as_long_as_their_values() =>
        BarChart.Of([new("a", 8), new("b", 2), new("c", 0)]).ToString().Should().ContainAll("width=\"100%\"", "width=\"25%\"", "width=\"0%\"");

    [Fact]
    public void A_line_runs_between_round_bounds_and_skips_missing_values() =>
        LineChart.Of(["a", "b", "c"], new Series("s", [0, double.NaN, 95])).ToString().Should().ContainAll("points=\"0,100 100,5\"", ">100</text>");

    [Fact]
    public void A_chart_of_one_zero_has_finite_places() =>
        LineChart.Of(["a"], new Series("s", [0])).ToString().Should().Contain("points=\"50,100\"").And.NotContain("NaN");
}
