using Mapper.Subjects.Learning;
using Mapper.Subjects.Learning.Klink;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Schemes.Revisions;
using Mapper.Subjects.Tests.Schemes;

namespace Mapper.Subjects.Tests.Learning;

public sealed class LearningTests : SchemeTestBase
{
    private readonly List<TaggedWork> works = [];
    private readonly Revision revision = new();

    public static TheoryData<HierarchyMethod> Methods => [.. Enum.GetValues<HierarchyMethod>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_method_finds_a_plain_hierarchy(HierarchyMethod method)
    {
        AddFields();

        Learn(method).Should().Equal("gulls broader birds", "owls broader birds", "pike broader fish", "trout broader fish");
    }

    [Fact]
    public void A_weak_tag_is_credited_to_the_term_that_implies_it()
    {
        Add(20, 0, "gulls:0.9", "birds:0.1");
        Add(12, 0, "gulls:0.9", "birds:0.1", "landfill:0.8");
        Add(12, 0, "gulls:0.9", "waste:0.7");
        Add(6, 0, "landfill:0.8", "waste:0.7");
        Add(30, 0, "birds:0.9");

        Learn(HierarchyMethod.Implied).Should().Contain("gulls broader birds").And.NotContain("landfill broader birds");
        Learn(HierarchyMethod.Subsumption).Should().NotContain("gulls broader birds");
    }

    [Fact]
    public void Coverage_weighs_scores_where_subsumption_counts_papers()
    {
        Add(10, 0, "cube:0.9", "algebra:0.1");
        Add(10, 0, "cube:0.1");
        Add(10, 0, "algebra:0.9");

        Learn(HierarchyMethod.Coverage).Should().Equal("cube broader algebra");
        Learn(HierarchyMethod.Subsumption).Should().BeEmpty();
    }

    [Fact]
    public void Spellings_merge_under_the_commonest_and_a_phrase_lies_under_its_head()
    {
        Add(6, 0, "neural networks");
        Add(2, 0, "Neural-Network");
        Add(5, 0, "recurrent neural network");

        Learn(HierarchyMethod.Implied).Should().Equal("Neural-Network equivalent neural networks", "recurrent neural network broader neural networks");
    }

    [Fact]
    public void Klink_says_contributes_to_where_the_larger_term_is_the_younger()
    {
        AddFields();
        Add(1, 1990, "ringing");
        Add(12, 2000, "ringing", "tracks", "sky");
        Add(60, 2000, "tracks", "sky");

        Learn(HierarchyMethod.Klink).Should().Contain("ringing contributes_to tracks");
    }

    [Fact]
    public void Klink_merges_equivalents_but_not_siblings()
    {
        AddFields();
        Add(12, 2005, "ontology matching", "schemas", "similarity");
        Add(8, 2005, "ontology mapping", "schemas", "similarity");
        Add(8, 2005, "ontology editors", "schemas", "interfaces");

        Learn(HierarchyMethod.Klink).Where(relation => relation.Contains(" equivalent ")).Should().Equal("ontology mapping equivalent ontology matching");
    }

    [Fact]
    public void Klink_merges_terms_that_share_their_papers_only_if_they_have_one_name()
    {
        AddFields();
        Add(10, 2005, "ebb tide", "flood tide", "estuaries");
        Add(10, 2005, "sea surface temperature", "SST", "satellites");

        Learn(HierarchyMethod.Klink).Where(relation => relation.Contains(" equivalent ")).Should().Equal("sea surface temperature equivalent SST");
    }

    [Fact]
    public void Klink_splits_an_ambiguous_term_and_drops_generic_ones()
    {
        Add(10, 2005, "java", "programming", "compilers", "case studies");
        Add(10, 2005, "java", "indonesia", "volcanoes", "case studies");
        Add(50, 2000, "programming", "compilers");
        Add(50, 2000, "indonesia", "volcanoes");

        var learnt = Learn(HierarchyMethod.Klink);

        learnt.Should().Contain(["java (compilers) broader programming", "java (indonesia) broader volcanoes"]);
        learnt.Should().NotContain(relation => relation.Contains("case studies"));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Fixed_relations_overrule_the_documents_and_seeds_cut_a_branch(HierarchyMethod method)
    {
        AddFields();
        revision.Read(Scratch.Write("fixed.csv", "subject,relation,object\nowls,not_broader,birds\nFish,broader,trout\nterns,broader,gulls\npike,not_topic,\n"), Job);

        Learn(method).Should().Equal("fish broader trout", "gulls broader birds", "terns broader gulls");
        Learn(method, "Birds").Should().Equal("gulls broader birds", "terns broader gulls");
    }

    [Fact]
    public void Fixed_relations_that_loop_are_refused()
    {
        AddFields();
        revision.Read(Scratch.Write("fixed.csv", "subject,relation,object\nowls,broader,fish\nfish,broader,owls\n"), Job);

        FluentActions.Invoking(() => Learn(HierarchyMethod.Implied)).Should().Throw<MapperException>().WithMessage("*loop*");
    }

    [Fact]
    public void A_loop_breaks_at_its_weakest_link() =>
        Hierarchy.Of([new(0, RelationKind.Broader, 1, 0.9), new(1, RelationKind.Broader, 2, 0.5), new(2, RelationKind.Broader, 0, 0.7)], FixedRelations.Of(new Corpus([], []), revision))
            .Links.Select(link => link.Score).Should().Equal(0.9, 0.7);

    [Fact]
    public void A_sample_does_not_depend_on_the_order_of_the_documents()
    {
        AddFields();
        List<(string, int)> Counts(Corpus corpus) => [.. corpus.Terms.Select((term, number) => (term.Id, corpus.Count(number)))];
        var sample = CorpusSample.Of("test", works, 30, Job).Build();

        sample.Papers.Should().HaveCount(30);
        Counts(CorpusSample.Of("test", Enumerable.Reverse(works), 30, Job).Build()).Should().Equal(Counts(sample));
    }

    private void AddFields()
    {
        foreach (var (field, part) in new[] { ("birds", "gulls"), ("birds", "owls"), ("fish", "pike"), ("fish", "trout") })
        {
            Add(30, 1990, field);
            Add(10, 2005, field, part);
        }
    }

    /// <summary>Tags read <c>name</c> or <c>name:score</c>.</summary>
    private void Add(int count, int year, params string[] tags)
    {
        Tag[] parsed = [.. tags.Select(tag => tag.Split(':')).Select(parts => new Tag(parts[0], parts[0], parts is [_, var score] ? float.Parse(score) : 1))];
        for (var i = 0; i < count; i++)
        {
            works.Add(new TaggedWork($"w{works.Count}", year, "", "", [$"author {works.Count}"], parsed));
        }
    }

    private List<string> Learn(HierarchyMethod method, params string[] seeds)
    {
        var task = new LearningTask(5, null, FixedRelations.Of(CorpusSample.Of("test", works, 1000, Job).Build(), revision));
        return [.. LearntScheme.Learn(LearningMethod.Of(method, KlinkRules.Load(null, Job)), task, seeds, Job).Relations
            .Select(relation => $"{relation.Subject} {Relation.NameOf(relation.Kind)} {relation.Object}")];
    }
}
