using Mapper.Triage.Evidence;

namespace Mapper.Triage.Causes;

internal sealed partial class Cause
{
    public static readonly Cause DifferentWorks = Register(new(80, "different_works", "The source merged works that differ.", "source", "Split the record.")
    {
        Rule = new DifferentWorksRule(),
        Precedence = 10,
        Suggests = Suggestion.Described,
    });
}

/// <summary>Descriptions of two works, with no PID in common.</summary>
internal sealed class DifferentWorksRule() : CauseRule(turn: 80)
{
    // Authors may give a preprint a wholly new title, so that case stays unknown.
    protected override string? Explain(Pair pair) => pair.Disagrees && !(pair.SameAuthor == true && pair.Other.Distance - pair.Main.Distance >= 2)
        ? $"{pair.Main.Id} is {pair.Main.Quoted} but {pair.Other.Id} is {pair.Other.Quoted} ({pair.MainFirst()})."
        : null;
}
