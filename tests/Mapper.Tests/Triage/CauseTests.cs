using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Triage;
using Mapper.Triage.Causes;
using Mapper.Triage.Decisions;

namespace Mapper.Tests.Triage;

/// <summary>Each cause states its own ranks, so these say what they add up to. A new cause needs no change here.</summary>
public class CauseTests
{
    private static IEnumerable<Cause> OfPairs => Cause.WithRules.Append(Cause.Unknown);

    [Fact]
    public void No_two_causes_tie()
    {
        Cause.All.Should().OnlyHaveUniqueItems(cause => cause.Name).And.OnlyHaveUniqueItems(cause => cause.Place);
        Cause.WithRules.Should().OnlyHaveUniqueItems(cause => cause.Rule.Turn);
        OfPairs.Should().OnlyHaveUniqueItems(cause => cause.Precedence).And.OnlyContain(cause => cause.Precedence > 0);
    }

    [Fact]
    public void Rules_are_tried_and_take_precedence_as_the_manual_says()
    {
        Cause.WithRules.Select(cause => cause.Name).Should()
            .ContainInOrder("split_venue", "notice", "versions", "preprint", "duplicate_target", "shared_pid", "alias", "different_works");
        OfPairs.OrderBy(cause => cause.Precedence).Select(cause => cause.Name).Should()
            .ContainInOrder("different_works", "shared_pid", "unknown", "preprint", "notice", "versions", "split_venue", "alias", "duplicate_target");
    }

    [Fact]
    public void A_new_cause_makes_stores_diagnose_again()
    {
        using var scratch = new Scratch();
        new Engine().Map(new MapOptions(Repository.Fixture("meta.csv"), Repository.Fixture("openalex"), scratch["out"]));
        using var store = Store.OpenToWrite(scratch["out/mapper.db"]);
        var today = new Diagnoser(TriageRules.BuiltIn);
        var beforePreprints = Diagnoser.FingerprintOf(TriageRules.BuiltIn, Cause.WithRules.Except([Cause.Preprint]));

        CauseOfPreprint(store, new WithoutCauses(today, today.Fingerprint)).Should().Be("preprint", "the same causes keep their diagnoses");
        CauseOfPreprint(store, new WithoutCauses(today, beforePreprints)).Should().Be("unknown");
        CauseOfPreprint(store, today).Should().Be("preprint");
    }

    private static string CauseOfPreprint(Store store, IDiagnoser diagnoser)
    {
        using var job = new Job();
        using var decisions = new StandingDecisions(store, job);
        var rules = new MapOptions("", "", "").MatchRules;
        var cause = Outcomes.Standing(store).Find("omid:br/06013").Verdict.Cause;
        var comparison = new OutcomeComparison(Outcomes.Standing(store).ReadEntries().Started(), run: 2, (_, now) =>
            cause = now.SourceId == "omid:br/06013" ? now.Verdict.Cause : cause);
        decisions.Load(DecisionFile.Beside(store.Path));
        new OutcomeUpdate(store, rules, diagnoser, decisions, job).Run(RunBasis.Of(store.Runs.Last), RunBasis.Of(store, rules, diagnoser, ""), comparison);
        return cause;
    }

    /// <summary>Stands for an earlier release, which could explain no record with several targets.</summary>
    private sealed class WithoutCauses(IDiagnoser today, string fingerprint) : IDiagnoser
    {
        public string Fingerprint => fingerprint;

        public Diagnosis OneToMany(BibRecord source, IReadOnlyList<BibRecord> targets) => new("unknown", "", "");

        public string Category(IReadOnlyList<BibRecord> targets) => today.Category(targets);

        public IReadOnlyList<Diagnosis> ManyToOne(BibRecord target, IReadOnlyList<BibRecord> sources) => today.ManyToOne(target, sources);

        public string TitleConflict(BibRecord source, BibRecord target) => today.TitleConflict(source, target);

        public string OtherPidEvidence(BibRecord source, BibRecord target, IReadOnlyList<BibRecord> others) => today.OtherPidEvidence(source, target, others);
    }
}
