using Mapper.Authors.Results;

namespace Mapper;

/// <summary>Which two mentions of a result to explain.</summary>
/// <param name="Results">The folder of the result.</param>
/// <param name="A">A mention's id.</param>
/// <param name="B">Another mention's id.</param>
public sealed record AuthorExplanationOptions(string Results, string A, string B);

/// <summary>Why two mentions were or were not joined.</summary>
public sealed class AuthorExplanation : JobResult
{
    internal AuthorExplanation(Explanation explanation)
        : base(explanation.ToJson())
    {
        Joined = explanation.Joined;
        Score = explanation.Score;
        Reason = explanation.Reason;
        Text = explanation.ToText();
    }

    /// <summary>Whether they are in one cluster.</summary>
    public bool Joined { get; }

    /// <summary>The score that joined their clusters or kept them apart; null if none did.</summary>
    public double? Score { get; }

    /// <summary>The reason, in one sentence.</summary>
    public string Reason { get; }

    /// <summary>Both mentions, the reason, and the score with its points and evidence, as lines for a person to read.</summary>
    public string Text { get; }
}
