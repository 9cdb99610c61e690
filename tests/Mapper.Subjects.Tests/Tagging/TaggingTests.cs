using Mapper.Jobs;
using Mapper.Subjects.Documents;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Formats;
using Mapper.Subjects.Tagging;

namespace Mapper.Subjects.Tests.Tagging;

public sealed class TaggingTests : IDisposable
{
    private readonly Job job = new();

    public void Dispose() => job.Dispose();

    [Theory]
    [InlineData("neural networks", "A Neural-Network model", true)]
    [InlineData("database", "the data base", true)]
    [InlineData("multi-agent systems", "a multiagent system", true)]
    [InlineData("query optimization", "query optimisation", true)]
    [InlineData("knowledge representation", "knowledge represnetation", true)]
    [InlineData("knowledge representation", "knowlege representation", true)]
    [InlineData("Petri nets", "Pétri net", true)]
    [InlineData("support vector machine (svm)", "support vector machines", true)]
    [InlineData("AIDS", "Living with AIDS", true)]
    [InlineData("AIDS", "Hearing aids", false)]
    [InlineData("can", "We can", false)]
    [InlineData("information", "flying in formation", false)]
    [InlineData("machine learning", "a machine. Learning is", false)]
    [InlineData("microeconomics", "macroeconomics and more", false)]
    [InlineData("hypertension", "hypotension", false)]
    public void A_label_is_found_in_any_spelling_but_no_other_word_is(string label, string text, bool isFound) =>
        new LabelIndex([new(label, 0)]).Find(Passage.Of(text)).Should().HaveCount(isFound ? 1 : 0);

    [Fact]
    public void An_equivalent_gives_the_preferred_label_and_its_parents()
    {
        var topics = Tag(Computing(), "Ontology alignment");
        topics["ontology matching"].Should().StartWith("named as 'Ontology alignment'");
        topics["ontologies"].Should().Contain("broader than ontology matching");
        topics.Keys.Should().NotContain(["ontology alignment", "computer science", "cryptography"]);
    }

    [Fact]
    public void Broader_topics_can_be_all_or_none()
    {
        Tag(Computing(), "Decision trees", BroaderTopics.None).Keys.Should().Equal("decision trees");
        Tag(Computing(), "Decision trees", BroaderTopics.All).Keys.Should().BeEquivalentTo("decision trees", "machine learning", "artificial intelligence", "computer science");
    }

    [Fact]
    public void A_topic_is_implied_by_its_words_in_another_order() =>
        Tag(Computing(), "Databases that are distributed. We distribute databases, since a database is safer when widely distributed, and query each database with SPARQL.")
            ["distributed databases"].Should().StartWith("implied by the words");

    [Fact]
    public void A_topic_is_implied_by_the_words_that_go_with_it_in_the_collection()
    {
        const string Text = "Miners of bitcoin keep a ledger";
        List<Document> collection = [.. Enumerable.Range(0, 200).Select(number => new Document("", number < 30 ? $"{Text} on a blockchain" : "Notes on decision trees", ""))];
        Tag(Computing(), Text).Should().BeEmpty();
        Tag(Computing(), Text, corpus: collection)["blockchain"].Should().StartWith("implied in this collection by");
    }

    [Fact]
    public void A_topic_is_implied_by_its_keywords()
    {
        var builder = new SchemeBuilder("topics");
        builder.Add(new TopicFacts("T1") { Label = "Evolution of Orogens", Keywords = ["Plate Tectonics", "Subduction Zones", "Zircon"] });
        Tag(builder.Build(), "Zircon from a subduction zone dates the start of plate tectonics").Keys.Should().Equal("Evolution of Orogens");
        Tag(builder.Build(), "Zircon as a gemstone").Should().BeEmpty();
    }

    [Fact]
    public void An_ambiguous_label_takes_the_sense_with_neighbours_in_the_text_and_a_cycle_does_no_harm()
    {
        var builder = new SchemeBuilder("senses");
        foreach (var (narrower, broader) in new[] { ("Java (island)", "Indonesia"), ("Java (language)", "Compilers"), ("Compilers", "Software"), ("Software", "Compilers") })
        {
            builder.Declare(narrower);
            builder.Declare(broader);
            builder.Relate(narrower, RelationKind.Broader, broader);
        }

        Tag(builder.Build(), "Compilers for Java. Java compilers are slow, as Java is.", BroaderTopics.All).Keys.Should().BeEquivalentTo("Java (language)", "Compilers", "Software");
    }

    private Scheme Computing() => SchemeFile.Read(Repository.Fixture("schemes/computing.csv"), job);

    private Dictionary<string, string> Tag(Scheme scheme, string text, BroaderTopics broader = BroaderTopics.Parents, List<Document> corpus = null) =>
        new Tagger(scheme, TaggingRules.Load(null, job), broader).Tag(Passage.Of(text), TopicFinder.Learn(scheme, corpus ?? [], job)).ToDictionary(topic => topic.Label, topic => topic.Evidence);
}
