using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Mapping;
using Mapper.Triage.Causes;

namespace Mapper.Triage.Agents;

/// <summary>Explains the disagreements in a mapping of people or organisations, from their PIDs and names.</summary>
internal sealed class AgentDiagnoser(Entities entities) : IDiagnoser
{
    /// <summary>Raise it when a rule changes, so that stores diagnose their cases again.</summary>
    private const int Revision = 1;

    private const int MostNamed = 3;

    public string Fingerprint => $"{entities} {Revision}";

    /// <summary>The paper's other categories rest on DOIs.</summary>
    public string Category(IReadOnlyList<BibRecord> targets) => SharedPids(targets).Count > 0 ? "A" : Categories.Unclassified;

    public Diagnosis OneToMany(BibRecord source, IReadOnlyList<BibRecord> targets)
    {
        var shared = SharedPids(targets).Where(source.Pids.Contains).Order().ToList();
        var fitting = targets.Where(target => Compare(source, target) == NameLikeness.Same).OrderByDescending(target => target.Updated).ToList();
        var best = fitting.FirstOrDefault() ?? targets.MaxBy(target => target.Updated)!;
        var others = targets.Where(target => target != best).ToLookup(target => Compare(best, target));
        var allSame = others[NameLikeness.Same].Count() == targets.Count - 1;
        var names = List(targets);
        var differ = others.Contains(NameLikeness.Different) || (shared.Count > 0 && others.Contains(NameLikeness.Kindred));
        var described = fitting.Count > 0 ? $" {best.Id} has the source's name." : $" None has the source's name, “{source.Title}”.";
        return (shared, allSame, differ) switch
        {
            ([var pid, ..], true, _) when targets.All(target => target.Pids.Contains(pid)) =>
                new(Cause.DuplicateTarget.Name, best.Id, $"{names} have {pid} and names that agree; {best.Id} was updated last."),
            ([var pid, ..], _, true) =>
                new(
                    Cause.SharedPid.Name,
                    fitting.FirstOrDefault()?.Id ?? "",
                    $"{names} have different names, yet {pid} is on more than one.{described}"),
            ([], _, true) =>
                new(
                    Cause.DifferentAgents.Name,
                    fitting.FirstOrDefault()?.Id ?? "",
                    $"The source's PIDs lead to {names}, whose names differ.{described}"),
            (_, true, _) => new(Cause.Unknown.Name, "", $"{names} have names that agree but different PIDs: they may be one, registered twice, or namesakes."),
            _ => new(Cause.Unknown.Name, "", $"The names of {names} do not tell whether they are one."),
        };
    }

    public IReadOnlyList<Diagnosis> ManyToOne(BibRecord target, IReadOnlyList<BibRecord> sources)
    {
        var shared = SharedPids(sources);
        var likeness = sources.Select(source => Compare(source, target)).ToList();
        var fitting = likeness.Count(each => each == NameLikeness.Same);
        return [.. sources.Select((source, index) =>
        {
            var pids = source.Pids.Where(shared.Contains).ToList();
            var others = $"{sources.Count - 1:N0} other {(sources.Count == 2 ? "record" : "records")}";
            var (cause, evidence) = (pids, likeness[index]) switch
            {
                ([var pid, ..], NameLikeness.Different or NameLikeness.Kindred) when fitting > 0 =>
                    (Cause.MisassignedPid, $"{Named(source)} has {pid}, as has a record with the name of {Named(target)}."),
                ([var pid, ..], NameLikeness.Same) when fitting == 1 && !likeness.Contains(NameLikeness.Unclear) =>
                    (Cause.MisassignedPid, $"Of the records with {pid}, only {Named(source)} has the name of {Named(target)}."),
                ([var pid, ..], _) => (Cause.DuplicateSource, $"{Named(source)} shares {pid} with another record."),
                ([], NameLikeness.Same) when fitting > 1 =>
                    (Cause.SplitSource, $"{Named(source)} and another record have the name of {Named(target)}, under different PIDs."),
                _ => (Cause.Unknown, $"{Named(source)} and {others} find {Named(target)} by different PIDs, and the names do not tell why."),
            };
            return new Diagnosis(cause.Name, "", evidence);
        })];
    }

    public string? TitleConflict(BibRecord source, BibRecord target) =>
        Compare(source, target) == NameLikeness.Different ? $"The source is named “{source.Title}” but the target “{target.Title}”." : null;

    public string OtherPidEvidence(BibRecord source, BibRecord target, IReadOnlyList<BibRecord> others) =>
        $"The record is linked to {Named(target)}, but its {string.Join(" and ", others.SelectMany(other => other.Pids).Intersect(source.Pids).Take(MostNamed))} is also on {List(others)}.";

    private static HashSet<Pid> SharedPids(IReadOnlyList<BibRecord> records) =>
        [.. records.SelectMany(record => record.Pids).CountBy(pid => pid).Where(holders => holders.Value > 1).Select(holders => holders.Key)];

    private static string Named(BibRecord agent) => agent.Title.Length > 0 ? $"{agent.Id} “{agent.Title}”" : agent.Id;

    private static string List(IReadOnlyList<BibRecord> agents) => agents.Count > MostNamed
        ? $"{string.Join(", ", agents.Take(MostNamed).Select(Named))} and {agents.Count - MostNamed:N0} more"
        : string.Join(" and ", agents.Select(Named));

    private NameLikeness Compare(BibRecord one, BibRecord other) =>
        entities == Entities.Authors ? AgentNames.OfPeople(one.Title, other.Title) : AgentNames.OfOrganisations(one.Title, other.Title);
}
