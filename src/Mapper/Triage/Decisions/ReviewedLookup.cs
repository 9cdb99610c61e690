using System.Text.Json.Nodes;
using Mapper.Identifiers;
using Mapper.Mapping;
using Mapper.Storage;
using Mapper.Storage.Decisions;

namespace Mapper.Triage.Decisions;

/// <summary>Answers a lookup, and adds to each outcome what a reviewer has decided about it.</summary>
internal sealed class ReviewedLookup(Store store, DecisionFile decisions)
{
    private static readonly string[] Kinds = [DecisionTable.MappingKind, DecisionTable.ProposalKind];

    private readonly Lookup lookup = new(store);
    private readonly Outcomes outcomes = Outcomes.Standing(store);
    private readonly MappingBasis basis = new(store);

    public JsonObject Answer(IEnumerable<string> texts)
    {
        JsonArray answers = [.. texts.Select(text => PastedText.Answer(text, lookup.Answer))];
        foreach (var outcome in answers.SelectMany(answer => answer!["records"]!.AsArray()).SelectMany(record => record!["outcomes"]!.AsArray()))
        {
            outcome!["decision"] = Describe((string)outcome["source_id"]!);
        }

        return new JsonObject { ["answers"] = answers };
    }

    private JsonObject? Describe(string sourceId)
    {
        if (Kinds.Select(kind => decisions.Find(kind, sourceId).Decision).OfType<Decision>().MaxBy(decision => decision.When) is not { } latest)
        {
            return null;
        }

        var outcome = outcomes.Find(sourceId)!;
        return new JsonObject
        {
            ["verdict"] = latest.VerdictName,
            ["choice"] = basis.Target(latest.Choice),
            ["reviewer"] = latest.Reviewer,
            ["decided_at"] = $"{latest.When:s}Z",
            ["reason"] = latest.Reason,
            ["reopened"] = !basis.Holds(latest, sourceId, outcome.TargetIds, ResolvedTable.OtherTargets(outcome)),
        };
    }
}
