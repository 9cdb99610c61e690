using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Mapping;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Triage.Decisions;

namespace Mapper;

/// <summary>Answers lookups from a store, with what reviewers have decided. It serves one request, since it remembers what it has fetched.</summary>
/// <param name="store">With the source selected.</param>
/// <param name="decisions">As they are today.</param>
/// <param name="asOf">The run to answer for, with no word of today's decisions; null for the last.</param>
internal sealed class LookupRun(Store store, DecisionFile decisions, Run? asOf = null)
{
    private const int MostOutcomes = 1000;

    private readonly Lookup lookup = new(store);
    private readonly Outcomes? earlier = asOf is null ? null : new(store, asOf);
    private readonly MappingBasis basis = new(store);
    private readonly Dictionary<string, FoundOutcome> outcomes = [];
    private readonly Dictionary<string, HashSet<Pid>> targetPids = [];

    public List<LookupAnswer> Answer(IEnumerable<string> texts) => [.. texts.Select(Answer)];

    /// <summary>Every source record that an identifier leads to. Past the first thousand, the targets that share a PID lead to no others.</summary>
    public List<MappedRecord> FindMapped(string identifier) =>
        [.. lookup.Find(identifier, int.MaxValue, MostOutcomes).SelectMany(OutcomesOf).DistinctBy(outcome => outcome.SourceId).Select(Reviewed)];

    private LookupAnswer Answer(string text)
    {
        var reading = PastedText.Readings(text).FirstOrDefault(each => lookup.Find(each, 1, 1).Count > 0 || Departed(each, []).Any()) ?? text;
        var pids = Pid.Recognise(reading);
        List<string> notes = [.. pids.Select(NoteOn).OfType<string>()];
        List<FoundRecord> records = [];
        var present = lookup.Find(reading);
        foreach (var found in Departed(reading, present).Concat(present))
        {
            var linked = OutcomesOf(found).Take(MostOutcomes + 1).ToList();
            if (linked.Count > MostOutcomes)
            {
                notes.Add($"Only the first {MostOutcomes:N0} of the records that find {found.Id} are listed.");
            }

            records.Add(new FoundRecord(found, [.. linked.Take(MostOutcomes).Select(Describe)]));
        }

        var sources = records.Where(record => record.Side == store.Source.Side).Select(record => record.Id)
            .Union(records.SelectMany(record => record.Outcomes).Select(outcome => outcome.Mapped.SourceId));
        return new LookupAnswer(text, [.. pids.Select(pid => $"{pid}")], records, notes) { History = [.. sources.SelectMany(StoryOf)] };
    }

    /// <summary>The records that a text names by ID and that only the history still knows.</summary>
    private IEnumerable<Found> Departed(string text, List<Found> present) =>
        from id in NamedIds.In(text, Pid.Recognise(text))
        from side in new[] { store.Source, store.Target }
        where !present.Exists(found => found.Collection == side && found.Id == id)
        let departed = new Found(side, id, null, $"has left the {side.Side}")
        where OutcomesOf(departed).Any() || (side == store.Source && (StoryOf(id).Any() || (present.Count == 0 && HadOutcome(id))))
        select departed;

    /// <summary>A record that was never linked has no story, but the run that it left in has replaced its outcome.</summary>
    private bool HadOutcome(string sourceId)
    {
        var key = RecordId.Key(sourceId);
        return store.Format > 1 && store.Runs.Between(0, store.Runs.Last?.Id ?? 0).Exists(run => store.History.Replaced(run.Id).From(key).IsAt(key));
    }

    private IEnumerable<HistoryEvent> StoryOf(string sourceId) => HistoryEvent.Of(store, sourceId, asOf?.Id ?? long.MaxValue);

    private IEnumerable<Outcome> OutcomesOf(Found found) => lookup.OutcomesOf(found, earlier);

    private string? NoteOn(Pid pid)
    {
        var isCut = store.Source.Find(pid).Skip(Lookup.MostHolders).Any() || store.Target.Find(pid).Skip(Lookup.MostHolders).Any();
        var cut = isCut ? $"Only the first {Lookup.MostHolders} records on each side that have {pid} are listed." : null;
        if (!(earlier ?? lookup.Outcomes).Placeholders.TryGetValue(pid, out var placeholder))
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
        return new MappedRecord(outcome, latest is null || asOf is not null ? null : AppliedDecision.Of(latest, outcome, basis));
    }
}
