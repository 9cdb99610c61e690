using Mapper.Triage.Evidence;

namespace Mapper.Triage.Causes;

internal sealed partial class Cause
{
    public static readonly Cause Preprint = Register(new(
        40,
        "preprint",
        "A publication with its preprints or repository copies.",
        "source",
        "Move the copies' DOIs to records of their own.")
    {
        Rule = new PreprintRule(),
        Precedence = 40,
    });
}

/// <summary>A draft or repository copy beside a publication. Titles often change on the way, so it is enough that nothing speaks against it.</summary>
internal sealed class PreprintRule() : CauseRule(turn: 40)
{
    protected override string? Explain(Pair pair)
    {
        var publication = pair.Main;
        var copy = pair.Other;

        // A version is that of a record's primary location, which may be an open copy of a published work: it needs the descriptions to agree.
        var isMarked = copy.Distance - publication.Distance >= 2 || (copy.Distance > publication.Distance && pair.Agrees && !copy.IsBook);
        if (!isMarked || publication.Doi == copy.Doi || (copy.Doi.Length == 0 && copy.SharedPid(publication) is not null) || pair.Disagrees)
        {
            return null;
        }

        var sign = copy.Host is { } host ? $"has the DOI of {host}, {copy.Doi}"
            : copy.Rules.PreprintTypes.Contains(copy.Record.Type) ? $"is of type {copy.Record.Type}"
            : $"is the {copy.Record.Version.Replace("Version", " version")}";
        return $"{copy.Id} {sign}, and {publication.Id} is the publication ({pair}).";
    }
}
