using Mapper.Collections;
using Mapper.Files;
using Mapper.Mapping;
using Mapper.Pages;
using Mapper.Storage;
using Mapper.Storage.Decisions;
using Mapper.Triage.Causes;
using Mapper.Triage.Decisions;

namespace Mapper.Web.Review;

/// <summary>The source records of the last finished run that have several targets, a shared target or a conflict.</summary>
internal sealed class MappingCases(Func<Store> openStore, DecisionFile decisions) : ICaseSource
{
    public QueueKind Kind { get; } = new(DecisionTable.MappingKind, "Mapping cases", ["category", "cause", "type", "prefix"]);

    public string Stamp
    {
        get
        {
            using var store = openStore();
            return Fingerprint.Of(store.Runs.Last?.Outcomes ?? "", store.Runs.Last?.Fingerprint ?? "", store.Source[StandingDecisions.MergesSetting]);
        }
    }

    public static RecordCard Card(string role, BibRecord record) => new(role, record.Id,
    [
        ("Title", record.Title),
        ("Author", record.Authors is [var first, ..] ? first : ""),
        ("Year", $"{record.Year}"),
        ("Venue", record.Venue),
        (RecordCard.TypeField, record.Type),
        ("PIDs", string.Join(' ', record.Pids.Select(pid => $"{pid}").Concat(record.UnusablePids))),
        ("Also at", string.Join(' ', record.LocationPids)),
        ("Version", record.Version.Replace("Version", "")),
        ("Updated", $"{record.Updated:yyyy-MM-dd}"),
    ]);

    public ICaseReader Open() => new Reader(openStore(), decisions);

    /// <summary>A case's <see cref="CaseRow.Ids"/> are its targets, followed by its <see cref="CaseRow.Data"/>: those that its other PIDs lead to.</summary>
    private sealed class Reader(Store store, DecisionFile decisions) : ICaseReader
    {
        private readonly Outcomes outcomes = Outcomes.Standing(store);
        private readonly MappingBasis basis = new(store);

        public IEnumerable<CaseRow> Rows()
        {
            foreach (var outcome in outcomes.Read().Where(outcome => outcome.Verdict is not null))
            {
                yield return Row(outcome);
            }

            // A decision can lapse on a record that is otherwise no case, and someone has to see that.
            var seen = new HashSet<string>();
            foreach (var decision in decisions.Current(DecisionTable.MappingKind))
            {
                if ((outcomes.Find(decision.Subject) ?? outcomes.Find(Successor(decision.Subject))) is { Verdict: null } outcome && Row(outcome) is var row
                    && !Holds(decision, row) && seen.Add(row.Subject))
                {
                    yield return row;
                }
            }
        }

        public CaseRow? Find(string subject, CaseRow? queued) => outcomes.Find(subject) is { } outcome ? Row(outcome) : null;

        public string Title(CaseRow row) => store.Source.Find(row.Subject)?.Title is { Length: > 0 } title ? title : row.Subject;

        public IReadOnlyList<RecordCard> Cards(CaseRow row, int skip, int take)
        {
            var targets = row.Ids.OrderBy(id => id != row.Proposed)
                .Select(id => (Side: store.Target, Id: id, Role: row.Data.Contains(id) ? "Found by another PID" : "Target"));
            var others = targets.Concat(Sharers(row).Select(id => (Side: store.Source, Id: id, Role: "Source with the same target")));
            return [.. others.Skip(skip).Take(take).Prepend((Side: store.Source, Id: row.Subject, Role: "Source"))
                .Select(member => Card(member.Role, member.Side.Find(member.Id) ?? new BibRecord(member.Id)) with
                {
                    IsCandidate = member.Side == store.Target,
                })];
        }

        public Html Advice(CaseRow row) => Cause.Find(row.Facets[1]) is not { } cause ? Html.Empty
            : $"<br><strong>{cause.Meaning}</strong> {cause.Side switch { "source" or "target" => $"To mend the {cause.Side}: ", _ => "To do: " }}{char.ToLowerInvariant(cause.Remedy[0]) + cause.Remedy[1..]}";

        public bool CanChoose(CaseRow row, string choice) => row.Ids.Contains(choice);

        public string Basis(CaseRow row) => basis.Of(row.Subject, row.Ids[..^row.Data.Length], row.Data);

        public bool Holds(Decision decision, CaseRow row) => basis.Holds(decision, row.Subject, row.Ids[..^row.Data.Length], row.Data);

        public string Successor(string subject) => basis.Source(subject);

        public IEnumerable<string> Search(string text) => Identifiers.PastedText.Find(text, new Lookup(store).Find).Where(found => found.Record is not null)
            .SelectMany(found => found.Collection == store.Source ? [found.Id] : outcomes.LinkedTo(found.Record!).Select(outcome => outcome.SourceId));

        public void Dispose() => store.Dispose();

        private static CaseRow Row(Outcome outcome)
        {
            var verdict = outcome.Verdict;
            var targets = outcome.TargetIds;
            string[] others = [.. outcome.OtherTargetIds];
            var cause = verdict is null ? "" : verdict.Diagnosis.Cause.Length > 0 ? verdict.Diagnosis.Cause : verdict.Conflicts[0].Kind;
            var evidence = verdict is not null
                ? string.Join(' ', [verdict.Diagnosis.Evidence, .. verdict.Conflicts.Select(conflict => conflict.Evidence)]).Trim()
                : targets.Count > 0 ? $"Linked one to one by {outcome.MatchedBy}."
                : $"Unmapped: {outcome.Reason}.";
            var category = outcome.Cardinality switch
            {
                Cardinality.OneToMany => verdict!.Category,
                Cardinality.ManyToOne => "n:1",
                _ => verdict is null ? "" : "conflict",
            };
            var proposed = targets is [var only] ? only : verdict?.Diagnosis.SuggestedTargetId ?? "";
            return new CaseRow(
                outcome.SourceId,
                [category, cause, outcome.Type, verdict?.DoiPrefix ?? ""],
                [.. targets, .. others],
                proposed,
                evidence)
            { Data = others };
        }

        /// <summary>The other source records of a shared target. Their own outcomes are looked at only as far as they are shown.</summary>
        private IEnumerable<string> Sharers(CaseRow row) => row.Facets[0] != "n:1" || store.Target.Find(row.Ids[0]) is not { } target ? []
            : outcomes.LinkedTo(target).Select(outcome => outcome.SourceId).Where(id => id != row.Subject);
    }
}
