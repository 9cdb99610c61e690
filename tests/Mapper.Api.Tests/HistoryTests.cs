namespace Mapper.Api.Tests;

/// <summary>Earlier runs of a world that changes, each checked against the tables that it wrote.</summary>
public sealed class HistoryTests : IDisposable
{
    private const int Runs = 4;

    private static readonly string[] Tables = ["one_to_one", "many_to_one", "one_to_many", "unmapped", "conflicts", "placeholders", "resolved"];

    private readonly Scratch scratch = new();
    private readonly Engine engine = new();
    private readonly World world;
    private readonly string departed;
    private readonly string rejected;

    public HistoryTests()
    {
        world = new World(scratch["world"], seed: 11, works: 240);
        Night(1);
        departed = scratch.Rows("run1/one_to_one.csv")[0]["source_id"];
        world.PassNight(() => world.Rows.RemoveAll(row => row.Omid == departed));
        Night(2);
        rejected = scratch.Rows("run2/one_to_one.csv")[0]["source_id"];
        engine.ImportDecisions(new ImportDecisionsOptions(scratch.Write("in.csv", $"subject,verdict\n{rejected},reject\n"), Out) { Reviewer = "ana" });
        Night(3);
        world.PassNight();
        world.PassNight();
        Night(4);
    }

    private string Out => scratch["out"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_tables_of_any_run_are_those_that_it_wrote_and_can_be_exported()
    {
        for (var run = 1; run <= Runs; run++)
        {
            var summary = engine.ExportTables(new ExportTablesOptions(Out, scratch["tables"]) { AsOf = $"{run}" });

            Tables.Select(table => scratch.Read($"tables/{table}.csv")).Should().Equal(Tables.Select(table => scratch.Read($"run{run}/{table}.csv")));
            summary.Rows["unmapped"].Should().Be(scratch.Rows($"run{run}/unmapped.csv").Count);
        }

        engine.ExportSssom(new ExportSssomOptions(scratch["tables"], scratch["again"]));
        engine.ExportSssom(new ExportSssomOptions(Out, scratch["direct"]));
        scratch.Read("again/mappings.sssom.tsv").Should().Be(scratch.Read("direct/mappings.sssom.tsv"));
        engine.Invoking(it => it.ExportTables(new ExportTablesOptions(Out, Out))).Should().Throw<MapperException>().WithMessage("*a folder of its own*");
    }

    [Fact]
    public void A_difference_holds_exactly_the_records_that_differ()
    {
        foreach (var (from, to) in Enumerable.Range(0, Runs + 1).SelectMany(from => Enumerable.Range(1, Runs).Select(to => (from, to))))
        {
            var summary = engine.Diff(new DiffOptions(Out, $"{from}", scratch["diff"]) { To = $"{to}" });

            scratch.Rows("diff/changes.csv").Select(row => $"{row["source_id"]},{row["old_target_ids"]},{row["new_target_ids"]}").Order()
                .Should().Equal(Differing(Links(from), Links(to)));
            scratch.Rows("diff/resolved_changes.csv").Select(row => $"{row["source_id"]},{row["old_target_id"]},{row["new_target_id"]}").Order()
                .Should().Equal(Differing(Resolved(from), Resolved(to))).And.HaveCount((int)summary.ResolvedChanges);
        }
    }

    [Fact]
    public void Scripts_of_an_earlier_difference_do_not_stay_and_a_name_is_no_code()
    {
        engine.Diff(new DiffOptions(Out, "1", scratch["diff"]) { Format = [ScriptFormat.Sqlite, ScriptFormat.Sparql] });
        engine.Diff(new DiffOptions(Out, "2", scratch["diff"]) { Format = [ScriptFormat.Sparql] });

        Directory.GetFiles(scratch["diff"], "changes.*").Select(Path.GetFileName).Should().BeEquivalentTo("changes.csv", "changes.ru");
        engine.Invoking(it => it.Diff(new DiffOptions(Out, "1", scratch["diff"]) { Name = "a; DROP" })).Should().Throw<MapperException>().WithMessage("Name should be*");
    }

    [Fact]
    public void A_record_that_has_left_the_source_keeps_its_story()
    {
        var answer = engine.Lookup(new LookupOptions([$"https://w3id.org/oc/meta/{departed["omid:".Length..]}"], Out)).Answers.Single();

        answer.Records.Should().ContainSingle().Which.Should().BeEquivalentTo(new { Id = departed, IsLive = false });
        answer.History.Single(each => each.Kind == HistoryEventKind.Link).Should().BeEquivalentTo(
            new { Run = 2, Change = "removed", OldTargetIds = new[] { Links(1)[departed] }, Why = $"{departed} left the source" });
        var then = engine.Lookup(new LookupOptions([departed], Out) { AsOf = "1" }).Answers.Single();
        then.Records.Single().Outcomes.Single().Mapped.TargetIds.Should().Equal(Links(1)[departed]);
        then.History.Should().BeEmpty();
    }

    [Fact]
    public void A_story_names_who_decided() => engine.Lookup(new LookupOptions([rejected], Out)).Answers.Single().History
        .Should().ContainEquivalentOf(new { Run = 3, Kind = HistoryEventKind.Resolved, Why = "ana rejected every target" });

    [Fact]
    public void Lookups_give_the_links_of_an_earlier_run_from_either_side()
    {
        var links = Links(1);
        var sources = links.SelectMany(link => link.Value.Split(' ').Select(target => (target, link.Key))).ToLookup(link => link.target, link => link.Key);
        string[] ids = [.. links.Keys, .. sources.Select(target => target.Key)];
        string Sources(string id) => links.ContainsKey(id) ? id : string.Join(' ', sources[id].Order(StringComparer.Ordinal));

        engine.LookupList(new LookupListOptions(scratch.Write("ids.txt", string.Join('\n', ids)), Out, scratch["found"]) { AsOf = "1" });
        var answers = engine.Lookup(new LookupOptions(ids, Out) { AsOf = "1" }).Answers;

        scratch.Rows("found/lookup.csv").Select(row => $"{row["source_ids"]}>{row["target_ids"]}")
            .Should().Equal(ids.Select(id => $"{Sources(id)}>{links.GetValueOrDefault(id, id)}"));
        answers.Select(answer => answer.Records.Single(record => record.Id == answer.Query).Outcomes.Select(outcome => outcome.Mapped.SourceId))
            .Select(found => string.Join(' ', found.Order(StringComparer.Ordinal))).Should().Equal(ids.Select(Sources));
    }

    [Fact]
    public void Exports_since_a_run_bring_Meta_to_what_a_whole_one_would()
    {
        engine.ExportMeta(new ExportMetaOptions(Out, scratch["since"]) { Since = "1" });

        var sent = Ids("meta1");
        var added = Ids("since");
        var stale = scratch.Rows("since/stale_ids.csv").Select(row => $"{row["omid"]} openalex:{row["openalex_id"]}").ToList();
        added.Should().NotBeEmpty().And.BeEquivalentTo(Ids("meta4").Except(sent));

        // An ID stands while it is among its record's several targets, and a record that is gone needs no correction.
        var now = scratch.Rows("run4/unmapped.csv").Select(row => row["source_id"]).Concat(Links(4).Keys).ToHashSet();
        var several = scratch.Rows("run4/one_to_many.csv").SelectMany(row => row["target_ids"].Split(' ').Select(id => $"{row["source_id"]} openalex:{id}"));
        stale.Should().NotBeEmpty().And.BeEquivalentTo(sent.Except(Ids("meta4")).Except(several).Where(id => now.Contains(id.Split(' ')[0])));
        File.ReadLines(scratch["since/merges.csv"]).Should().Contain(File.ReadLines(scratch["meta4/merges.csv"]).Except(File.ReadLines(scratch["meta1/merges.csv"]).Skip(1)));
        engine.ExportMeta(new ExportMetaOptions(Out, scratch["since"]) { Since = "4" }).Should().BeEquivalentTo(new { Ids = 0, Stale = 0, Merges = 0 });
    }

    private static IEnumerable<string> Differing(Dictionary<string, string> before, Dictionary<string, string> after) => before.Keys.Union(after.Keys)
        .Where(id => before.GetValueOrDefault(id, "") != after.GetValueOrDefault(id, ""))
        .Select(id => $"{id},{before.GetValueOrDefault(id)},{after.GetValueOrDefault(id)}").Order();

    private List<string> Ids(string export) => scratch.Rows($"{export}/openalex_ids.csv").ConvertAll(row => row["id"]);

    private Dictionary<string, string> Links(int run) => run == 0 ? [] : Tables[..3].SelectMany(table => scratch.Rows($"run{run}/{table}.csv"))
        .ToDictionary(row => row["source_id"], row => row.GetValueOrDefault("target_id") ?? row["target_ids"]);

    private Dictionary<string, string> Resolved(int run) =>
        run == 0 ? [] : scratch.Rows($"run{run}/resolved.csv").ToDictionary(row => row["source_id"], row => row["target_id"]);

    private void Night(int run)
    {
        engine.Map(new MapOptions(world.Meta, world.OpenAlex, Out) { MaxLoss = 1 });
        engine.ExportMeta(new ExportMetaOptions(Out, scratch[$"meta{run}"]));
        foreach (var table in Tables)
        {
            scratch.Write($"run{run}/{table}.csv", scratch.Read($"out/{table}.csv"));
        }
    }
}
