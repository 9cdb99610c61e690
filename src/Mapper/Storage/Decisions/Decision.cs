namespace Mapper.Storage.Decisions;

internal enum ReviewVerdict
{
    /// <summary>What Mapper proposed is right.</summary>
    Accept,

    /// <summary>Another candidate is right.</summary>
    Choose,

    /// <summary>None is right.</summary>
    Reject,

    /// <summary>Set aside for later. It changes no result.</summary>
    Defer,
}

/// <summary>What a person decided about one thing.</summary>
/// <param name="Kind">What sort of thing: <c>mapping</c>, <c>author_join</c> and so on. Each area names its own.</param>
/// <param name="Subject">Which one, by ids that outlast a run.</param>
/// <param name="Verdict">What was decided.</param>
internal sealed record Decision(string Kind, string Subject, ReviewVerdict Verdict)
{
    /// <summary>The candidate that was accepted or chosen, or a new value.</summary>
    public string Choice { get; init; } = "";

    /// <summary>The evidence as it stood, in a form that the kind's owner can compare with today's. Empty where it is not known.</summary>
    public string Basis { get; init; } = "";

    public string Reviewer { get; init; } = "";

    /// <summary>In UTC, to the second.</summary>
    public DateTime When { get; init; }

    public string Reason { get; init; } = "";

    public string VerdictName => Verdict.ToString().ToLowerInvariant();

    public static ReviewVerdict? ParseVerdict(string name) => name.ToLowerInvariant() switch
    {
        "accept" => ReviewVerdict.Accept,
        "choose" => ReviewVerdict.Choose,
        "reject" => ReviewVerdict.Reject,
        "defer" => ReviewVerdict.Defer,
        _ => null,
    };
}

/// <summary>Where a subject stands: its decision, which is null if it has none, and the revision of the file that last changed it.</summary>
internal sealed record Standing(string Kind, string Subject, Decision? Decision, long Revision);

/// <summary>One act of a reviewer, which is undone as a whole. Its revision is the file's just after it.</summary>
/// <param name="Revision">0 if nothing was recorded.</param>
/// <param name="Count">The decisions that it recorded or withdrew.</param>
/// <param name="Skipped">Those left alone because someone had decided them in the meantime.</param>
internal sealed record Act(long Revision, long Count, long Skipped = 0);
