using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>Unmapped records of one type, for one reason.</summary>
internal sealed record UnmappedKind(string Type, string Reason);

/// <summary>Counts outcomes. A night takes the last run's counts, and adjusts them by what it changes.</summary>
internal sealed class OutcomeTally
{
    private readonly long[] tables = new long[Outcome.Tables.Count];
    private readonly Dictionary<string, long> routes = [], categories = [], causes = [], conflicts = [];
    private readonly Dictionary<UnmappedKind, long> unmapped = [];

    /// <summary>Each is a source record and one target.</summary>
    public long Links { get; private set; }

    /// <summary>Records with exactly one target.</summary>
    public long UsableLinks => tables[(int)Cardinality.OneToOne] + tables[(int)Cardinality.ManyToOne];

    public ResolvedCounts Resolved { get; private init; } = new();

    public IEnumerable<KeyValuePair<UnmappedKind, long>> Unmapped =>
        unmapped.Where(count => count.Value != 0).OrderBy(count => count.Key.Type, StringComparer.Ordinal).ThenBy(count => count.Key.Reason, StringComparer.Ordinal);

    /// <summary>Those of a finished run. They are counted again if the run kept none.</summary>
    public static OutcomeTally Of(Store store, Run run)
    {
        if (run.Tallies.Length == 0 || run.Damage is not null)
        {
            var counted = new OutcomeTally();
            foreach (var outcome in new Outcomes(store, run).Read())
            {
                counted.Add(outcome, 1);
            }

            return counted;
        }

        var json = JsonNode.Parse(run.Tallies)!;
        var summary = RunSummary.Of(run).Outcomes;
        var tally = new OutcomeTally { Links = (long)json["links"]!, Resolved = ResolvedCounts.Parse(json["resolved"]!) };
        summary.Tables.Values.CopyTo(tally.tables, 0);
        Copy(summary.MatchedBy, tally.routes);
        Copy(summary.Categories, tally.categories);
        Copy(summary.Causes, tally.causes);
        Copy(summary.Conflicts, tally.conflicts);
        foreach (var row in json["unmapped"]!.AsArray())
        {
            tally.unmapped[new UnmappedKind((string)row![0]!, (string)row[1]!)] = (long)row[2]!;
        }

        return tally;
    }

    /// <param name="outcome">Null counts for nothing.</param>
    /// <param name="sign">1 to add it, and -1 to take it away.</param>
    public void Add(Outcome? outcome, int sign)
    {
        if (outcome is null)
        {
            return;
        }

        tables[(int)outcome.Cardinality] += sign;
        AddResolved(outcome, sign);
        if (outcome.Cardinality == Cardinality.Unmapped)
        {
            Add(unmapped, new UnmappedKind(outcome.Type, outcome.Reason), sign);
            return;
        }

        Links += sign * (outcome.HasOneTarget ? 1 : outcome.TargetIds.Count);
        Add(routes, outcome.MatchedBy, sign);
        if (outcome.Verdict is { } verdict)
        {
            AddVerdict(outcome.Cardinality, verdict, sign);
        }
    }

    public OutcomeCounts ToCounts()
    {
        var rows = NamedCounts.From(Outcome.Tables.Select((name, index) => KeyValuePair.Create(name, tables[index])));
        var reasons = unmapped.AggregateBy(count => count.Key.Reason, 0L, (sum, count) => sum + count.Value);
        return new OutcomeCounts(rows, Sorted(routes), Sorted(categories), Sorted(causes), Sorted(reasons), Sorted(conflicts));
    }

    /// <summary>What <see cref="Run.Tallies"/> keeps.</summary>
    public string Save() => new JsonObject
    {
        ["links"] = Links,
        ["resolved"] = Resolved.ToJson(),
        ["unmapped"] = new JsonArray([.. Unmapped.Select(count => new JsonArray(count.Key.Type, count.Key.Reason, count.Value))]),
    }.ToJsonString();

    private static void Copy(NamedCounts from, Dictionary<string, long> to)
    {
        foreach (var (name, count) in from)
        {
            to[name] = count;
        }
    }

    private static NamedCounts Sorted(IEnumerable<KeyValuePair<string, long>> counts) =>
        NamedCounts.From(counts.Where(count => count.Value != 0).OrderBy(count => count.Key, StringComparer.Ordinal));

    private static void Add<T>(Dictionary<T, long> counts, T name, int sign)
        where T : notnull => CollectionsMarshal.GetValueRefOrAddDefault(counts, name, out _) += sign;

    private void AddVerdict(Cardinality table, Verdict verdict, int sign)
    {
        if (table == Cardinality.OneToMany)
        {
            Add(categories, verdict.Category, sign);
        }

        if (table != Cardinality.OneToOne)
        {
            Add(causes, verdict.Diagnosis.Cause, sign);
        }

        foreach (var conflict in verdict.Conflicts)
        {
            Add(conflicts, conflict.Kind, sign);
        }
    }

    private void AddResolved(Outcome outcome, int sign)
    {
        switch (outcome.Resolution?.Kind)
        {
            case ResolutionKind.Chosen:
                Resolved.ByPerson += sign;
                return;
            case ResolutionKind.Rejected:
                Resolved.Rejected += sign;
                return;
            case ResolutionKind.Deferred:
                Resolved.Deferred += sign;
                break;
            case ResolutionKind.Reopened:
                Resolved.Reopened += sign;
                break;
        }

        if (outcome.HasOneTarget)
        {
            Resolved.ByPid += sign;
        }
        else if (outcome.Cardinality == Cardinality.OneToMany)
        {
            var isSuggested = outcome.Verdict?.Diagnosis.SuggestedTargetId is { Length: > 0 };
            Resolved.ByRule += isSuggested ? sign : 0;
            Resolved.Undecided += isSuggested ? 0 : sign;
        }
    }
}
