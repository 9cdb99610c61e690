using System.IO.Compression;

namespace Mapper.Api.Tests;

public sealed class GraphTests : IDisposable
{
    private static readonly string Snapshot = Repository.Fixture("graph/openalex");
    private static readonly string[] Results = [Repository.Fixture("graph/results")];

    private readonly Scratch scratch = new();
    private readonly Engine engine = new();

    private EmbedGraphOptions Quick =>
        new(Repository.Fixture("graph/citations"), scratch["vectors"]) { Dimensions = 16, Epochs = 30, Regularisation = 0.05f };

    [Fact]
    public void An_export_counts_what_its_file_holds()
    {
        var graph = engine.ExportGraph(new ExportGraphOptions(Snapshot, scratch["out"]) { Results = Results, Base = "https://example.org/" });

        using var file = new StreamReader(new GZipStream(File.OpenRead(graph.GraphPath), CompressionMode.Decompress));
        var triples = file.ReadToEnd().TrimEnd().Split('\n').Select(line => line.Split(' ')).ToList();
        triples.Should().HaveCount((int)graph.Triples).And.Contain(terms => terms[0] == "<https://example.org/person/c1>");
        triples.Count(terms => terms[1] == "<http://purl.org/spar/cito/cites>").Should().Be((int)graph.Citations);
        graph.Should().BeEquivalentTo(new { Works = 48, Authors = 26, Sources = 4, Institutions = 3, Subjects = 12, SameAs = 4 });
        graph.Json.Should().Be(scratch.Read("out/summary.json"));
    }

    [Fact]
    public void Statistics_count_authors_twice_only_when_there_are_clusters()
    {
        var plain = engine.DescribeGraph(new DescribeGraphOptions(Snapshot, scratch["plain"]));
        var clustered = engine.DescribeGraph(new DescribeGraphOptions(Snapshot, scratch["clustered"]) { Results = Results });

        plain.Should().BeEquivalentTo(new { Works = 48, Authors = 28, AuthorsBeforeDisambiguation = (long?)null });
        clustered.Should().BeEquivalentTo(new { Works = 48, Authors = 26, AuthorsBeforeDisambiguation = 28 });
        var means = scratch.Rows("plain/citations.csv").Where(row => row["type"] == "all").ToDictionary(row => row["measure"], row => row["mean"]);
        means["references"].Should().Be($"{plain.ReferencesPerWork:0.####}");
        means["citations"].Should().Be($"{plain.CitationsPerWork:0.####}");
        File.ReadAllText(clustered.ReportPath).Should().Contain("28 before disambiguation");
    }

    [Fact]
    public void Vectors_are_learnt_and_then_searched()
    {
        var learnt = engine.EmbedGraph(Quick with { Model = EmbeddingModel.DistMult });
        var found = engine.FindSimilar(new FindSimilarOptions("paper-1", scratch["vectors"]) { Top = 3 });

        learnt.Should().BeEquivalentTo(new { Entities = 85, TestTriples = 20 });
        learnt.HitsAt10.Should().BeGreaterThan(0.6).And.BeGreaterThan(learnt.HitsAt1);
        learnt.Json.Should().Contain("\"model\": \"distmult\"");
        found.Entity.Id.Should().Be("paper-1");
        found.Neighbours.Should().HaveCount(3).And.BeInDescendingOrder(near => near.Score).And.NotContain(near => near.Entity.Id == "paper-1");
    }

    [Fact]
    public void Cancelled_training_publishes_nothing()
    {
        using var stop = new CancellationTokenSource();
        var listening = new Engine { Progress = new Listener(CancelWhenTraining) };

        listening.Invoking(it => it.EmbedGraph(Quick, stop.Token)).Should().Throw<OperationCanceledException>();
        File.Exists(scratch["vectors/summary.json"]).Should().BeFalse();

        void CancelWhenTraining(JobProgress progress)
        {
            if (progress.Stage.StartsWith("Training", StringComparison.Ordinal))
            {
                stop.Cancel();
            }
        }
    }

    [Fact]
    public void Errors_name_properties_and_methods()
    {
        engine.Invoking(it => it.EmbedGraph(Quick with { BatchSize = 0 })).Should().Throw<MapperException>()
            .WithMessage("BatchSize should be between 1 and 16384.").Which.Failure.Should().Be(Failure.Usage);
        engine.Invoking(it => it.EmbedGraph(Quick with { LearningRate = float.NaN })).Should().Throw<MapperException>().WithMessage("LearningRate should*");
        engine.Invoking(it => it.ExportGraph(new ExportGraphOptions(Snapshot, scratch["out"]) { Base = "" })).Should().Throw<MapperException>()
            .WithMessage("Base should be an IRI*");
        engine.Invoking(it => it.FindSimilar(new FindSimilarOptions("paper-1", scratch.Root))).Should().Throw<MapperException>()
            .WithMessage("*give Vectors the folder that Engine.EmbedGraph wrote.");
        Directory.GetFileSystemEntries(scratch.Root).Should().BeEmpty();
    }

    public void Dispose() => scratch.Dispose();
}
