namespace Mapper.Triage;

/// <summary>What happened, which side should mend it, and how.</summary>
internal sealed record Cause(string Name, string Meaning, string Side, string Remedy)
{
    public static readonly Cause DuplicateTarget = new("duplicate_target", "The target holds one work twice.", "target", "Merge the targets.");

    public static readonly Cause SharedPid = new("shared_pid", "Different works in the target carry one PID.", "target", "Take the PID off the wrong work.");

    public static readonly Cause Versions = new("versions", "Numbered versions of one unpublished work.", "source", "Link the latest, or give each version a record.");

    public static readonly Cause Preprint = new("preprint", "A publication with its preprints or repository copies.", "source", "Move the copies' DOIs to records of their own.");

    public static readonly Cause Notice = new("notice", "A work with its erratum, retraction, reply, review or supplement.", "source", "Move the notice to a record of its own.");

    public static readonly Cause Alias = new("alias", "One publication under several DOIs.", "target", "Merge the targets, keeping each DOI as a location.");

    public static readonly Cause SplitVenue = new("split_venue", "One venue's ISSNs are spread over several targets.", "target", "Merge the venues.");

    public static readonly Cause DifferentWorks = new("different_works", "The source merged works that differ.", "source", "Split the record.");

    public static readonly Cause DuplicateSource = new("duplicate_source", "Two records in the source carry one PID, so both find this target.", "source", "Merge the records.");

    public static readonly Cause MergedTarget = new("merged_target", "The target holds as one what the source rightly keeps apart.", "target", "Split the target, or accept both links.");

    public static readonly Cause SplitSource = new("split_source", "The source holds one work twice, under different PIDs.", "source", "Merge the records.");

    public static readonly Cause DifferentAgents = new("different_agents", "The source gives one agent the PIDs of several.", "source", "Split the record, or drop the wrong PID.");

    public static readonly Cause MisassignedPid = new("misassigned_pid", "Agents with different names in the source carry one PID.", "source", "Take the PID off the wrong agent.");

    public static readonly Cause Unknown = new("unknown", "The evidence does not say.", "unknown", "Compare the records.");

    /// <summary>This and the next are conflicts, which a review treats as causes.</summary>
    public static readonly Cause OtherPid = new("other_pid", "Another PID of the record points to a different target.", "either", "Merge the targets if they are one work, or else correct the PID.");

    public static readonly Cause Title = new("title", "The linked records have plainly different titles.", "either", "Correct the PID on the side that it does not belong to.");

    public static IReadOnlyList<Cause> All { get; } =
    [
        DuplicateTarget, SharedPid, Versions, Preprint, Notice, Alias, SplitVenue, DifferentWorks, DuplicateSource, MergedTarget, SplitSource,
        DifferentAgents, MisassignedPid, Unknown, OtherPid, Title,
    ];

    public static Cause? Find(string name) => All.FirstOrDefault(cause => cause.Name == name);
}
