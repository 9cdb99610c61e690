using Mapper.Storage;
using Mapper.Storage.Decisions;

namespace Mapper.Tests.History;

public sealed class LedgerTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Dictionary<string, string> rows = new() { ["1"] = "doi:10.5555/a", ["2"] = "doi:10.5555/b pmid:7", ["3"] = "doi:10.5555/c", ["4"] = "doi:10.5555/d" };
    private readonly Dictionary<string, string> works = new() { ["W1"] = "10.5555/a", ["W2"] = "10.5555/b", ["W3"] = "10.5555/c", ["W5"] = "10.5555/c", ["W6"] = "10.5555/z" };
    private string merged = "";
    private int night;

    public LedgerTests() => Map();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Plain_SQL_reads_the_PIDs_and_links_as_the_tables_spell_them()
    {
        works["W4"] = "10.5555/d";
        works.Remove("W1");
        Map().MatchedWhole.Should().BeFalse();

        Sql("SELECT side, record_id FROM pids WHERE scheme = 'doi' AND value = '10.5555/d' ORDER BY 1").Should().Equal("source omid:br/064", "target W4");
        Sql("SELECT side, record_id FROM pids WHERE scheme = 'doi' AND value = '10.5555/a'").Should().Equal("source omid:br/061");
        Sql("SELECT scheme, value FROM pids WHERE record_id = 'W2' ORDER BY 1").Should().Equal("doi 10.5555/b", "location_pmid 92");
        Sql("SELECT source_id, target_id || ' ' || matched_by FROM links ORDER BY 1, 2")
            .Should().Equal("omid:br/062 W2 doi", "omid:br/063 W3 doi", "omid:br/063 W5 doi", "omid:br/064 W4 doi");
    }

    [Theory]
    [InlineData("pids WHERE scheme = 'doi' AND value = 'x'")]
    [InlineData("links WHERE source_id = 'x'")]
    [InlineData("link_changes WHERE run = 2")]
    [InlineData("link_changes WHERE source_id = 'x'")]
    public void The_promised_queries_use_an_index(string query)
    {
        using var store = Store.OpenToRead(scratch["out/mapper.db"]);
        store.Database.Rows(row => row.Text(3), $"EXPLAIN QUERY PLAN SELECT * FROM {query}").Should().ContainMatch("SEARCH*").And.NotContainMatch("SCAN*");
    }

    [Fact]
    public void Each_change_of_a_link_says_why()
    {
        works["W6"] = "10.5555/d";
        works.Remove("W5");
        merged = "W5,W3,2026-01-01\n";
        rows.Remove("1");
        rows["2"] = "pmid:7";
        rows["5"] = "doi:10.5555/b";
        Map();
        rows["4"] = "doi:10.5555/d pmid:92";
        Map();
        Map(MatchPolicy.All);

        Sql("SELECT source_id, why FROM link_changes ORDER BY run, source_id").Should().Equal(
            "omid:br/061 omid:br/061 left the source",
            "omid:br/062 omid:br/062 lost doi:10.5555/b",
            "omid:br/063 W5 was merged into W3",
            "omid:br/064 W6 gained doi:10.5555/d",
            "omid:br/065 omid:br/065 came",
            "omid:br/064 the rules changed");
        Sql("SELECT source_id, opened_run || '-' || closed_run FROM cases WHERE source_id = 'omid:br/063'").Should().Equal("omid:br/063 1-2");
    }

    [Fact]
    public void A_decision_and_its_undoing_are_in_the_history_and_cost_no_whole_join()
    {
        var decisions = DecisionFile.In(scratch["out"]);
        var decision = new Decision("mapping", "omid:br/061", ReviewVerdict.Reject) { Reviewer = "Ana", When = new DateTime(2026, 6, 1) };
        var act = decisions.Record("Ana", [decision], long.MaxValue);
        Map().MatchedWhole.Should().BeFalse();
        decisions.Undo("Ana", act.Revision);
        Map().MatchedWhole.Should().BeFalse();

        Sql("SELECT old_target_id || '>' || new_target_id, why FROM resolved_changes ORDER BY run")
            .Should().Equal("W1> Ana rejected every target", ">W1 the decision of Ana was withdrawn");
        Sql("SELECT run, why FROM link_changes").Should().BeEmpty();
    }

    [Fact]
    public void After_a_rollback_a_lookup_finds_the_links_of_records_that_are_gone()
    {
        works.Remove("W1");
        rows.Remove("2");
        Map();
        var engine = new Engine();
        engine.Rollback(new RollbackOptions(scratch["out"], "1"));

        var answers = engine.Lookup(new LookupOptions(["W1", "omid:br/062", "W2"], scratch["out"])).Answers;
        answers.Select(answer => answer.Records.SelectMany(record => record.Outcomes).Single().Mapped.SourceId)
            .Should().Equal("omid:br/061", "omid:br/062", "omid:br/062");
        engine.LookupList(new LookupListOptions(scratch.Write("list.csv", "id\nW1\nW2\n10.5555/b\n"), scratch["out"], scratch["found"]));
        scratch.Read("found/lookup.csv").Should().EndWith("\nW1,omid:br/061,W1\nW2,omid:br/062,W2\n10.5555/b,omid:br/062,W2\n");
    }

    [Fact]
    public void The_history_survives_a_rebuild_and_a_rollback_needs_no_dumps()
    {
        var first = Mapped.Tables(scratch["out"]);
        works.Remove("W1");
        Map();
        Mapped.Run(new MapOptions(scratch["meta.csv"], scratch["snapshot"], scratch["out"]) { Rebuild = true });
        Directory.Delete(scratch["snapshot"], recursive: true);

        new Engine().Rollback(new RollbackOptions(scratch["out"], "1")).RolledBackTo.Should().Be(1);
        Mapped.Tables(scratch["out"]).Should().Be(first);
        scratch.Read("out/changes.csv").Should().EndWith("\nomid:br/061,added,,W1\n");
        Sql("SELECT run, why FROM link_changes ORDER BY run").Should().Equal("2 W1 left the target", "4 rolled back to run 1");
        FluentActions.Invoking(() => new Engine().Rollback(new RollbackOptions(scratch["out"], "9"))).Should().Throw<MapperException>().WithMessage("*no run 9*");
    }

    [Fact]
    public void No_tables_keeps_current_ones_and_removes_stale_ones()
    {
        var options = new MapOptions(scratch["meta.csv"], scratch["snapshot"], scratch["out"]) { NoTables = true };
        Mapped.Run(options);
        File.Exists(scratch["out/one_to_one.csv"]).Should().BeTrue();

        scratch.Write("meta.csv", "id,type\nomid:br/061 doi:10.5555/b,book\n");
        Mapped.Run(options);
        Directory.GetFiles(scratch["out"], "*.csv").Select(Path.GetFileName).Should().BeEquivalentTo("changes.csv", "rejects.csv");
        FluentActions.Invoking(() => new Engine().ExportSssom(new ExportSssomOptions(scratch["out"], scratch["sssom"])))
            .Should().Throw<MapperException>().WithMessage("*left out the tables*");
        Mapped.Run(options with { NoTables = false });
        Mapped.Links(scratch, "out").Should().Equal(new Dictionary<string, string> { ["omid:br/061"] = "W2" });
    }

    [Fact]
    public void A_second_source_keeps_its_own_links_and_history()
    {
        var list = new MapOptions(scratch.Write("list.csv", "id,doi\nmine,10.5555/a\n"), Target: null, scratch["list"]) { Store = scratch["out/mapper.db"] };
        Mapped.Run(list);
        scratch.Rows("list/changes.csv").Should().BeEmpty();

        works["W7"] = works["W1"];
        works.Remove("W1");
        Map().MatchedWhole.Should().BeFalse();
        Mapped.Run(list).MatchedWhole.Should().BeFalse();

        scratch.Read("out/changes.csv").Should().EndWith("new_target_ids\nomid:br/061,changed,W1,W7\n");
        scratch.Read("list/changes.csv").Should().EndWith("new_target_ids\nmine,changed,W1,W7\n");
        Sql("SELECT source, source_id FROM links WHERE target_id = 'W7' ORDER BY 1").Should().Equal("main omid:br/061", "source2 mine");
        new Engine().Status(new StatusOptions(list.Store) { Results = list.Out }).Runs.Select(run => run.Number).Should().Equal(2, 4);
    }

    [Fact]
    public void A_later_dump_in_a_new_folder_continues_its_source_and_another_does_not()
    {
        var later = scratch.Write("meta-2.csv", scratch.Read("meta.csv") + "omid:br/069 doi:10.5555/z,book\n");
        Mapped.Run(new MapOptions(later, Target: null, scratch["2026-07"]) { Store = scratch["out/mapper.db"] });
        scratch.Read("2026-07/changes.csv").Should().EndWith("\nomid:br/069,added,,W6\n");

        var part = scratch.Write("part.csv", "id,type\nomid:br/061 doi:10.5555/a,book\n");
        Mapped.Run(new MapOptions(part, Target: null, scratch["part"]) { Store = scratch["out/mapper.db"] });
        Sql("SELECT source, count(*) FROM links GROUP BY 1").Should().Equal("main 5", "source2 1");
    }

    [Fact]
    public void A_PID_that_becomes_a_placeholder_is_matched_whole_and_its_counts_then_follow_the_nights()
    {
        Map(maxSharing: 1);
        rows["5"] = "doi:10.5555/c";
        Map(maxSharing: 1).MatchedWhole.Should().BeTrue();
        works["W8"] = "10.5555/c";
        rows["6"] = "doi:10.5555/c pmid:92";
        Map(maxSharing: 1).MatchedWhole.Should().BeFalse();

        scratch.Read("out/placeholders.csv").Should().EndWith("\ndoi:10.5555/c,3,3\n");
        Mapped.Run(new MapOptions(scratch["meta.csv"], scratch["snapshot"], scratch["fresh"]) { MaxSharing = 1 });
        Mapped.Tables(scratch["out"]).Should().Be(Mapped.Tables(scratch["fresh"]));
    }

    private Mapped Map(MatchPolicy policy = MatchPolicy.Fallback, int maxSharing = 100)
    {
        night++;
        scratch.Write("meta.csv", "id,type\n" + string.Concat(rows.Select(row => $"omid:br/06{row.Key} {row.Value},book\n")));
        scratch.Write("snapshot/works/merged_ids.csv", $"id,merge_into_id,merge_date\n{merged}");
        scratch.Write("snapshot/works/updated_date=2026-01-01/part_000.jsonl", string.Concat(works.Select(work =>
            $$"""{"id":"https://openalex.org/{{work.Key}}","doi":"{{work.Value}}","title":"Night {{night}}","locations":[{"id":"pmid:9{{work.Key[1..]}}"}]}""" + "\n")));
        return Mapped.Run(new MapOptions(scratch["meta.csv"], scratch["snapshot"], scratch["out"]) { Match = policy, MaxSharing = maxSharing });
    }

    private List<string> Sql(string query)
    {
        using var store = Store.OpenToRead(scratch["out/mapper.db"]);
        return store.Database.Rows(row => $"{row.Text(0)} {row.Text(1)}", query);
    }
}
