using Mapper.Triage;
using Mapper.Triage.Causes;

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
    public void A_new_cause_makes_stores_diagnose_again() => new Diagnoser(TriageRules.BuiltIn).Fingerprint.Should().ContainAll(Cause.WithRules.Select(cause => cause.Name));
}
