using System.Text;
using System.Text.Json.Nodes;
using Mapper.Graph.Embedding;
using Mapper.Graph.Embedding.Models;
using Mapper.Graph.Embedding.Training;
using Mapper.Graph.Embedding.Triples;
using Mapper.Jobs;

namespace Mapper.Graph.Tests.Embedding;

public sealed class GraphEmbeddingTests : IDisposable
{
    private static readonly string Citations = Repository.Fixture("graph/citations");
    private static readonly EmbedGraphOptions Quick = new("", "") { Dimensions = 16, Epochs = 30, Regularisation = 0.05f };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(ArithmeticTests.Models), MemberType = typeof(ArithmeticTests))]
    public void Every_model_learns_and_gives_the_same_bytes_on_any_number_of_threads(EmbeddingModel model)
    {
        var settings = Quick with { Model = model };

        var summary = Embed(Citations, "one", settings, new Job { Threads = 1 });
        Embed(Citations, "three", settings, new Job { Threads = 3 });

        // Chance gives about 0.12.
        summary.HitsAt10.Should().BeGreaterThan(0.6);
        Files("three").Should().Equal(Files("one"));
    }

    [Fact]
    public void Sampled_negatives_and_mapped_vectors_learn_the_same_as_vectors_in_memory()
    {
        var settings = Quick with { Negatives = 20, BatchSize = 64, Dimensions = 256, Epochs = 6 };
        var footprint = new Footprint(360, 85, 6, settings.ToSettings());
        var tight = Enumerable.Range(0, 2000).Select(step => new Job { Memory = (80L << 20) - (step * 8192), Temp = scratch["temp"] }).First(footprint.IsMapped);

        var summary = Embed(Citations, "mapped", settings, tight);
        Embed(Citations, "memory", settings);

        summary.HitsAt10.Should().BeGreaterThan(0.6);
        Files("mapped").Should().Equal(Files("memory"));
        Directory.GetFiles(scratch["temp"]).Should().BeEmpty();
    }

    [Fact]
    public void Training_stops_early_and_keeps_the_best_state()
    {
        var summary = Embed(Citations, "long", Quick with { Epochs = 5000, Patience = 2 });
        Embed(Citations, "short", Quick with { Epochs = summary.BestEpoch });

        var curve = scratch.Rows("long/training.csv");
        curve[^3]["epoch"].Should().Be($"{summary.BestEpoch}");
        File.ReadAllBytes(scratch["long/entities.npy"]).Should().Equal(File.ReadAllBytes(scratch["short/entities.npy"]));
    }

    [Theory]
    [InlineData(false, "Going on from the checkpoint")]
    [InlineData(true, "starts afresh")]
    public void An_interrupted_run_ends_as_an_unbroken_one(bool damaged, string message)
    {
        var settings = Quick with { Regularisation = null };
        using var stop = new CancellationTokenSource();
        var interrupted = () => Embed(Citations, "resumed", settings with { Epochs = 20 }, new Job { Log = new RecordingLog(_ => stop.Cancel()), Cancellation = stop.Token });
        interrupted.Should().Throw<OperationCanceledException>();
        var checkpoint = Directory.GetFiles(scratch["resumed"]).Should().ContainSingle().Subject;
        var bytes = File.ReadAllBytes(checkpoint);
        bytes[100] ^= damaged ? (byte)1 : (byte)0;
        File.WriteAllBytes(checkpoint, bytes);

        var log = new RecordingLog();
        Embed(Citations, "resumed", settings, new Job { Log = log });
        Embed(Citations, "unbroken", settings);

        log.Messages[0].Should().Contain(message);
        Files("resumed").Should().Equal(Files("unbroken"));
    }

    [Fact]
    public void The_npy_and_word2vec_files_hold_the_same_vectors_in_the_order_of_the_ids()
    {
        Embed(Citations, "out", Quick);

        var npy = File.ReadAllBytes(scratch["out/entities.npy"]);
        var lines = File.ReadAllLines(scratch["out/entities.w2v.txt"]).Select(line => line.Split(' ')).ToList();
        Encoding.Latin1.GetString(npy, 0, 128).Should().StartWith("\u0093NUMPY\u0001\0v\0{'descr': '<f4', 'fortran_order': False, 'shape': (85, 16), }").And.EndWith(" \n");
        lines[0].Should().Equal("85", "16");
        lines.Skip(1).Select(line => line[0]).Should().Equal(scratch.Rows("out/entities.csv").Select(row => row["id"]));
        lines.Skip(1).SelectMany(line => line[1..]).Select(float.Parse).Should().Equal(npy[128..].Chunk(4).Select(bytes => BitConverter.ToSingle(bytes)));
    }

    [Fact]
    public void N_Triples_get_a_seeded_split_whatever_their_order_and_their_labels_are_found()
    {
        List<string> lines = [.. Directory.GetFiles(Citations).SelectMany(File.ReadLines).Select(line => $"<http://example.org/{line.Replace("\t", "> <http://example.org/")}> .")];
        lines.Add("<http://example.org/paper-1> <http://purl.org/dc/terms/title> \"=Tide \\\"pools\\\"\"@en .");
        lines.Add("<http://example.org/paper-1> <http://prismstandard.org/namespaces/basic/2.0/doi> \"10.5555/tide<1>\" .");
        lines.Add("<http://example.org/paper-1> <http://www.w3.org/2000/01/rdf-schema#seeAlso> <http://example.org/page> .");
        var summary = Embed(scratch.Write("a.nt", string.Join('\n', lines)), "a", Quick);
        Embed(scratch.Write("packed", Scratch.Gzip("# Backwards, and twice.\n" + string.Join("\r\n", lines.Concat(lines).Reverse()))), "b", Quick);

        JsonNode.Parse(summary.Json)["counts"].ToJsonString().Should().Be("""{"entities":85,"relations":3,"train":324,"valid":18,"test":18}""");
        Files("b").Should().Equal(Files("a"));
        var neighbours = new Neighbours(scratch["a"], new Job());
        var centre = neighbours.Find("paper-1");
        centre.Label.Should().Be("=Tide \"pools\"");
        new[] { "<http://example.org/paper-1>", "=tide \"pools\"", "10.5555/tide<1>", "https://doi.org/10.5555/TIDE%3C1%3E" }.Select(neighbours.Find).Should().AllBeEquivalentTo(centre);

        // Every fifth paper is of one community.
        var nearest = neighbours.Nearest(centre, 3);
        nearest.Should().BeInDescendingOrder(near => near.Cosine).And.HaveCount(3)
            .And.OnlyContain(near => near.Entity != centre && near.Entity.Id.Contains("paper") && int.Parse(near.Entity.Id.Split('-', StringSplitOptions.None).Last()) % 5 == 1);
        neighbours.Invoking(found => found.Find("paper-0")).Should().Throw<MapperException>().WithMessage("No entity*'paper-0'*");
        File.WriteAllBytes(scratch["a/entities.npy"], File.ReadAllBytes(scratch["a/entities.npy"])[..^4]);
        neighbours.Invoking(found => found.Nearest(centre, 3)).Should().Throw<MapperException>().WithMessage("*entities.npy is cut off*");
    }

    [Fact]
    public void A_split_holds_out_only_triples_whose_entities_stay_in_training()
    {
        var random = new Random(3);
        Triple[] triples = [.. Enumerable.Range(0, 400).Select(_ => new Triple(random.Next(300), 2 * random.Next(30), random.Next(300))).Distinct()];

        var (graph, other) = (SplitGraph.From([[.. triples], [], []], 300, 60, seed: 1), SplitGraph.From([[.. triples], [], []], 300, 60, seed: 2));

        var train = graph.Train.All.ToArray().Where(triple => triple.Relation % 2 == 0).ToList();
        train.Concat(graph.Valid).Concat(graph.Test).Order().Should().Equal(triples.Order());
        train.SelectMany(triple => new[] { triple.Head, triple.Tail, ~triple.Relation })
            .Should().Contain(graph.Valid.Concat(graph.Test).SelectMany(triple => new[] { triple.Head, triple.Tail, ~triple.Relation }));
        other.Test.Should().NotEqual(graph.Test);
    }

    [Fact]
    public void Tables_as_a_spreadsheet_saves_them_give_the_same_vectors_and_bad_rows_are_listed()
    {
        foreach (var file in Directory.GetFiles(Citations))
        {
            var rows = File.ReadLines(file).Select(line => line.Split('\t')).Select(cells => $"\"{cells[0]}\"\t{cells[2]} \t1\t{cells[1]}\t")
                .Prepend("Head\tTail\tWeight\tRelation").Append("two\tcells");
            scratch.Write($"saved/{Path.GetFileNameWithoutExtension(file)}.txt", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(string.Join(file.EndsWith("train.tsv", StringComparison.Ordinal) ? "\r" : "\r\n", rows))]);
        }

        scratch.Write("saved/README.md", "Three splits.");
        Embed(scratch["saved"], "a", Quick);
        Embed(Citations, "b", Quick);

        scratch.Read("a/entities.w2v.txt").Should().Be(scratch.Read("b/entities.w2v.txt"));
        scratch.Rows("a/rejects.csv").Select(row => row["line"]).Should().Equal("22", "322", "22");
    }

    [Theory]
    [InlineData("", "*holds no links to train on*")]
    [InlineData("<http://a> <http://b> <http://c> .", "*too few links*")]
    [InlineData("<http://a> <http://b> <http://c> .\n\n<http://a> <http://b> \"open .", "*graph.nt, line 3: the object has no closing \"*")]
    [InlineData("@prefix a: <http://a/> .", "*is Turtle*")]
    public void A_graph_that_cannot_be_trained_is_refused_with_the_cause(string text, string message)
    {
        var embed = () => Embed(scratch.Write("graph.nt", text), "out", Quick, new Job { Strict = true });

        embed.Should().Throw<MapperException>().WithMessage(message);
        Directory.Exists(scratch["out"]).Should().BeFalse();
    }

    [Fact]
    public void A_graph_too_large_is_refused_with_the_size_needed()
    {
        var embed = () => Embed(Citations, "out", Quick with { Model = EmbeddingModel.Rescal, Dimensions = 4096 }, new Job { Memory = 128 << 20 });
        var large = new Footprint(5_000_000, 2_000_000, 10, new TrainingSettings(new ComplEx()));
        var job = new Job { Temp = "scratch" };

        embed.Should().Throw<MapperException>().WithMessage("A graph of 360 triples and 85 entities needs * MB of memory: pass --memory *MB or more.");
        large.Invoking(graph => graph.Check("out", job, _ => 9_000_000_000)).Should().Throw<MapperException>().WithMessage("*needs 9.6 GB on the disk of out, which has 9 GB free*");
        large.Invoking(graph => graph.Check("out", job, folder => folder == "out" ? 9_000_000_000 : 1000)).Should().Throw<MapperException>().WithMessage("*needs 1.5 GB*--temp*");
        large.Invoking(graph => graph.Check("out", job, _ => 10_000_000_000)).Should().NotThrow();
    }

    private EmbedGraphSummary Embed(string input, string output, EmbedGraphOptions settings, Job job = null)
    {
        using var run = job ?? new Job { Threads = 1 };
        return GraphJobs.Run(settings with { Triples = input, Out = scratch[output] }, run);
    }

    private IEnumerable<string> Files(string folder) => Directory.GetFiles(scratch[folder]).Order()
        .Select(file => $"{Path.GetFileName(file)} {Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(file)))}");
}
