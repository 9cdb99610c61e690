using Mapper.Triage.Evidence;

namespace Mapper.Triage.Causes;

/// <summary>One way in which a record can stand to the main one of its case.</summary>
/// <param name="turn">The lowest whose rule holds explains the pair.</param>
internal abstract class CauseRule(int turn)
{
    public int Turn => turn;

    public static CauseFound Apply(Pair pair)
    {
        foreach (var cause in Cause.WithRules)
        {
            if (cause.Rule!.Explain(pair) is { } evidence)
            {
                return new CauseFound(cause, pair.Other, evidence);
            }
        }

        return new CauseFound(Cause.Unknown, pair.Other, $"Nothing settles how {pair.Other.Id} stands to {pair.Main.Id} ({pair}).");
    }

    /// <summary>The evidence, as a sentence; null if the rule does not hold.</summary>
    protected abstract string? Explain(Pair pair);
}

internal sealed record CauseFound(Cause Cause, Witness Record, string Evidence);
