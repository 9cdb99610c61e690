using Mapper.Text;

namespace Mapper.Tests.Text;

public class SimilarityTests
{
    [Theory]
    [InlineData("Tumour growth in mice", "In mice: TUMOR growth", 1)]
    [InlineData("Census of 19801", "Census of 19802", 2 / 3.0)]
    [InlineData("Cats", "Rats", 0)]
    [InlineData("", "", 0)]
    public void Titles_are_as_alike_as_their_words(string first, string second, double expected) =>
        Similarity.OfWords(Titles.Words(first), Titles.Words(second)).Should().BeApproximately(expected, 1e-9);

    [Fact]
    public void A_title_without_its_subtitle_is_contained() =>
        Similarity.Containment(Titles.Words("Tidal marshes"), Titles.Words("Tidal marshes: a field guide")).Should().Be(1);

    [Theory]
    [InlineData("retrieval", "retreival", 1)]
    [InlineData("haemorrhage", "hemorhage", 2)]
    [InlineData("kitten", "sitting", 3)]
    [InlineData("abcdef", "uvwxyz", 3)]
    public void Edits_are_counted_up_to_the_limit(string first, string second, int expected) => Similarity.EditDistance(first, second, 2).Should().Be(expected);
}
