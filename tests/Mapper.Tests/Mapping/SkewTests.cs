namespace Mapper.Tests.Mapping;

/// <summary>One PID on many records, and one record with many PIDs.</summary>
public sealed class SkewTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("doi:10.0000/none", "\"doi\":\"10.0000/none\"")]
    [InlineData("pmid:1", "\"ids\":{\"pmid\":\"1\"}")]
    [InlineData("doi:10.0000/none", "\"locations\":[{\"id\":\"doi:10.0000/none\"}]")]
    public void A_PID_on_too_many_records_of_both_sides_counts_as_absent(string pid, string field)
    {
        var run = Map(Many(101, _ => pid), Many(3000, _ => field));
        scratch.Read("out/placeholders.csv").Should().Be($"pid,source_records,target_records\n{pid},101,3000\n");
        scratch.Rows("out/unmapped.csv").Should().HaveCount(101).And.OnlyContain(row => row["reason"] == "placeholder_pid");
        scratch.Read("out/report.html").Should().Contain("Placeholder PIDs").And.Contain(pid);
        var answer = new Engine().Lookup(new LookupOptions([pid], scratch["out"])).Answers[0];
        answer.Records.Should().HaveCount(200);
        answer.Notes.Single().Should().Match("*is a placeholder*Only the first 100*");
        run.Warnings.Should().ContainSingle().Which.Should().Match($"*{pid}*101 source records and 3,000 targets*");
    }

    [Theory]
    [InlineData(3, 2500)]
    [InlineData(2500, 3)]
    public void A_PID_within_the_limit_on_one_side_links_every_pair(int sources, int targets)
    {
        Map(Many(sources, _ => "doi:10.5555/a"), Many(targets, _ => "\"doi\":\"10.5555/a\""), maxSharing: 3);
        Mapped.Links(scratch, "out").Values.Should().HaveCount(sources).And.OnlyContain(ids => ids.Split(' ', StringSplitOptions.None).Length == targets);
        scratch.Rows("out/placeholders.csv").Should().BeEmpty();
    }

    [Theory]
    [InlineData(MatchPolicy.Fallback)]
    [InlineData(MatchPolicy.Paper)]
    public void The_other_PIDs_of_a_record_match_as_if_it_had_no_placeholder(MatchPolicy policy)
    {
        const string None = "\"doi\":\"10.0000/none\"";
        string[] sources = ["doi:10.0000/none pmid:7", "doi:10.0000/none pmid:8", "doi:10.0000/none doi:bad", "doi:10.0000/none pmid:7 pmid:9"];
        Map(sources, [$"{None},\"ids\":{{\"pmid\":\"7\"}}", $"{None},\"ids\":{{\"pmid\":\"9\"}}", None], maxSharing: 2, policy);

        scratch.Read("out/many_to_one.csv").Should().Contain("omid:br/061,W1,book,pmid,");
        scratch.Read("out/unmapped.csv").Should().EndWith("omid:br/062,book,not_found\nomid:br/063,book,placeholder_pid\n");
        scratch.Rows("out/one_to_many.csv").Single()["evidence"].Should().NotContain("10.0000/none");
    }

    [Fact]
    public void A_change_of_the_limit_matches_again_and_an_idle_night_keeps_the_list()
    {
        string[] sources = Many(3, _ => "doi:10.5555/a"), targets = Many(3, _ => "\"doi\":\"10.5555/a\"");
        Map(sources, targets);
        scratch.Rows("out/one_to_many.csv").Should().HaveCount(3);
        var options = new MapOptions(scratch["meta.csv"], scratch["works.jsonl"], scratch["out"]) { MaxSharing = 2 };
        Mapped.Run(options);
        File.Delete(scratch["out/placeholders.csv"]);
        Mapped.Run(options).Warnings.Should().ContainMatch("*placeholder*");
        scratch.Read("out/placeholders.csv").Should().EndWith("\ndoi:10.5555/a,3,3\n");
    }

    [Fact]
    public void Every_record_that_finds_one_Work_gets_a_cause()
    {
        var locations = string.Join(',', Many(4500, number => $"{{\"id\":\"doi:10.5555/{number}x\"}}"));
        Map(Many(4500, number => $"doi:10.5555/{number}x"), [$"\"locations\":[{locations}]"]);
        scratch.Rows("out/many_to_one.csv").Should().HaveCount(4500).And.OnlyContain(row => row["cause"].Length > 0);
        scratch.Rows("out/conflicts.csv").Should().OnlyContain(row => row["evidence"].Length < 500);
    }

    [Fact]
    public void Of_very_many_targets_the_one_with_the_title_is_compared_and_all_count_for_the_category()
    {
        var targets = Many(900, number => $"\"doi\":\"10.5555/{number}{(number == 899 ? ".v2" : "x")}\",\"locations\":[{{\"id\":\"doi:10.5555/all\"}}]");
        scratch.Write("meta.csv", $"id,title,type\nomid:br/061 doi:10.5555/all,{Title(800)},book\n");
        Mapped.Run(scratch["meta.csv"], Works(targets), scratch["out"]);

        var row = scratch.Rows("out/one_to_many.csv").Single();
        row["category"].Should().Be("D");
        row["suggested_target_id"].Should().Be("W800");
        row["evidence"].Should().EndWith("Only 251 of the 900 targets were compared.");
    }

    private static string[] Many(int count, Func<int, string> make) => [.. Enumerable.Range(1, count).Select(make)];

    private static string Title(int number)
    {
        var random = new Random(number);
        return string.Join(' ', Enumerable.Range(0, 5).Select(_ => random.GetString("abcdefghijklmnopqrstuvwxyz", 7)));
    }

    private string Works(string[] fields) => scratch.Write("works.jsonl", string.Concat(
        fields.Select((field, at) => $"{{\"id\":\"https://openalex.org/W{at + 1}\",\"title\":\"{Title(at + 1)}\",{field}}}\n")));

    private Mapped Map(string[] pids, string[] fields, int maxSharing = 100, MatchPolicy policy = MatchPolicy.Fallback)
    {
        var source = scratch.Write("meta.csv", "id,title,type\n" + string.Concat(pids.Select((pid, at) => $"omid:br/06{at + 1} {pid},{Title(at + 1)},book\n")));
        return Mapped.Run(new MapOptions(source, Works(fields), scratch["out"]) { MaxSharing = maxSharing, Match = policy });
    }
}
