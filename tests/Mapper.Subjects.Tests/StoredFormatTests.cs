using System.IO.Compression;
using Mapper.Subjects.Audit;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Fields;
using Mapper.Subjects.Keywords;
using Mapper.Subjects.Language;
using Mapper.Subjects.Learning.Klink;
using Mapper.Subjects.Schemes.Revisions;
using Mapper.Subjects.Shelving;
using Mapper.Subjects.Storage;
using Mapper.Subjects.Tagging;
using Mapper.Subjects.Tests.Schemes;

namespace Mapper.Subjects.Tests;

/// <summary>What users stored with a release opens in every later one. The samples in <c>fixtures/formats</c> must never be made again.</summary>
public sealed class StoredFormatTests : SchemeTestBase
{
    [Fact]
    public void Keyword_rules_of_format_1_apply() =>
        new KeywordFinder(KeywordRules.Load(Sample("keywords-1.rules.json"), Job), WordRarity.Learn([], Job))
            .Find(Passage.Of("Erosion of salt marsh edges in storms"), top: 5).Select(keyword => keyword.Label).Should().Equal("salt marsh edges");

    [Fact]
    public void Tagging_rules_of_format_1_apply()
    {
        var scheme = Fixture("computing.csv");

        var topics = new Tagger(scheme, TaggingRules.Load(Sample("tagging-1.rules.json"), Job), BroaderTopics.None).Tag(Passage.Of("Decision trees"), TopicFinder.Learn(scheme, [], Job));

        topics.Select(topic => (topic.Label, topic.Score)).Should().Equal(("decision trees", 1 / (1 + Math.Exp(-3))));
    }

    [Fact]
    public void Klink_rules_of_format_1_open() => KlinkRules.Load(Sample("klink-1.rules.json"), Job).Should().BeEquivalentTo(new
    {
        Hierarchy = new List<double> { 0.1, 0.2, 0.3 },
        Indicators = 0.4,
        Decay = 3.0,
        Equivalence = 0.5,
        SameContext = 0.6,
        SenseDistance = 0.7,
        SenseShare = 0.8,
        GenericLift = 4.0,
        Generic = new List<string> { "fieldtrip" },
    });

    [Fact]
    public void Root_groups_of_format_1_apply()
    {
        var (groups, scheme) = (RootGroups.Load(Sample("root-groups-1.rules.json"), Job), Of("gulls<Birds", "pike<Fish", "basalt<Rocks"));

        (groups.AreRelated(scheme.Find("Birds"), scheme.Find("Fish")), groups.AreRelated(scheme.Find("Birds"), scheme.Find("Rocks"))).Should().Be((true, false));
    }

    [Theory]
    [InlineData("Avian Notes", "Ornithology")]
    [InlineData("Early Birds", null)]
    public void Journal_rules_of_format_1_apply(string journal, string field) => JournalFields.Load(Sample("journal-fields-1.rules.json"), Job).FieldOf(journal).Should().Be(field);

    [Theory]
    [InlineData("gulls", 0b01)]
    [InlineData("dolomite", 0b10)]
    public void Field_words_of_format_1_apply(string word, uint lists) =>
        FieldVocabulary.Load(Sample("field-words-1.rules.json"), Job).FieldsOf(English.Find(word)).Should().Be(lists);

    [Fact]
    public void A_catalogue_index_of_format_1_shelves_without_its_MARC()
    {
        using var index = CatalogueIndex.Open(null, Unpacked("catalogue-1.db.gz"), Job);

        new Shelver(index, null).Shelve(Passage.Of("Replicating distributed databases")).Subjects.DistinctBy(subject => subject.Scheme).Select(subject => subject.Label)
            .Should().Equal("005.758", "Distributed databases");
    }

    [Fact]
    public void Decisions_on_a_scheme_of_format_1_apply()
    {
        var scheme = RevisedScheme.Of(Fixture("computing.csv"), SchemeDecisions.Load(Unpacked("scheme-decisions-1.db.gz"))).Scheme;

        scheme.Find("blockchain").Should().BeNull();
        scheme.Find("ontology matching").Preferred.Id.Should().Be("ontology alignment");
        Edges(scheme).Should().Contain("random forests<machine learning");
    }

    [Theory]
    [InlineData("""{"format": 2}""", "*upgrade Mapper*")]
    [InlineData("""{"format": 1, "least": 13, "weights": {}}""", "*'least' should be between 0 and 1*")]
    public void Rules_of_a_later_format_or_out_of_range_are_refused(string rules, string message) =>
        FluentActions.Invoking(() => KeywordRules.Load(Scratch.Write("rules.json", rules), Job)).Should().Throw<MapperException>().WithMessage(message);

    private static string Sample(string name) => Repository.Fixture($"formats/{name}");

    private string Unpacked(string name)
    {
        using var packed = new GZipStream(File.OpenRead(Sample(name)), CompressionMode.Decompress);
        using var plain = File.Create(Scratch["sample.db"]);
        packed.CopyTo(plain);
        return plain.Name;
    }
}
