using Mapper.Graph.Embedding;
using Mapper.Graph.Embedding.Triples;
using Mapper.Jobs;

namespace Mapper.Graph.Tests;

/// <summary>What users stored with a release opens in every later one. The samples in <c>fixtures/formats</c> must never be made again.</summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly Job job = new();
    private readonly Scratch scratch = new();

    public void Dispose()
    {
        job.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void Training_goes_on_from_a_checkpoint_of_format_1()
    {
        scratch.Write("out/.checkpoint-1", File.ReadAllBytes(Repository.Fixture("formats/training-1.checkpoint")));
        var options = new EmbedGraphOptions(Repository.Fixture("graph/citations"), scratch["out"]) { Dimensions = 4, Regularisation = 0.05f, Epochs = 1 };

        var summary = new Engine().EmbedGraph(options);

        (summary.BestEpoch, summary.HitsAt10).Should().Be((1570, 1));
    }

    [Fact]
    public void A_checkpoint_of_a_later_format_is_refused_untouched()
    {
        scratch.Write("out/.checkpoint-1", "mapper checkpoint 2\ndays of training");
        var options = new EmbedGraphOptions(Repository.Fixture("graph/citations"), scratch["out"]) { Dimensions = 4, Epochs = 1 };

        FluentActions.Invoking(() => new Engine().EmbedGraph(options)).Should().Throw<MapperException>().WithMessage("*format 2*upgrade Mapper*");
        scratch.Read("out/.checkpoint-1").Should().EndWith("days of training");
    }

    [Fact]
    public void Vectors_of_format_1_are_searched()
    {
        var neighbours = new Neighbours(Repository.Fixture("formats/vectors-1"), job);

        neighbours.Nearest(neighbours.Find("doi:10.5555/graph.31"), 2).Select(near => near.Entity.Id).Should().Equal("https://openalex.org/W1003", "https://openalex.org/W1007");
    }

    [Fact]
    public void A_mutated_header_of_vectors_is_refused()
    {
        var random = new Random(1);
        scratch.Write("entities.csv", File.ReadAllBytes(Repository.Fixture("formats/vectors-1/entities.csv")));
        for (var round = 0; round < 200; round++)
        {
            var bytes = File.ReadAllBytes(Repository.Fixture("formats/vectors-1/entities.npy"));
            bytes[random.Next(128)] ^= (byte)random.Next(1, round % 2 == 0 ? 8 : 256);
            scratch.Write("entities.npy", bytes);

            new Neighbours(scratch.Root, job).Invoking(found => found.Nearest(new Entity(0, "", "", ""), 1)).Should().Throw<MapperException>().WithMessage("*not a table of vectors*");
        }
    }
}
