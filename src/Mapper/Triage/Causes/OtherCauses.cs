namespace Mapper.Triage.Causes;

// The causes that no rule on a pair of works finds: those of a shared target, those of agents, and conflicts.
internal sealed partial class Cause
{
    public static readonly Cause DuplicateSource = Register(new(
        90, "duplicate_source", "Two records in the source carry one PID, so both find this target.", "source", "Merge the records."));

    public static readonly Cause MergedTarget = Register(new(
        100,
        "merged_target",
        "The target holds as one what the source rightly keeps apart.",
        "target",
        "Split the target, or accept both links."));

    public static readonly Cause SplitSource = Register(new(
        110, "split_source", "The source holds one work twice, under different PIDs.", "source", "Merge the records."));

    public static readonly Cause DifferentAgents = Register(new(
        120, "different_agents", "The source gives one agent the PIDs of several.", "source", "Split the record, or drop the wrong PID."));

    public static readonly Cause MisassignedPid = Register(new(
        130,
        "misassigned_pid",
        "Agents with different names in the source carry one PID.",
        "source",
        "Take the PID off the wrong agent."));

    public static readonly Cause Unknown = Register(new(
        140, "unknown", "The evidence does not say.", "unknown", "Compare the records.")
    { Precedence = 30, Suggests = Suggestion.None });

    /// <summary>This and the next are conflicts, which a review treats as causes.</summary>
    public static readonly Cause OtherPid = Register(new(
        150,
        "other_pid",
        "Another PID of the record points to a different target.",
        "either",
        "Merge the targets if they are one work, or else correct the PID."));

    public static readonly Cause Title = Register(new(
        160,
        "title",
        "The linked records have plainly different titles.",
        "either",
        "Correct the PID on the side that it does not belong to."));
}
