using Mapper.Triage.Evidence;

namespace Mapper.Triage.Causes;

internal sealed partial class Cause
{
    public static readonly Cause DuplicateTarget = Register(new(10, "duplicate_target", "The target holds one work twice.", "target", "Merge the targets.")
    {
        Rule = new DuplicateTargetRule(),
        Precedence = 90,
        Suggests = Suggestion.UpdatedLast,
        IsOneWork = true,
    });
}

/// <summary>One PID on two descriptions of one work.</summary>
internal sealed class DuplicateTargetRule() : CauseRule(turn: 50)
{
    // With a PID in common, an equal title outweighs a muddled author list.
    protected override string? Explain(Pair pair) =>
        pair.Main.SharedPid(pair.Other) is { } pid && (pair.Agrees || (pair.Titles >= TitleMatch.Similar && !pair.Disagrees))
            ? $"{pair.Other.Id} and {pair.Main.Id} share {pid} and describe one work ({pair})."
            : null;
}
