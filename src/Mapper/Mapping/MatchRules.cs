namespace Mapper.Mapping;

/// <summary>What decides the links, besides the records.</summary>
/// <param name="Policy">Which tiers count.</param>
/// <param name="MaxSharing">A PID that more records than this carry on each side is a <see cref="Placeholder"/>.</param>
internal sealed record MatchRules(MatchPolicy Policy, int MaxSharing)
{
    public const int DefaultMaxSharing = 100;

    /// <summary>Raise it when the tiers, the join or the making of cases changes, so that stores match and diagnose again.</summary>
    public const int Revision = 2;

    public string PolicyName => Policy.ToString().ToLowerInvariant();

    public string Fingerprint => $"{Revision} {Policy} {MaxSharing}";
}
