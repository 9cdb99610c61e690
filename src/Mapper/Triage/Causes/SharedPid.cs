using Mapper.Triage.Evidence;

namespace Mapper.Triage.Causes;

internal sealed partial class Cause
{
    public static readonly Cause SharedPid = Register(new(
        20, "shared_pid", "Different works in the target carry one PID.", "target", "Take the PID off the wrong work.")
    {
        Rule = new SharedPidRule(),
        Precedence = 20,
        Suggests = Suggestion.Described,
    });
}

/// <summary>One PID on descriptions of two works.</summary>
internal sealed class SharedPidRule() : CauseRule(turn: 60)
{
    protected override string? Explain(Pair pair) => pair.Disagrees && pair.Main.SharedPid(pair.Other) is { } pid
        ? $"{pair.Main.Id} and {pair.Other.Id} share {pid} but are different works: {pair.Main.Quoted} and {pair.Other.Quoted} ({pair.MainFirst()})."
        : null;
}
