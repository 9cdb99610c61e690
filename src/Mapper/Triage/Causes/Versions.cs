using Mapper.Triage.Evidence;

namespace Mapper.Triage.Causes;

internal sealed partial class Cause
{
    public static readonly Cause Versions = Register(new(
        30, "versions", "Numbered versions of one unpublished work.", "source", "Link the latest, or give each version a record.")
    {
        Rule = new VersionsRule(),
        Precedence = 60,
    });
}

/// <summary>DOIs that differ only in a version number, or deposits of one work on one server.</summary>
internal sealed class VersionsRule() : CauseRule(turn: 30)
{
    protected override string? Explain(Pair pair)
    {
        var main = pair.Main;
        var other = pair.Other;

        // An unnumbered publication with numbered drafts, as at eLife, is a matter of preprints.
        if (main.Doi == other.Doi || (main.Host is null) != (other.Host is null))
        {
            return null;
        }

        return main.Version.Stem == other.Version.Stem ? $"{other.Id} and {main.Id} are versions of {main.Version.Stem}."
            : main.Host is not null && pair.SamePrefix && pair.Agrees ? $"{other.Id} and {main.Id} are deposits of one work on one server ({pair})."
            : null;
    }
}
