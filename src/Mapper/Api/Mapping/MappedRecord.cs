using Mapper.Mapping;
using Mapper.Triage.Decisions;

namespace Mapper;

/// <summary>What a run made of one source record. The values are spelt as in the result tables, and are empty where they do not apply.</summary>
public sealed class MappedRecord
{
    internal MappedRecord(Outcome outcome, AppliedDecision? decision)
    {
        var verdict = outcome.Verdict;
        var diagnosis = verdict?.Diagnosis ?? Verdict.NoDiagnosis;
        SourceId = outcome.SourceId;
        TargetIds = outcome.TargetIds;
        Table = outcome.Table;
        MatchedBy = outcome.MatchedBy;
        Reason = outcome.Reason;
        Category = verdict?.Category ?? "";
        Cause = diagnosis.Cause;
        SuggestedTargetId = diagnosis.SuggestedTargetId;
        Evidence = diagnosis.Evidence;
        Conflicts = verdict is null ? [] : [.. verdict.Conflicts.Select(conflict => conflict.Evidence)];
        ChangedInRun = outcome.ChangedInRun;
        Decision = decision is null ? null : new ReviewDecision(decision);
    }

    /// <summary>Such as <c>omid:br/0601</c>.</summary>
    public string SourceId { get; }

    /// <summary>Such as <c>W2749887630</c>, sorted.</summary>
    public IReadOnlyList<string> TargetIds { get; }

    /// <summary><c>one_to_one</c>, <c>many_to_one</c>, <c>one_to_many</c> or <c>unmapped</c>.</summary>
    public string Table { get; }

    /// <summary>The schemes that found the targets, separated by spaces.</summary>
    public string MatchedBy { get; }

    /// <summary>Why there is no target.</summary>
    public string Reason { get; }

    /// <summary>The paper's category, for a record with several targets.</summary>
    public string Category { get; }

    /// <summary>Why the record has several targets, or shares its one.</summary>
    public string Cause { get; }

    /// <summary>The best of several targets.</summary>
    public string SuggestedTargetId { get; }

    /// <summary>The grounds for <see cref="Cause"/>, as a sentence.</summary>
    public string Evidence { get; }

    /// <summary>A sentence for each thing that speaks against its one link.</summary>
    public IReadOnlyList<string> Conflicts { get; }

    /// <summary>The run in which its targets last changed.</summary>
    public long ChangedInRun { get; }

    /// <summary>Null unless a reviewer has decided on it.</summary>
    public ReviewDecision? Decision { get; }

    /// <summary>Its one best target, as <c>resolved.csv</c> gives it: a reviewer's choice, or else its only or its suggested target.</summary>
    public string ResolvedTargetId
    {
        get
        {
            if (Decision is { Reopened: false, Verdict: not "defer" })
            {
                return Decision.Choice;
            }

            return TargetIds is [var only] ? only : SuggestedTargetId;
        }
    }
}

/// <summary>What a reviewer has decided about a source record.</summary>
public sealed class ReviewDecision
{
    internal ReviewDecision(AppliedDecision applied)
    {
        Verdict = applied.Decision.VerdictName;
        Choice = applied.Choice;
        Reviewer = applied.Decision.Reviewer;
        DecidedAt = applied.Decision.When;
        Reason = applied.Decision.Reason;
        Reopened = !applied.Holds;
    }

    /// <summary><c>accept</c>, <c>choose</c>, <c>reject</c> or <c>defer</c>.</summary>
    public string Verdict { get; }

    /// <summary>The target that was accepted or chosen, followed through merges.</summary>
    public string Choice { get; }

    /// <summary>Who decided.</summary>
    public string Reviewer { get; }

    /// <summary>In UTC.</summary>
    public DateTime DecidedAt { get; }

    /// <summary>The reviewer's own words, if any.</summary>
    public string Reason { get; }

    /// <summary>Whether the evidence has changed since, so that the decision is not applied.</summary>
    public bool Reopened { get; }
}
