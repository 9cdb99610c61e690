namespace Mapper.Api.Tests;

public sealed class LinkingTests : IDisposable
{
    private static readonly BibliographicRecord Tides = new("tides")
    {
        Title = "Tides and currents in coastal lagoons of Côte d'Ivoire",
        Authors = ["Kouassi, Aya", "Jan de Vries"],
        Year = 2019,
        Venue = "Lagoon Letters",
        Volume = "12",
        Pages = "101-109",
    };

    private static readonly BibliographicRecord Grammar = new("grammar") { Title = "A grammar of verbal aspect for Old Norse", Year = 1987 };

    private readonly Scratch scratch = new();
    private readonly Engine engine = new();

    private LinkOptions Fixtures => new(Repository.Fixture("linking/reading-list.bib"), Repository.Fixture("linking/catalogue.csv"), scratch["out"]);

    [Fact]
    public void The_summary_and_the_links_are_those_of_the_files()
    {
        var summary = engine.Link(Fixtures);

        var rows = scratch.Rows("out/links.csv");
        summary.Json.Should().Be(scratch.Read("out/summary.json"));
        summary.Links.Should().Be(rows.Count).And.BePositive();
        summary.Doubtful.Should().Be(scratch.Rows("out/doubtful.csv").Count);
        Engine.ReadLinks(scratch["out"]).Should().BeEquivalentTo(
            rows.Select(row => new { SourceId = row["source_id"], TargetId = row["target_id"], Score = double.Parse(row["score"]), Evidence = row["evidence"] }));
    }

    [Fact]
    public void Records_from_memory_are_walked_once_and_linked_as_a_file_of_them_is()
    {
        var walks = 0;
        IEnumerable<BibliographicRecord> Sources()
        {
            walks++;
            yield return Tides with { Id = "=https://openalex.org/W1" };
            yield return Grammar;
        }

        const string Header = "id,title,authors,year,venue,volume,pages\n";
        const string Row = ",Tides and currents in coastal lagoons of Côte d'Ivoire,\"Kouassi, Aya; Jan de Vries\",2019,Lagoon Letters,12,101-109\n";
        var target = scratch.Write("target.csv", $"{Header}t1{Row}");
        engine.Link(new LinkOptions(scratch.Write("source.csv", $"{Header}=https://openalex.org/W1{Row}"), target, scratch["file"]));

        var summary = engine.Link(new LinkOptions("mine", target, scratch["memory"]) { SourceRecords = Sources() });

        walks.Should().Be(1);
        summary.Should().BeEquivalentTo(new { SourceRecords = 2, TargetRecords = 1, LinkedSources = 1 });
        scratch.Read("memory/links.csv").Should().Be(scratch.Read("file/links.csv"));
        Engine.ReadLinks(scratch["memory"]).Single().SourceId.Should().Be("=https://openalex.org/W1");
    }

    [Fact]
    public void Duplicates_in_memory_are_clustered_under_the_most_complete_whatever_the_encoding_of_files()
    {
        BibliographicRecord[] records =
        [
            Tides with { Id = "https://openalex.org/W1" },
            Grammar with { Pids = ["doi:10.5555/NORSE"] },
            Tides with { Abstract = "We measured them." },
            Grammar with { Id = "copy", Year = null, Pids = ["https://doi.org/10.5555/norse"] },
        ];

        var summary = new Engine { Encoding = "windows-1250" }.Dedupe(new DedupeOptions([], scratch["out"]) { Records = records });

        summary.Should().BeEquivalentTo(new { Records = 4, Duplicates = 2, Clusters = 2, Rejected = 0, Files = new[] { "deduplicated.jsonl" } });
        Engine.ReadClusters(scratch["out"]).Select(cluster => $"{cluster.Id}: {string.Join(' ', cluster.RecordIds)}")
            .Should().Equal("tides: https://openalex.org/W1 tides", "grammar: grammar copy");
        scratch.Read("out/merges.csv").Should().Contain("pid");
        scratch.Read("out/deduplicated.jsonl").Should().Contain("Côte").And.Contain("We measured them.");
    }

    [Fact]
    public void Records_that_cannot_be_taken_are_refused_by_name()
    {
        void Refused(BibliographicRecord[] records, string message) =>
            engine.Invoking(it => it.Dedupe(new DedupeOptions([], scratch["out"]) { Records = records })).Should().Throw<MapperException>().WithMessage(message);

        Refused([Tides with { Pids = ["shelf:12"] }], "The record 'tides' has the identifier 'shelf:12'*");
        Refused([Tides, null], "Record 2 of records is null.");
        Refused([], "records holds no records.");
        engine.Invoking(it => it.Link(new LinkOptions("a", "a", scratch["out"]) { SourceRecords = [Tides], TargetRecords = [Grammar] }))
            .Should().Throw<MapperException>().WithMessage("*named 'a'*");
    }

    [Fact]
    public void A_run_cancelled_on_its_way_leaves_the_earlier_results()
    {
        engine.Link(Fixtures);
        var before = scratch.Read("out/summary.json");
        using var stop = new CancellationTokenSource();
        var stopping = new Engine { Progress = new Listener(report => stop.Cancel()) };

        stopping.Invoking(it => it.Link(Fixtures with { OneToOne = true }, stop.Token)).Should().Throw<OperationCanceledException>();

        scratch.Read("out/summary.json").Should().Be(before);
    }

    [Fact]
    public void A_warning_names_the_property()
    {
        var log = new RecordingLog();

        new Engine { Log = log }.Dedupe(new DedupeOptions([scratch.Write("in.csv", "title,year\nReefs,2020\n")], scratch["out"]));

        log.Warnings.Should().ContainMatch("*To take ids from a column, set Columns to id=NAME.");
    }

    [Fact]
    public void A_damaged_table_of_links_is_not_read_in_part()
    {
        engine.Link(Fixtures);
        File.AppendAllText(scratch["out/links.csv"], "cut,off");

        FluentActions.Enumerating(() => Engine.ReadLinks(scratch["out"])).Should().Throw<MapperException>().WithMessage("*links.csv, line *2 cells*");
    }

    public void Dispose() => scratch.Dispose();
}
