using System.Net;
using System.Text.RegularExpressions;
using Mapper.Reports;
using Mapper.Web.Tests.Review;

namespace Mapper.Web.Tests.Reports;

public sealed partial class ReportTests : IDisposable
{
    private readonly Sample sample = new();

    /// <summary>The report's words, with one space between them.</summary>
    private string Words => WebUtility.HtmlDecode(Tags().Replace(sample.Scratch.Read("out/report.html"), " "));

    [Fact]
    public void The_tables_hold_the_runs_own_counts()
    {
        sample.Map();
        Words.Should().ContainAll(
            "This is the first run",
            "Source records 8 … with a PID that can be matched 7 87.5% Target records 7 … with a PID that can be matched 7 100.0%",
            "(1:1) 4 50.0% … which another record finds too (n:1) 2 25.0% Mapped to several targets (1:n) 2 25.0% Not mapped 2 25.0%",
            "book 0 0 0 0 0 0 1 1 journal article 0 0 0 0 1 0 0 1 Total 0 0 0 0 1 0 1 2",
            "2 2 (100.0%) 3 0 (0.0%)",
            "10.1000 4 80.0% duplicate_source",
            "Lagoon Letters 5 100.0%",
            "1 conflict to check");
        sample.Scratch.Read("out/report.html").Should().ContainAll("href=\"https://w3id.org/oc/meta/br/0611\"", "href=\"https://openalex.org/W10001\"");
    }

    [Fact]
    public void A_night_opens_with_its_changes_and_one_without_any_keeps_the_tables()
    {
        sample.Map();
        sample.Works.Remove("W10006");
        sample.Map();
        var changed = Words;
        changed.Should().ContainAll("Changes since run 1", "omid:br/0615 W10006 none", "1 record lost every target", "Unmapped 3 +1 · 37.5%");

        sample.Map(save: false);
        Words.Should().ContainAll("Every record has the targets that it had", "(run 3)", changed[changed.IndexOf("Table 1", StringComparison.Ordinal)..changed.IndexOf("Over the nights", StringComparison.Ordinal)]);
    }

    [Fact]
    public void Its_size_does_not_grow_with_the_data()
    {
        for (var n = 100; n < 1100; n++)
        {
            sample.Sources[$"omid:br/06{n}"] = ($"doi:10.{n}/a doi:10.{n}/b doi:10.1000/a", new string('t', 2000), $"type {n} {new string('y', 200)}");
            sample.Works[$"W2{n}"] = ($"10.{n}/b", new string('u', 2000));
        }

        sample.Map();
        Words.Should().Contain(Counts.Rest);
        new FileInfo(sample.Scratch["out/report.html"]).Length.Should().BeLessThan(100_000);
    }

    public void Dispose() => sample.Dispose();

    [GeneratedRegex(@"(\s|<[^>]*>)+")]
    private static partial Regex Tags();
}
