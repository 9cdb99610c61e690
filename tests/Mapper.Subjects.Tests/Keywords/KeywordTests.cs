using Mapper.Jobs;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Keywords;

namespace Mapper.Subjects.Tests.Keywords;

public sealed class KeywordTests : IDisposable
{
    private readonly Job job = new();

    public void Dispose() => job.Dispose();

    [Fact]
    public void Noun_phrases_are_kept_whole_and_without_verbs_or_filler()
    {
        var keywords = Find("Cooling of lithium-ion batteries", "This paper proposes a novel method. We describe a heat pipe that cools lithium-ion batteries in electric vehicles.");
        keywords.Should().Contain(["lithium-ion batteries", "heat pipe", "electric vehicles"]);
        keywords.Should().NotContain(keyword => keyword.Contains("propose") || keyword.Contains("paper") || keyword == "batteries");
    }

    [Fact]
    public void Singular_and_plural_are_one_keyword_and_markup_is_gone() =>
        Find("", "<p>The <i>neural network</i> is small.</p><p>Most neural&nbsp;networks are large.</p>").Should().ContainSingle(keyword => keyword.Contains("neural"))
            .Which.Should().Be("neural network");

    [Fact]
    public void A_word_that_the_whole_collection_uses_gives_way_to_a_rare_one()
    {
        string Best(string common) => Find("", "On basalt. On granite.", [.. Enumerable.Repeat(new Document("", $"On {common}", ""), 200)])[0];
        (Best("basalt"), Best("granite")).Should().Be(("granite", "basalt"));
    }

    [Fact]
    public void TextRank_is_highest_for_the_word_with_most_neighbours()
    {
        var tokens = Passage.Of("Rock salt. Sea salt. Table salt. Salt mine.").Tokens;
        var rank = TextRank.Rank(tokens, [.. tokens.Select(_ => 1.0)]);
        tokens.Where((_, at) => rank[at] == 1).Select(token => token.Word.Text).Distinct().Should().Equal("salt");
    }

    private List<string> Find(string title, string body, List<Document> corpus = null) =>
        new KeywordFinder(KeywordRules.Load(null, job), WordRarity.Learn(corpus ?? [], job)).Find(new Passage(new Document("", title, body)), 5).ConvertAll(keyword => keyword.Label);
}
