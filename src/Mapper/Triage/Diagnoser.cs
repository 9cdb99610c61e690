using Mapper.Collections;
using Mapper.Mapping;
using Mapper.Triage.Causes;
using Mapper.Triage.Evidence;

namespace Mapper.Triage;

/// <summary>Explains the disagreements of a mapping. It keeps no state, so any thread may call it.</summary>
internal sealed class Diagnoser(TriageRules rules) : IDiagnoser
{
    /// <summary>Raise it when a rule changes, so that stores diagnose their cases again. A new cause does that by its name.</summary>
    private const int Revision = 2;

    private const int MostNamed = 3;

    public string Fingerprint { get; } = FingerprintOf(rules, Cause.WithRules);

    public static string FingerprintOf(TriageRules rules, IEnumerable<Cause> causes) => $"{Revision}:{rules.Fingerprint}:{string.Join(' ', causes)}";

    public string Category(IReadOnlyList<BibRecord> targets) => Categories.Of(targets, rules);

    public Diagnosis OneToMany(BibRecord source, IReadOnlyList<BibRecord> targets) =>
        SeveralTargets.Diagnose(new Witness(source, rules), [.. targets.Select(target => new Witness(target, rules))]);

    public IReadOnlyList<Diagnosis> ManyToOne(BibRecord target, IReadOnlyList<BibRecord> sources) => SeveralSources.Diagnose(target, sources, rules);

    public string? TitleConflict(BibRecord source, BibRecord target)
    {
        var ours = new Witness(source, rules);
        var theirs = new Witness(target, rules);
        if (TitleLikeness.Of(ours, theirs) != TitleMatch.Unrelated || IsBareNotice(ours) || IsBareNotice(theirs))
        {
            return null;
        }

        // By the same author in the same year, a title in no language that can be told is likely a translation.
        var pair = new Pair(theirs, ours);
        return pair.SameAuthor == true && pair.YearsApart == 0 && ours.Language != theirs.Language ? null
            : $"The source has {ours.Quoted} but the target has {theirs.Quoted} ({pair}).";
    }

    public string OtherPidEvidence(BibRecord source, BibRecord target, IReadOnlyList<BibRecord> others)
    {
        var linked = new Witness(target, rules);
        var sentences = others.Take(MostNamed).Select(other =>
        {
            var pids = source.Pids.Where(pid => other.Pids.Contains(pid) || other.LocationPids.Contains(pid)).Take(MostNamed).ToList();
            var pair = new Pair(linked, new Witness(other, rules));
            var verdict = pair.Agrees ? "seems to be the same work as" : pair.Disagrees ? "is a different work from" : "may or may not be the same work as";
            return $"{other.Id} has the record's {(pids.Count > 0 ? string.Join(" and ", pids) : "other PID")}, and {verdict} {target.Id} ({pair}).";
        });
        return string.Join(' ', others.Count > MostNamed ? sentences.Append($"Its PIDs point to {others.Count - MostNamed} more.") : sentences);
    }

    /// <summary>One collection may call a notice just "Erratum" where the other gives the title of the work.</summary>
    private static bool IsBareNotice(Witness witness) => witness.IsNotice && witness.Terms.Length <= 4;
}
