using System.Text.Json.Nodes;
using Mapper.Mapping;
using Mapper.Pages;
using Mapper.Storage;

namespace Mapper.Reports;

/// <summary>Gathers what a report needs beyond the summary. The store keeps the result, so that a night without change reads no outcome.</summary>
internal sealed class ReportFigures(Store store)
{
    private const string Setting = "report figures";
    private const int Format = 1;
    private const int MostRows = 15;
    private const int ExamplesOfEach = 3;
    private const int MostTargetsShown = 4;

    private readonly Counts works = new(), venues = new(), causes = new(), sizes = new(), reasons = new(), prefixes = new(), journals = new();
    private readonly JsonObject examples = [];
    private string largestId = "";
    private int largest;

    /// <summary>The figures of these outcomes, if they are the ones that the store has.</summary>
    public static JsonObject? Kept(Store store, string outcomes) =>
        store[Setting] is { Length: > 0 } text && JsonNode.Parse(text) is JsonObject kept && (string?)kept["of"] == $"{Format} {outcomes}" ? kept : null;

    public void Add(Outcome outcome)
    {
        if (outcome.Cardinality == Cardinality.Unmapped)
        {
            reasons.Add(outcome.Type, outcome.Reason);
        }
        else if (outcome.Verdict is { } verdict)
        {
            AddCase(outcome, verdict);
        }
    }

    public JsonObject Keep(string outcomes)
    {
        var figures = new JsonObject
        {
            ["of"] = $"{Format} {outcomes}",
            ["works"] = works.Top(MostRows).Save(),
            ["venues"] = venues.Top(MostRows).Save(),
            ["causes"] = causes.Save(),
            ["sizes"] = sizes.Save(),
            ["reasons"] = reasons.Top(MostRows).Save(),
            ["prefixes"] = prefixes.Top(10).Save(),
            ["journals"] = journals.Top(10).Save(),
            ["largest"] = largest,
            ["largest_id"] = largestId,
            ["targets_with_pids"] = store.Target.RecordsWithPids,
            ["examples"] = examples,
        };
        store[Setting] = figures.ToJsonString();
        return figures;
    }

    private void AddCase(Outcome outcome, Verdict verdict)
    {
        var cause = verdict.Diagnosis.Cause.Length > 0 ? verdict.Diagnosis.Cause : verdict.Conflicts[0].Kind;
        if (outcome.Cardinality == Cardinality.OneToMany)
        {
            var targets = outcome.TargetIds;
            (targets[0] is ['S', >= '0' and <= '9', ..] || outcome.MatchedBy.Contains("issn") ? venues : works).Add(outcome.Type, verdict.Category);
            causes.Add(cause, verdict.Category);
            sizes.Add(targets.Count switch { <= 5 => $"{targets.Count}", <= 10 => "6–10", <= 100 => "11–100", _ => "over 100" }, "");
            (largest, largestId) = targets.Count > largest ? (targets.Count, outcome.SourceId) : (largest, largestId);
        }

        if (verdict.DoiPrefix.Length > 0)
        {
            prefixes.Add(verdict.DoiPrefix, cause);
        }

        if (verdict.Venue.Length > 0)
        {
            journals.Add(verdict.Venue, cause);
        }

        if (verdict.Diagnosis.Cause.Length > 0)
        {
            AddExample(cause, outcome, verdict.Diagnosis.Evidence);
        }

        foreach (var conflict in verdict.Conflicts)
        {
            AddExample(conflict.Kind, outcome, conflict.Evidence);
        }
    }

    private void AddExample(string cause, Outcome outcome, string evidence)
    {
        var shown = (examples[cause] ??= new JsonArray()).AsArray();
        if (shown.Count < ExamplesOfEach)
        {
            var suggested = outcome.Verdict!.Diagnosis.SuggestedTargetId;
            var targets = outcome.TargetIds;
            shown.Add((JsonNode)new JsonObject
            {
                ["source"] = Blocks.Shorten(outcome.SourceId, 300),
                ["title"] = Blocks.Shorten(store.Source.Find(outcome.SourceId)?.Title ?? ""),
                ["targets"] = string.Join(' ', targets.OrderBy(id => id != suggested).Take(MostTargetsShown).Select(id => Blocks.Shorten(id, 300))),
                ["more"] = Math.Max(0, targets.Count - MostTargetsShown),
                ["suggested"] = suggested,
                ["evidence"] = Blocks.Shorten(evidence, 700),
            });
        }
    }
}
