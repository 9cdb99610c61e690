using Mapper.Mapping;
using Mapper.Triage.Causes;
using Mapper.Triage.Evidence;

namespace Mapper.Triage;

/// <summary>
/// Explains a record with several targets. One target is taken as the main one and each other is compared with it alone,
/// so the cost grows with the number of targets and not with its square.
/// </summary>
internal static class SeveralTargets
{
    private const int MostSentences = 3;

    public static Diagnosis Diagnose(Witness source, IReadOnlyList<Witness> targets)
    {
        var fits = Ranking.Of(source, targets);
        var main = fits[0].Other;
        var findings = fits.Skip(1).Select(fit => CauseRule.Apply(new Pair(main, fit.Other))).OrderBy(finding => finding.Cause.Precedence).ToList();
        var cause = findings[0].Cause;
        var suggested = cause.Suggests switch
        {
            Suggestion.None => null,
            Suggestion.Described => Described(fits, findings),
            Suggestion.UpdatedLast =>
                targets.Aggregate(main, (latest, target) => Nullable.Compare(target.Record.Updated, latest.Record.Updated) > 0
                    ? target
                    : latest),
            _ => main,
        };

        var sentences = findings.Take(MostSentences).Select(finding => finding.Evidence).ToList();
        if (findings.Count > MostSentences)
        {
            var counts = findings.Skip(MostSentences).CountBy(finding => finding.Cause.Name).Select(count => $"{count.Value} {count.Key}");
            sentences.Add($"The other targets: {string.Join(", ", counts)}.");
        }

        return new Diagnosis(cause.Name, suggested?.Id ?? "", string.Join(' ', sentences));
    }

    /// <summary>The target that the source describes; none where it describes none, or two different works equally well.</summary>
    private static Witness? Described(List<Pair> fits, List<CauseFound> findings)
    {
        var strangers = findings.Where(finding => finding.Cause.Suggests == Suggestion.Described).Select(finding => finding.Record).ToHashSet();
        var sides = fits.Where(fit => fit.Agrees || (fit.Titles >= TitleMatch.Similar && !fit.Disagrees)).OrderByDescending(fit => fit.Fit)
            .Select(fit => (fit.Fit, Target: strangers.Contains(fit.Other) ? fit.Other : fits[0].Other)).DistinctBy(side => side.Target).Take(2).ToList();
        return sides is [_] || (sides is [var best, var next] && best.Fit > next.Fit) ? sides[0].Target : null;
    }
}
