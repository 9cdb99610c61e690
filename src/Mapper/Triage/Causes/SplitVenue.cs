using Mapper.Triage.Evidence;

namespace Mapper.Triage.Causes;

internal sealed partial class Cause
{
    public static readonly Cause SplitVenue = Register(new(
        70, "split_venue", "One venue's ISSNs are spread over several targets.", "target", "Merge the venues.")
    {
        Rule = new SplitVenueRule(),
        Precedence = 70,
    });
}

/// <summary>Print and online editions, or a journal before and after a change of name.</summary>
internal sealed class SplitVenueRule() : CauseRule(turn: 10)
{
    protected override string? Explain(Pair pair) => pair.Main.IsVenue && pair.Other.IsVenue && pair.Main.SharedPid(pair.Other) is null
        ? $"{pair.Main.Id} and {pair.Other.Id} each hold other ISSNs of the venue ({pair.MainFirst()})."
        : null;
}
