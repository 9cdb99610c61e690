using Mapper.Jobs;
using Mapper.Subjects.Schemes;

namespace Mapper.Subjects.Tests.Schemes;

public class TaggedWorksTests
{
    [Theory]
    [InlineData("A9999999999", "Lee, A.")]
    [InlineData("A5317838346", "Lee, A.")]
    [InlineData("A4317838346", "Lee, A.")]
    [InlineData("A12", "https://openalex.org/A12")]
    public void A_placeholder_is_no_author(string id, string author)
    {
        using var scratch = new Scratch();
        using var job = new Job();
        var works = scratch.Write("works.jsonl", $$$"""
            {"id":"https://openalex.org/W1","authorships":[{"raw_author_name":"Lee, A.","author":{"id":"https://openalex.org/{{{id}}}","display_name":"Deleted"}}]}
            """);

        TaggedWorks.Read(works, null, new(), job).Single().Authors.Should().Equal(author);
    }

    [Theory]
    [InlineData(nameof(TagSource.Concepts))]
    [InlineData(nameof(TagSource.Keywords))]
    public void Parquet_gives_the_tags_of_JSON_Lines(string source)
    {
        using var twins = new TwinSnapshots();
        using var job = new Job();
        List<TaggedWork> Read(string location) => [.. TaggedWorks.Read(location, Enum.Parse<TagSource>(source), new(), job)];

        Read(twins.Parquet).Should().HaveCount(TwinSnapshots.LiveWorks).And.Contain(work => work.Tags.Count > 1)
            .And.BeEquivalentTo(Read(twins.JsonLines), options => options.WithStrictOrdering());
        Read(twins.LonePart("parquet")).Should().BeEquivalentTo(Read(twins.LonePart("jsonl")), options => options.WithStrictOrdering());
    }
}
