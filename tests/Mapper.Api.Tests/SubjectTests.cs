namespace Mapper.Api.Tests;

/// <summary>The jobs that give documents subjects.</summary>
public sealed class SubjectTests : IDisposable
{
    private static readonly string Papers = Repository.Fixture("subjects/papers.jsonl");

    private readonly Scratch scratch = new();
    private readonly Engine engine = new();

    private string Out => scratch["out"];

    [Fact]
    public void Keywords_are_counted_and_read_back()
    {
        var summary = engine.FindKeywords(new FindKeywordsOptions(Papers, Out) { Top = 1 });

        summary.Should().BeEquivalentTo(new { Documents = 19, WithSubjects = 18, WithoutText = 1, Subjects = 18 });
        summary.Json.Should().Be(scratch.Read("out/summary.json"));
        var row = scratch.Rows("out/subjects.csv")[0];
        SubjectJobs.ReadSubjects(Out).Should().HaveCount(18).And.Subject.First().Should().BeEquivalentTo(
            new { RecordId = "p1", Scheme = "keywords", Label = row["subject"], Score = double.Parse(row["score"]), Evidence = row["evidence"] });
    }

    [Fact]
    public void Documents_from_memory_are_tagged_and_rolled_up_by_venue()
    {
        var summary = engine.Tag(new TagOptions("notes", Repository.Fixture("schemes/computing.csv"), Out)
        {
            Records =
            [
                new("a") { Title = "Decision trees", Venue = "Forest Letters" },
                new("b") { Title = "A note", Keywords = ["ontology alignment"], Venue = "Web Letters" },
            ],
            Broader = BroaderTopics.None,
            By = TagGrouping.Venue,
        });

        SubjectJobs.ReadSubjects(Out).Select(subject => $"{subject.RecordId}: {subject.Label}").Should()
            .Contain(["a: decision trees", "b: ontology matching"]).And.NotContain("a: machine learning");
        summary.Venues.Should().Be(2);
    }

    [Fact]
    public void A_classifier_is_trained_on_a_file_and_applied()
    {
        var trained = engine.TrainClassifier(new TrainClassifierOptions(Papers, scratch["fields.model"]));
        var classified = engine.Classify(new ClassifyOptions(Papers, scratch["fields.model"], Out) { Top = 2 });

        trained.Should().BeEquivalentTo(new { Documents = 19, TrainedOn = 18, Labels = 3, HeldOut = 3 });
        trained.Scores.Select(score => score.Label).Should().Equal("Computer science", "Geology", "Medicine");
        classified.Fields.Should().Equal(new Dictionary<string, long> { ["Computer science"] = 6, ["Geology"] = 6, ["Medicine"] = 6 });
        classified.Subjects.Should().Be(36);
    }

    [Fact]
    public void A_classifier_learns_the_labels_of_documents_in_memory()
    {
        string[] places = ["coast", "marsh", "valley", "island", "river"];
        var records = places.SelectMany(place => new BibliographicRecord[]
        {
            new($"gulls {place}") { Title = $"Gulls nest by the {place}", Labels = ["birds"] },
            new($"basalt {place}") { Title = $"Basalt erodes by the {place}", Labels = ["rocks"] },
        });

        engine.TrainClassifier(new TrainClassifierOptions("notes", scratch["model"]) { Records = records });
        engine.Classify(new ClassifyOptions("new notes", scratch["model"], Out) { Records = [new("x") { Title = "Columns of basalt" }] });

        SubjectJobs.ReadSubjects(Out).Single().Label.Should().Be("rocks");
    }

    [Fact]
    public void A_second_shelving_needs_only_the_index()
    {
        var first = engine.Shelve(new ShelveOptions(Papers, Out) { Catalogue = Repository.Fixture("subjects/catalogue.xml") });
        var second = engine.Shelve(new ShelveOptions(Papers, scratch["again"]) { Index = scratch["out/catalogue.db"] });

        first.Should().BeEquivalentTo(new { CatalogueRecords = 21, WithSubjects = 18 });
        SubjectJobs.ReadSubjects(Out).Select(subject => subject.Scheme).Distinct().Should().Equal("ddc", "fast");
        File.ReadAllText(second.TablePath).Should().Be(File.ReadAllText(first.TablePath));
    }

    [Fact]
    public void A_cancelled_run_leaves_the_earlier_results()
    {
        var earlier = File.ReadAllText(engine.FindKeywords(new FindKeywordsOptions(Papers, Out)).TablePath);
        using var stop = new CancellationTokenSource();
        var listening = new Engine { Progress = new Listener(_ => stop.Cancel()) };

        listening.Invoking(it => it.FindKeywords(new FindKeywordsOptions(Papers, Out) { Top = 1 }, stop.Token))
            .Should().Throw<OperationCanceledException>();

        scratch.Read("out/subjects.csv").Should().Be(earlier);
    }

    [Fact]
    public void Errors_name_properties_and_methods()
    {
        engine.Invoking(it => it.TrainClassifier(new TrainClassifierOptions(Papers, scratch["model"]) { PerLabel = 4 }))
            .Should().Throw<MapperException>().WithMessage("PerLabel should be at least 5.").Which.Failure.Should().Be(Failure.Usage);
        engine.Invoking(it => it.Shelve(new ShelveOptions(Papers, Out)))
            .Should().Throw<MapperException>().WithMessage("Give Catalogue, or the Index that*");
        engine.Invoking(it => it.Classify(new ClassifyOptions(Papers, Papers, Out)))
            .Should().Throw<MapperException>().WithMessage("*is not a field model: make one with Engine.TrainClassifier.");
        Directory.GetFileSystemEntries(scratch.Root).Should().BeEmpty();
    }

    public void Dispose() => scratch.Dispose();
}
