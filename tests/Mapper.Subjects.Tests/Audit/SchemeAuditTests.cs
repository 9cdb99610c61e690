using Mapper.Subjects.Audit;
using Mapper.Subjects.Schemes;
using Mapper.Subjects.Tests.Schemes;

namespace Mapper.Subjects.Tests.Audit;

public sealed class SchemeAuditTests : SchemeTestBase
{
    [Theory]
    [InlineData("Egg tooth", "Art=1 Biology=2", 2, "balanced", false)]
    [InlineData("Live migration", "Computer science=3 Political science=2", 1, "balanced", false)]
    [InlineData("Piston ring", "Materials science=1 Mathematics=1", 1, "balanced", true)]
    public void A_concept_has_its_paths_convergence_and_balance(string label, string paths, int convergence, string balance, bool related)
    {
        var profile = Audit(Fixture("concepts.jsonl")).BelowRoots.Single(one => one.Topic.Label == label);

        (string.Join(' ', profile.Paths.Select(from => $"{from.Root}={from.Count}")), profile.Convergence, profile.Balance, profile.RootsAreRelated)
            .Should().Be((paths, convergence, balance, related));
    }

    [Theory]
    [InlineData(3, 1, "slightly_imbalanced")]
    [InlineData(4, 1.5, "imbalanced")]
    public void Balance_follows_the_population_deviation(int ways, double deviation, string balance)
    {
        var audit = Audit(Of(Enumerable.Range(0, ways).SelectMany(way => new[] { $"{way}<Biology", $"x<{way}" }).Append("x<Art")));
        var profile = audit[audit.Scheme.Find("x")];

        (profile.Deviation, profile.Balance).Should().Be((deviation, balance));
        audit.Findings.Any(finding => finding.Kind == "likely_error").Should().Be(balance == "imbalanced");
    }

    [Fact]
    public void Faults_are_findings() => Audit(Fixture("concepts.jsonl")).Findings.Where(finding => finding.Kind != "likely_ambiguous").Select(finding => $"{finding.Kind} {finding.Topic}")
        .Should().Equal("dangling_parent Brood patch", "orphan Mercury", "orphan Brood patch", "shared_word Piston ring", "disambiguation_page Mercury", "needless_qualifier Clutch (eggs)");

    [Fact]
    public void Edges_are_ranked_by_the_concepts_that_they_mislead() => Audit(Fixture("concepts.jsonl")).Suspects.Select(edge => $"{edge.Child}<{edge.Parent} {edge.Misleads}")
        .Should().Equal("Cloud computing<Law 4", "Hatching<Visual arts 2", "Piston ring<Ring theory 1");

    [Fact]
    public void Listed_ancestors_count_and_a_disagreement_is_reported()
    {
        var audit = Audit(Read("""
            {"id": "C1", "name": "Art", "level": 0, "parents": []}
            {"id": "C2", "name": "Biology", "level": 0, "parents": []}
            {"id": "C3", "name": "Ink", "level": 1, "parents": ["C1"], "ancestors": ["C1", "C2"]}
            """));

        audit.RootCounts().Should().Equal(new RootCount(2, 1));
        audit.Findings.Should().ContainSingle().Which.Evidence.Should().Be("listed but not reached: Biology");
    }

    [Fact]
    public void A_cycle_is_a_finding_and_what_lies_below_keeps_its_root()
    {
        var audit = Audit(Of("a<root", "b<a", "a<b", "c<b", "d<d"));

        audit.Findings.Select(finding => $"{finding.Kind} {finding.Topic}").Should().Equal("cycle a", "cycle b", "cycle d", "orphan d");
        audit[audit.Scheme.Find("c")].Roots.Single().Id.Should().Be("root");
    }

    [Fact]
    public void Paths_are_counted_where_they_could_never_be_listed()
    {
        var diamonds = Enumerable.Range(0, 50).SelectMany(i => new[] { $"l{i}<n{i}", $"r{i}<n{i}", $"n{i + 1}<l{i}", $"n{i + 1}<r{i}" });
        var audit = Audit(Of(diamonds.Concat(Enumerable.Range(50, 30_000).Select(i => $"n{i + 1}<n{i}"))));
        var last = audit[audit.Scheme.Find("n30050")];

        (last.Paths.Single().Count, last.Convergence).Should().Be((Math.Pow(2, 50), 30_001));
    }

    [Fact]
    public void Counts_agree_with_listing_every_path()
    {
        var random = new Random(5);
        static IEnumerable<Topic[]> Paths(Topic topic) => topic.Parents.Count == 0 ? [[topic]] : topic.Parents.SelectMany(Paths).Select(path => (Topic[])[topic, .. path]);
        for (var round = 0; round < 30; round++)
        {
            var audit = Audit(Of(Enumerable.Range(0, 20).Select(_ => random.Next(3, 14)).Select(child => $"{child}<{random.Next(child)}")));
            foreach (var profile in audit.BelowRoots)
            {
                var listed = Paths(profile.Topic).ToList();
                var tail = listed[0].TakeWhile((step, i) => listed.TrueForAll(path => path.ElementAtOrDefault(i) == step)).Count();

                profile.Paths.Select(from => (from.Root.Index, (int)from.Count)).Should().Equal(listed.CountBy(path => path[^1].Index).Select(root => (root.Key, root.Value)).Order());
                profile.Convergence.Should().Be(tail);
            }
        }
    }

    [Theory]
    [InlineData("Journal of Applied PHYSICS", "Physics")]
    [InlineData("Heart", null)]
    [InlineData("Physics and Chemistry of Glasses", null)]
    [InlineData("Annals of Natural History", null)]
    public void A_journal_is_named_for_one_field_or_none(string journal, string field) => JournalFields.Load(null, Job).FieldOf(journal).Should().Be(field);

    [Fact]
    public void Labels_are_compared_directly_and_rolled_up()
    {
        var works = TaggedWorks.Read(Repository.Fixture("schemes/works.jsonl"), null, new(), Job);
        var labels = LabelAgreement.Measure(Audit(Fixture("concepts.jsonl")), works, JournalFields.Load(null, Job), Job);

        labels.Fields.Where(row => row.Works > 0).Should().Equal(new FieldAgreement("Biology", 3, 2, 2), new FieldAgreement("Computer science", 2, 1, 2));
    }

    private SchemeAudit Audit(Scheme scheme) => SchemeAudit.Of(scheme, RootGroups.Load(null, Job), Job);
}
