using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Mapping;
using Mapper.Triage.Causes;
using Mapper.Triage.Evidence;

namespace Mapper.Triage;

/// <summary>Explains why several records find one target. Each is compared only with the one that fits the target best.</summary>
internal static class SeveralSources
{
    public static Diagnosis[] Diagnose(BibRecord target, IReadOnlyList<BibRecord> sources, TriageRules rules)
    {
        var diagnoses = Duplicates(sources);
        if (Array.TrueForAll(diagnoses, diagnosis => diagnosis is not null))
        {
            return diagnoses!;
        }

        var witnesses = sources.Select(source => new Witness(source, rules)).ToList();
        var main = Ranking.Of(new Witness(target, rules), witnesses)[0].Other;
        var findings = witnesses.ConvertAll(other => other == main ? null : Compare(new Pair(main, other)));

        // The main record takes the weightiest finding about the others.
        var ofMain = findings.OfType<CauseFound>()
            .OrderBy(finding => finding.Cause == Cause.MergedTarget ? 0 : finding.Cause == Cause.SplitSource ? 1 : 2)
            .ThenBy(finding => finding.Record.Id, StringComparer.Ordinal)
            .FirstOrDefault() ?? new CauseFound(Cause.Unknown, main, "No other record is known.");
        return [.. findings.Select(finding => finding ?? ofMain)
            .Select((finding, i) => diagnoses[i] ?? new Diagnosis(finding.Cause.Name, "", finding.Evidence))];
    }

    private static Diagnosis?[] Duplicates(IReadOnlyList<BibRecord> sources)
    {
        var diagnoses = new Diagnosis?[sources.Count];
        var holders = new Dictionary<Pid, int>();
        for (var i = 0; i < sources.Count; i++)
        {
            foreach (var pid in sources[i].Pids)
            {
                if (!holders.TryAdd(pid, i) && holders[pid] is var first && first != i)
                {
                    diagnoses[i] ??= new Diagnosis(Cause.DuplicateSource.Name, "", $"It shares {pid} with {sources[first].Id}.");
                    diagnoses[first] ??= new Diagnosis(Cause.DuplicateSource.Name, "", $"It shares {pid} with {sources[i].Id}.");
                }
            }
        }

        return diagnoses;
    }

    private static CauseFound Compare(Pair pair)
    {
        var main = pair.Main;
        var other = pair.Other;
        var finding = CauseRule.Apply(pair);

        // A preprint may have a PMID too, so a record without a DOI is not thereby the publication.
        var complement = (main.Doi.Length == 0) != (other.Doi.Length == 0) && !main.IsVenue;
        var onlyDoiMarks = complement && finding.Cause == Cause.Preprint && other.Distance - main.Distance == Witness.HostedDistance;
        if (onlyDoiMarks || (complement && finding.Cause == Cause.Unknown && pair.Titles >= TitleMatch.Missing && pair.SameAuthor != false))
        {
            return new CauseFound(
                Cause.SplitSource,
                other,
                $"Of {main.Id} and {other.Id} only one has the DOI, and nothing sets them apart ({pair.MainFirst()}).");
        }

        return finding.Cause == Cause.SplitVenue ? CompareVenues(pair)
            : finding.Cause.IsOneWork ? finding with { Cause = Cause.SplitSource }
            : finding.Cause == Cause.Unknown ? finding
            : finding with { Cause = Cause.MergedTarget };
    }

    private static CauseFound CompareVenues(Pair pair) => new(
        pair.Agrees ? Cause.SplitSource : pair.Titles <= TitleMatch.Faint ? Cause.MergedTarget : Cause.Unknown,
        pair.Other,
        $"{pair.Main.Id} is {pair.Main.Quoted} and {pair.Other.Id} is {pair.Other.Quoted}, under different ISSNs.");
}
