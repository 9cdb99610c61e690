using Mapper.Identifiers;
using Mapper.Mapping;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;

namespace Mapper;

/// <summary>Answers lookups from a store, with what reviewers have decided. It serves one request, since it remembers what it has fetched.</summary>
internal sealed class LookupRun(Store store, DecisionFile decisions)
{
    private const int MostOutcomes = 1000;

    private readonly Lookup lookup = new(store);
    private readonly MappingBasis basis = new(store);
    private readonly Dictionary<string, FoundOutcome> outcomes = [];
    private readonly Dictionary<string, HashSet<Pid>> targetPids = [];

    public List<LookupAnswer> Answer(IEnumerable<string> texts) => [.. texts.Select(Answer)];

    /// <summary>Every source record that an identifier leads to. Past the first thousand, the targets that share a PID lead to no others.</summary>
    public List<MappedRecord> FindMapped(string identifier) =>
        [.. lookup.Find(identifier, int.MaxValue, MostOutcomes).SelectMany(lookup.OutcomesOf).DistinctBy(outcome => outcome.SourceId).Select(Reviewed)];

    private LookupAnswer Answer(string text)
    {
        var reading = PastedText.Readings(text).FirstOrDefault(each => lookup.Find(each, 1, 1).Count > 0) ?? text;
        var pids = Pid.Recognise(reading);
        List<string> notes = [.. pids.Select(NoteOn).OfType<string>()];
        List<FoundRecord> records = [];
        foreach (var found in lookup.Find(reading))
        {
            var linked = lookup.OutcomesOf(found).Take(MostOutcomes + 1).ToList();
            if (linked.Count > MostOutcomes)
            {
                notes.Add($"Only the first {MostOutcomes:N0} of the records that find {found.Id} are listed.");
            }

            records.Add(new FoundRecord(found, [.. linked.Take(MostOutcomes).Select(Describe)]));
        }

        return new LookupAnswer(text, [.. pids.Select(pid => $"{pid}")], records, notes);
    }

    private string? NoteOn(Pid pid)
    {
        var isCut = store.Source.Find(pid).Skip(Lookup.MostHolders).Any() || store.Target.Find(pid).Skip(Lookup.MostHolders).Any();
        var cut = isCut ? $"Only the first {Lookup.MostHolders} records on each side that have {pid} are listed." : null;
        if (!lookup.Outcomes.Placeholders.TryGetValue(pid, out var placeholder))
        {
            return cut;
        }

        return $"{pid} is a placeholder, on {placeholder.SourceRecords:N0} source records and {placeholder.TargetRecords:N0} targets, and counts as absent. {cut}"
            .TrimEnd();
    }

    private FoundOutcome Describe(Outcome outcome)
    {
        if (!outcomes.TryGetValue(outcome.SourceId, out var described))
        {
            var own = store.Source.Find(outcome.SourceId)?.Pids ?? [];
            var common = new HashSet<Pid>();
            var ownSet = own.ToHashSet();
            foreach (var theirs in outcome.TargetIds.Select(PidsOfTarget))
            {
                common.UnionWith(theirs.Count < ownSet.Count ? theirs.Where(ownSet.Contains) : ownSet.Where(theirs.Contains));
            }

            var started = store.Runs.Find(outcome.ChangedInRun)?.Started;
            List<string> shared = [.. own.Where(common.Contains).Select(pid => $"{pid}")];
            described = outcomes[outcome.SourceId] = new FoundOutcome(Reviewed(outcome), shared, started is null ? null : DateOnly.FromDateTime(started.Value.DateTime));
        }

        return described;
    }

    private HashSet<Pid> PidsOfTarget(string id)
    {
        if (!targetPids.TryGetValue(id, out var pids))
        {
            var target = store.Target.Find(id);
            pids = targetPids[id] = target is null ? [] : [.. target.Pids, .. target.LocationPids];
        }

        return pids;
    }

    private MappedRecord Reviewed(Outcome outcome)
    {
        var latest = StandingDecisions.Kinds.Select(kind => decisions.Find(kind, outcome.SourceId).Decision).OfType<Decision>().MaxBy(decision => decision.When);
        return new MappedRecord(outcome, latest is null ? null : AppliedDecision.Of(latest, outcome, basis));
    }
}
