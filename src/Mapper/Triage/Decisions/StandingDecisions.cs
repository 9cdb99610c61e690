using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Sorting;
using Mapper.Storage;
using Mapper.Storage.Decisions;

namespace Mapper.Triage.Decisions;

/// <summary>A reviewer's decision on a source record, as it bears on that record today.</summary>
/// <param name="Decision">As it was made.</param>
/// <param name="Choice">The chosen target, followed through merges.</param>
/// <param name="Holds">Whether the evidence is as it was. Otherwise the decision is reopened, and not applied.</param>
internal sealed record AppliedDecision(Decision Decision, string Choice, bool Holds)
{
    public static AppliedDecision Of(Decision decision, Outcome outcome, MappingBasis basis) =>
        new(decision, basis.Target(decision.Choice), basis.Holds(decision, outcome.SourceId, outcome.TargetIds, outcome.OtherTargetIds));
}

/// <summary>The decisions in force on source records, sorted as the outcomes come.</summary>
internal sealed class StandingDecisions(Store store, Job job) : IResolver, IDisposable
{
    /// <summary>Changes when <c>provenance</c> reads Meta's merges anew.</summary>
    public const string MergesSetting = "merges";

    public static readonly string[] Kinds = [DecisionTable.MappingKind, DecisionTable.ProposalKind];

    private readonly MappingBasis basis = new(store);
    private readonly Sorter<SourceDecision> sorted = new(job, memoryShare: 0.03);
    private Cursor<SourceDecision> cursor;
    private long met;

    public long Unmet => sorted.Count - met;

    /// <summary>Changes whenever the decisions, or the records that they are about, may have.</summary>
    public static string StampOf(DecisionFile file, Store store) =>
        File.Exists(file.Path) ? $"{file.Revision} {StoredFile.StampOf(file.Path)} {store.Source[MergesSetting]}" : "";

    public void Load(DecisionFile file)
    {
        foreach (var decision in Kinds.SelectMany(file.Current))
        {
            var source = basis.Source(decision.Subject);
            sorted.Add(new SourceDecision(RecordId.Key(source), isOwn: source == decision.Subject, decision));
        }

        cursor = sorted.Read().Started();
    }

    /// <summary>Takes the outcomes in order. Null if nobody has decided on this one.</summary>
    public AppliedDecision? For(Outcome outcome)
    {
        if (!cursor.HasEntry || !cursor.SkipTo(outcome.SourceKey))
        {
            return null;
        }

        Decision last;
        do
        {
            last = cursor.Current.Decision;
            met++;
        }
        while (cursor.MoveNext() && cursor.IsAt(outcome.SourceKey));
        return AppliedDecision.Of(last, outcome, basis);
    }

    public IEnumerable<byte[]> Subjects()
    {
        for (var all = sorted.Read(); all.MoveNext();)
        {
            yield return RecordId.KeyOf(all.Untyped.Current).ToArray();
        }
    }

    public Resolution? Resolve(Outcome outcome)
    {
        if (For(outcome) is not { Decision: var decision } applied)
        {
            return null;
        }

        var kind = decision.Verdict switch
        {
            _ when !applied.Holds => ResolutionKind.Reopened,
            ReviewVerdict.Defer => ResolutionKind.Deferred,
            ReviewVerdict.Reject => ResolutionKind.Rejected,
            _ => ResolutionKind.Chosen,
        };
        return new Resolution(kind, applied.Choice, decision.Reviewer, decision.When);
    }

    public void Dispose() => sorted.Dispose();

    /// <summary>Of several decisions that merges bring to one record, its own sorts last, or else the latest.</summary>
    private readonly ref struct SourceDecision(ReadOnlySpan<byte> sourceKey, bool isOwn, Decision decision) : IEntry<SourceDecision>
    {
        private readonly ReadOnlySpan<byte> sourceKey = sourceKey;

        public Decision Decision => decision;

        public static SourceDecision Read(ReadOnlySpan<byte> bytes)
        {
            var reader = new EntryReader(bytes);
            return new SourceDecision(reader.IdKey(), reader.Flag(), DecisionEntries.Read(reader.Rest));
        }

        public void Write(EntryWriter entry) => entry.Raw(sourceKey).Flag(isOwn).Decision(decision);
    }
}
